// The command line. Each of commands/ reads its flags/, calls study/, and prints through output/ or page/. All of it runs
// on the thread that process/supervisor.ts starts.
import yargs from 'yargs';
import { InputError, RunError } from '../shared/util/errors.js';
import { VERSION } from '../shared/version.js';
import { COMMANDS } from './commands/index.js';
import { print, printError, printNote } from './output/terminal.js';
import { overview } from './overview.js';
import { EXIT, exit, finish } from './process/exit.js';
import { divertStreamsToLog, terminalAt } from './process/streams.js';
import { nameOf } from './usage-errors.js';
import { spellWords } from './words.js';

async function main(): Promise<void> {
  const given = process.argv.slice(2);
  const [chosen] = given.flatMap((word) => COMMANDS.filter((command) => nameOf(command) === word));
  const words = chosen ? spellWords(given, chosen) : given;
  const parser = yargs()
    .scriptName('gnd')
    // Values stay text until a flag's own reader has seen them: the seed "007" is not 7, and "1x" is not NaN.
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .usageConfiguration({ 'hide-types': true })
    .detectLocale(false)
    .strict()
    .demandCommand(1, 'Name a command, as in: gnd run backbone')
    .recommendCommands()
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(120, terminalAt(1)?.columns || 120))
    .fail((message, error) => {
      throw message ? new InputError(`${message}\nSee gnd --help, or gnd <command> --help.`) : error;
    });
  for (const command of COMMANDS) command.addTo(parser, words);
  let help = '';
  await parser.parseAsync(words, {}, (_error, _values, text) => void (help = text));
  if (help) print(`${chosen || help === VERSION ? help : overview()}\n`);
}

function report(error: unknown): void {
  const wasInterrupted = error instanceof Error && error.name === 'AbortError';
  if (wasInterrupted) return printNote('Interrupted before there was anything to report.');
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  printError(error.message);
  exit.status = error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

divertStreamsToLog();
await main().catch(report);
finish();
