import { resolve } from 'node:path';
import { moduleFile } from '../../../agent/plugins/module.js';
import { OptionConflict, resolveOptions } from '../../../coordinator/options.js';
import type { Game } from '../../../shared/game/game.js';
import { hashIn, ROLES, type Role } from '../../../shared/run/modules.js';
import {
  changedOptions,
  isModulePath,
  RUN_OPTIONS,
  type OptionName,
  type Options,
  type PlayOptions,
} from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import type { Header } from '../../../shared/run/trace-entries.js';
import { InputError } from '../../../shared/util/errors.js';
import { flagOf, namesOf, pickOptions } from '../../../shared/util/option-table.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { askForModule } from '../modules-again.js';

/** A fork's options: those given, and else its parent's as far as they still fit. */
export function inheritOptions(
  parent: Header,
  given: PlayOptions & { onNote?: OnNote },
  game: Game,
  step: number,
): Options {
  const staying = ROLES.filter((role) => staysTheSame(role, parent, given));
  const ruleStays = staying.includes('rule');
  if (ruleStays && ruleTraits(parent.options.rule).learns) {
    const fault = `Players under ${parent.options.rule} have learned from every round, which a fork cannot take along`;
    throw new InputError(`${fault}. Fork it to another rule, as in --rule random.`);
  }
  const keepsLimit = ruleStays && (parent.options.maxSteps ?? 0) > step;
  const inherited = new Set<OptionName>(['sharing', ...changedOptions(parent.options)]);
  for (const name of ['start', ...namesOf(pickOptions(RUN_OPTIONS, given))] as const) inherited.delete(name);
  if (!keepsLimit) inherited.delete('maxSteps');

  // With `--temperature 0` the fork has no temperature, and so no use for the parent's `--cool`.
  const isSet = ([name, value]: [string, unknown]): boolean =>
    RUN_OPTIONS[name as OptionName].isAlwaysStored || value !== RUN_OPTIONS[name as OptionName].default;
  const chosen = Object.fromEntries(Object.entries(pickOptions(RUN_OPTIONS, given)).filter(isSet));

  for (const dropped: string[] = []; ;) {
    try {
      const taken = Object.fromEntries([...inherited].map((name) => [name, parent.options[name]]));
      const options = resolveOptions({ ...taken, ...chosen }, game, step);
      if (dropped.length > 0)
        given.onNote?.(`Dropped the parent's ${dropped.join(' and ')}, which would not fit the fork.`);
      return options;
    } catch (error) {
      const unfit = error instanceof OptionConflict ? error.among.find((name) => inherited.has(name)) : undefined;
      if (!unfit) throw error;
      inherited.delete(unfit);
      dropped.push(`--${flagOf(unfit)} ${parent.options[unfit]}`);
    }
  }
}

/** A user's module must be named again. Another file is a change, but the same file with other content is a slip. */
function staysTheSame(role: Role, parent: Header, given: PlayOptions & { onNote?: OnNote }): boolean {
  const [own, wanted] = [parent.options[role], given[role]];
  const hash = hashIn(parent, role);
  if (!hash) return (wanted ?? own) === own;
  if (wanted === undefined) throw askForModule(role, own);
  if (!isModulePath(wanted)) return false;
  if (moduleFile(role, wanted).hashes.includes(hash)) return true;
  if (resolve(wanted) === resolve(own)) {
    const fix = 'Name the file as it was then or, to fork to the new one, give that another name';
    throw new InputError(
      `The ${role} ${quote(wanted)} is not the one that the run began with: its hash differs. ${fix}.`,
    );
  }
  given.onNote?.(`The ${role} ${quote(wanted)} is not the parent's ${quote(own)}, so the fork changes the ${role}.`);
  return false;
}
