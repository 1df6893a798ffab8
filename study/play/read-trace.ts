import type { ModulePaths } from '../../agent/plugins/index.js';
import type { RunObserver } from '../../coordinator/observer.js';
import { resolveOptions } from '../../coordinator/options.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { checkHeader, EntryChecker } from '../../coordinator/trace/entries.js';
import type { Position } from '../../coordinator/trace/frames.js';
import { TraceReader } from '../../coordinator/trace/reader.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import { ProtocolError } from '../../shared/protocol/protocol-error.js';
import { isModulePath, RUN_OPTIONS, withDefaults, type Options } from '../../shared/run/options.js';
import { isBuiltInRule } from '../../shared/run/rules.js';
import type { Entry, Header } from '../../shared/run/trace-entries.js';
import { isBuiltInSharing } from '../../shared/sharing/index.js';
import { InputError, messageOf } from '../../shared/util/errors.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { Pacer } from '../../shared/util/pacer.js';
import { printable, quote, type OnNote } from '../../shared/util/text.js';
import { modulesAgain } from './modules-again.js';

export interface ReadOptions extends ModulePaths {
  /** Leaves out what comes after this step. */
  toStep?: number;
  /** Keep what agents need to go on with the run. */
  toPlayOn?: boolean;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Rebuilds a run's record from its trace. `end` is where the trace's last whole frame ends. */
export async function readTrace(
  path: string,
  { toStep = Infinity, toPlayOn = false, signal, onNote, ...named }: ReadOptions,
  observer: RunObserver = {},
): Promise<{ record: RunRecord; end: Position }> {
  const reader = new TraceReader(path);
  try {
    const { header, game } = readHeader(reader);
    if (toStep < (header.fork?.step ?? 0))
      throw new InputError(
        `The trace ${quote(path)} is a fork that begins after step ${header.fork?.step}, so it has no step ${toStep}.`,
      );
    const record = new RunRecord(header, game, await modulesAgain([header], named), toPlayOn);
    const checker = new EntryChecker(record);
    observer.onHeader?.(record.header);
    const pacer = new Pacer();
    for (let value = reader.next(); value !== undefined; value = reader.next()) {
      const whole = checker.check(value);
      const entries = upTo(whole, toStep, record);
      for (const entry of entries) {
        record.apply(entry, observer.onStep);
        observer.onEntry?.(entry);
      }
      if (pacer.isDue) {
        observer.onProgress?.(record);
        await pacer.pause();
      }
      if (entries.at(-1) !== whole || signal?.aborted) return { record, end: reader.position };
    }
    if (reader.tornBytes > 0)
      onNote?.(
        `The trace ends in a torn write of ${counted(reader.tornBytes, 'byte')}, at offset ${reader.position.offset}. That tail is dropped.`,
      );
    return { record, end: reader.position };
  } catch (error) {
    throw error instanceof ProtocolError ? reader.damage(error.message) : error;
  } finally {
    reader.close();
  }
}

/** A trace's entries once more, as far as `readTrace` has checked them, for work that must not hold them all. */
export function* entriesOf(path: string, end: Position): Generator<Entry> {
  const reader = new TraceReader(path);
  try {
    reader.next();
    while (reader.position.offset < end.offset) yield reader.next() as Entry;
  } finally {
    reader.close();
  }
}

/** The state of a record that was read from a trace. */
export function stateOf({ state }: RunRecord, path: string): PlayState {
  if (state) return state;
  throw new InputError(
    `The trace ${quote(path)} ends before the initial profile. gnd resume plays the run from its start.`,
  );
}

/** Refuses a step that a recorded run does not have. */
export function checkStep(
  flag: string,
  step: number,
  record: RunRecord,
  path: string,
  first = record.header.fork?.step ?? 0,
): number {
  if (Number.isInteger(step) && step >= first && step <= record.steps) return step;
  const range =
    first > record.steps ? 'no steps' : `the steps from ${formatNumber(first)} to ${formatNumber(record.steps)}`;
  throw new InputError(`--${flag} ${step} is outside the trace ${quote(path)}, which has ${range}.`);
}

function readHeader(reader: TraceReader): { header: Header; game: Game } {
  const value = reader.next();
  if (value === undefined)
    throw new InputError(
      `The trace ${quote(reader.path)} is cut off at offset ${reader.position.offset}, before its scenario ends. Start the run again.`,
    );
  const header = checkHeader(value, reader.format);
  const unknown = unknownSetting(header.options);
  if (unknown) {
    const fault = `The trace ${quote(reader.path)} has the ${unknown}, which this gnd-sim does not know`;
    throw new InputError(
      `${fault}. Open it with a newer gnd-sim: it was made by version ${printable(header.version)}.`,
    );
  }
  try {
    const game = compileGame(checkScenario(JSON.parse(header.scenario), 'its scenario'));
    return {
      header: { ...header, options: resolveOptions(withDefaults(header.options), game, header.fork?.step) },
      game,
    };
  } catch (error) {
    throw reader.damage(messageOf(error).replace(/\.$/, ''));
  }
}

/** Passing over one would give the numbers of another game. */
function unknownSetting(options: Options): string | undefined {
  const [rule, sharing] = [String(options.rule), String(options.sharing)];
  const option = Object.keys(options).find((name) => !Object.hasOwn(RUN_OPTIONS, name));
  if (option !== undefined) return `option ${quote(option)}`;
  if (!isBuiltInRule(rule) && !isModulePath(rule)) return `rule ${quote(rule)}`;
  return isBuiltInSharing(sharing) || isModulePath(sharing) ? undefined : `sharing ${quote(sharing)}`;
}

/** An entry as it is or, if it reaches beyond a step, what there is of it up to there and then a pause. */
function upTo(entry: Entry, step: number, { state }: RunRecord): Entry[] {
  if (entry.type === 'initial' || entry.type === 'foreign') return [entry];
  const pause: Entry = { type: 'pause', step, seconds: entry.seconds };
  if (entry.type !== 'moves') {
    // The steps that only confirmed an equilibrium do not count.
    const reach = entry.type === 'end' && entry.stop === 'converged' ? (state?.lastChangeStep ?? 0) : entry.step;
    return [reach <= step ? entry : pause];
  }
  const beyond = entry.moves.findIndex((move) => move.step > step);
  return beyond < 0 ? [entry] : [{ ...entry, moves: entry.moves.slice(0, beyond) }, pause];
}
