import { once } from 'node:events';
import { basename } from 'node:path';
import { IMPORT_OPTIONS } from '../../scenarios/import/options.js';
import { resourcesOf } from '../../shared/game/scenario.js';
import { MOST_BYTES, MOST_IN_A_PAGE, TOO_LARGE, type BuiltIn } from '../../shared/page/playground.js';
import { InputError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { flagOf, formatOption, pickOptions } from '../../shared/util/option-table.js';
import { quote } from '../../shared/util/text.js';
import { defineCommand, type FlagValues } from '../command.js';
import { OUTPUT_FLAGS } from '../flags/define.js';
import { IMPORT_FLAGS, loadUnedited, SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { printNote } from '../output/terminal.js';
import { writeOutput } from '../output/write-output.js';
import { EXIT, exit, interruptSignal } from '../process/exit.js';
import { flagWords } from '../process/shell.js';

const FLAGS = { ...OUTPUT_FLAGS, ...IMPORT_FLAGS };

export const playground = defineCommand({
  usage: 'playground [scenario]',
  summary: 'Play in a browser, with live controls: serve the page, or write it as one file',
  positionals: { scenario: { ...SCENARIO_POSITIONAL.scenario, demandOption: false } },
  flags: FLAGS,
  examples: [
    ['gnd playground', 'Serve it on 127.0.0.1'],
    ['gnd playground mine.gml -o play.html', 'One file that works offline, with your network built in'],
  ],
  async act(flags) {
    const { playgroundHtml } = await import('../page/page.js');
    const page = async (): Promise<string> => playgroundHtml(await builtInOf(flags.scenario, flags));
    if (flags.output !== undefined) return writeOutput(flags, page, [flags.scenario]);
    const { servePage } = await import('../page/server.js');
    const server = await servePage(await page());
    const signal = interruptSignal();
    printNote(`The playground is at ${server.url} until you press Ctrl-C.`);
    if (!signal.aborted) await once(signal, 'abort');
    exit.status = EXIT.done;
    await server.close();
  },
});

async function builtInOf(source: string | undefined, flags: FlagValues<typeof FLAGS>): Promise<BuiltIn | undefined> {
  const given = Object.entries(pickOptions(IMPORT_OPTIONS, flags));
  if (source === undefined) {
    if (given.length === 0) return undefined;
    throw new InputError(`--${flagOf(given[0][0])} is for reading a scenario. Name one, or leave the flag out.`);
  }
  const scenario = await loadUnedited(source, flags, flags.output);
  const { requests, nodes = [] } = scenario;
  const counts = { players: requests, nodes, resources: resourcesOf(scenario) };
  for (const [what, { length }] of Object.entries(counts)) {
    if (length > MOST_IN_A_PAGE)
      throw new InputError(
        `${quote(source)} has ${formatNumber(length)} ${what}, over the limit of ${formatNumber(MOST_IN_A_PAGE)}. ${TOO_LARGE}`,
      );
  }
  const json = JSON.stringify(scenario);
  if (Buffer.byteLength(json) > MOST_BYTES)
    throw new InputError(`As a scenario, ${quote(source)} is over the limit of ${MOST_BYTES / 1e6} MB. ${TOO_LARGE}`);
  const words = given.flatMap(([name, value]) =>
    typeof value === 'boolean'
      ? `--${value ? '' : 'no-'}${flagOf(name)}`
      : flagWords(flagOf(name), formatOption(value)),
  );
  return { name: basename(source), source, flags: words, json };
}
