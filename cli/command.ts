import type { ArgumentsCamelCase, Argv, InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../shared/util/errors.js';
import { explainUsage, type Usage } from './usage-errors.js';

type FlagTable = Record<string, Options>;

/** The values of a table of flags, by their camel-case names. */
export type FlagValues<Flags extends FlagTable> = ArgumentsCamelCase<InferredOptionTypes<Flags>>;

export interface Command extends Usage {
  summary: string;
  /** `words` is the command line, for what is said of a slip. */
  addTo(parser: Argv, words: readonly string[]): void;
}

interface CommandConfig<Positionals extends FlagTable, Flags extends FlagTable> {
  /** Such as `run <scenario>`. */
  usage: string;
  summary: string;
  positionals: Positionals;
  flags: Flags;
  examples: [command: string, purpose: string][];
  /** Imports what it needs when it is called, so that no command pays for another's libraries. */
  act(values: FlagValues<Positionals & Flags>): Promise<void>;
}

export function defineCommand<const Positionals extends FlagTable, const Flags extends FlagTable>(
  config: CommandConfig<Positionals, Flags>,
): Command {
  const describe = (parser: Argv, words: readonly string[]): Argv => {
    for (const [name, { describe, array }] of Object.entries(config.positionals)) {
      parser.positional(name, { type: 'string', describe, array });
    }
    parser.fail((complaint, error) => {
      throw complaint ? new InputError(explainUsage(complaint, config, words)) : error;
    });
    // Set beside its purpose, a long command would be broken in two.
    for (const [command, purpose] of config.examples) parser.example(`# ${purpose}\n${command}`, '');
    // Headings come in the order that they are first named, and a command's own flags should lead.
    return parser.group([], 'Options:').options(config.flags);
  };
  return {
    ...config,
    addTo(parser, words) {
      parser.command(
        config.usage,
        config.summary,
        (own) => describe(own, words),
        (values) => {
          // From here on no help is asked for, yet yargs lays it out. That takes a tenth of a short command.
          for (const name of Object.keys(config.flags)) parser.hide(name);
          return config.act(values as FlagValues<Positionals & Flags>);
        },
      );
    },
  };
}
