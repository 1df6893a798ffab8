// Makes a scenario ready for play: the edits, then the replies of `--start`, then the menus. starts.ts also has the
// starts that a seed decides, which a run draws for itself.
import { startKindOf } from '../../../coordinator/options.js';
import { withPlainEdits } from '../../../scenarios/edit.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { counted } from '../../../shared/util/numbers.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { withMenus } from './menus.js';
import { withStarts } from './starts.js';

export interface PrepareOptions extends Edits {
  /** `alone`, `random`, `optimum`, or the path of a result, a trace or a bound. */
  start?: string;
  /** Gives the profile of the file that `start` names, for a caller that has it already. */
  readStart?: (path: string) => Promise<Record<string, string[]>>;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/**
 * The scenario that is played: after the edits, and with the replies of `start` as each request's own.
 * Random starts depend on the seed, so the run draws those.
 */
export async function prepareScenario(scenario: Scenario, options: PrepareOptions): Promise<Scenario> {
  const { start = 'alone', signal, onNote } = options;
  let prepared = withPlainEdits(scenario, options);
  if (startKindOf(start) === 'file') {
    const { readProfile } = await import('./read-profile.js');
    const started = withStarts(prepared, await (options.readStart?.(start) ?? readProfile(start, { signal, onNote })));
    if (started.displaced > 0)
      onNote?.(
        `${quote(start)} has no reply that serves for ${counted(started.displaced, 'player')}, who start as under --start alone.`,
      );
    prepared = started.scenario;
  }
  if (options.menu !== undefined && prepared.requests.every(({ type }) => type === 'job' || type === 'choice'))
    onNote?.(`--menu changes nothing, since every request of ${quote(scenario.name)} lists its replies already.`);
  prepared = withMenus(prepared, options.menu);
  if (start !== 'optimum') return prepared;
  const { findBound } = await import('../../solve/bound/index.js');
  const { best } = await findBound(prepared, { signal, onNote });
  signal?.throwIfAborted();
  return withStarts(prepared, best?.profile ?? {}).scenario;
}
