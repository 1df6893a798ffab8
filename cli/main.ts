#!/usr/bin/env node
import yargs from 'yargs';
import { codeOf, InputError, RunError } from '../shared/util/errors.js';
import { VERSION } from '../shared/version.js';
import { COMMANDS } from './commands/index.js';
import { printError, printNote } from './output/terminal.js';
import { EXIT } from './process/exit.js';

async function main(): Promise<void> {
  const parser = yargs(process.argv.slice(2))
    .scriptName('gnd')
    .usage('Selfish players design a network; gnd reports the last profile against the best.\n\nUsage: $0 <command>')
    // Values stay text until a flag's own reader has seen them: the seed "007" is not 7, and "1x" is not NaN.
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .usageConfiguration({ 'hide-types': true })
    .detectLocale(false)
    .strict()
    .demandCommand(1, 'Name a command, as in: gnd run backbone')
    .recommendCommands()
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(120, process.stdout.columns || 120))
    .fail((message, error) => {
      throw message ? new InputError(`${message}\nSee gnd --help, or gnd <command> --help.`) : error;
    });
  for (const command of COMMANDS) command.addTo(parser);
  await parser.parseAsync();
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') printError(`Cannot write the output: ${error.message}`);
  process.exit(codeOf(error) === 'EPIPE' ? EXIT.done : EXIT.failed);
});

main().catch((error: unknown) => {
  const wasInterrupted = error instanceof Error && error.name === 'AbortError';
  if (wasInterrupted) return printNote('Interrupted before there was anything to report.');
  if (!(error instanceof InputError || error instanceof RunError)) throw error;
  printError(error.message);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.failed;
});
