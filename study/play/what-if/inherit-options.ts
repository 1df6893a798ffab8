import { OptionConflict, resolveOptions } from '../../../coordinator/options.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import type { Game } from '../../../shared/game/game.js';
import type { Role } from '../../../shared/run/modules.js';
import {
  changedOptions,
  RUN_OPTIONS,
  type OptionName,
  type Options,
  type PlayOptions,
} from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import type { Point } from '../../../shared/run/schedule.js';
import { InputError } from '../../../shared/util/errors.js';
import {
  flagOf,
  formatOption,
  namesOf,
  omitOptions,
  overlaid,
  pickOptions,
} from '../../../shared/util/option-table.js';
import type { OnNote } from '../../../shared/util/text.js';

/** A fork's options: those given, and else its parent's as far as they still fit. `staying` are the roles that it keeps. */
export function inheritOptions(
  parent: RunRecord,
  given: PlayOptions & { onNote?: OnNote },
  staying: readonly Role[],
  game: Game,
  { step, time }: Point,
): Options {
  const { options: before } = parent.header;
  const ruleStays = staying.includes('rule');
  if (ruleStays) refuseLearners(before.rule, 'Fork it to another rule, as in --rule random');
  // A phase is cut where the next begins, and a fork has no next.
  const { at, atTime } = parent.nextPhase ?? {};
  const isAtTimeLimit = parent.ending?.stop === 'max-time' || (before.maxTime ?? 0) <= (time ?? 0);
  const lapsed: Partial<Record<OptionName, boolean>> = {
    start: true,
    maxSteps: !ruleStays || (before.maxSteps ?? 0) <= step || before.maxSteps === at,
    maxTime: !ruleStays || isAtTimeLimit || before.maxTime === atTime,
    param: !staying.includes('strategy'),
  };
  const names = ['sharing' as const, ...changedOptions(before)].filter((name) => !lapsed[name]);
  const inherited = Object.fromEntries(names.map((name) => [name, before[name]]));
  const { options, dropped } = withThoseThatFit(inherited, given, (all) => resolveOptions(all, game, step));
  if (dropped) given.onNote?.(`Dropped the parent's ${dropped}, which would not fit the fork.`);
  return options;
}

export function refuseLearners(rule: string, fix: string): void {
  if (!ruleTraits(rule).learns) return;
  const fault = `Players under ${rule} have learned from every round, which a fork cannot take along`;
  throw new InputError(`${fault}. ${fix}.`);
}

/** Resolves the `given` options with as many of the `inherited` as fit them, and names those that do not. */
export function withThoseThatFit<Resolved>(
  inherited: PlayOptions,
  given: PlayOptions,
  resolve: (options: PlayOptions) => Resolved,
): { options: Resolved; dropped: string } {
  const chosen = pickOptions(RUN_OPTIONS, given);
  // With `--temperature 0` there is no temperature, and so no use for an inherited `--cool`.
  const unset = namesOf(chosen).filter(
    (name) => !RUN_OPTIONS[name].isAlwaysStored && chosen[name] === RUN_OPTIONS[name].default,
  );
  for (const dropped: OptionName[] = []; ;) {
    try {
      const options = resolve(omitOptions(overlaid<PlayOptions>(omitOptions(inherited, dropped), chosen), unset));
      return {
        options,
        dropped: dropped.map((name) => `--${flagOf(name)} ${formatOption(inherited[name])}`).join(' and '),
      };
    } catch (error) {
      const isInherited = (name: OptionName): boolean =>
        name in inherited && !(name in chosen) && !dropped.includes(name);
      const unfit = error instanceof OptionConflict ? error.among.find(isInherited) : undefined;
      if (!unfit) throw error;
      dropped.push(unfit);
    }
  }
}
