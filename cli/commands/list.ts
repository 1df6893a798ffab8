import { formatNumber } from '../../shared/util/numbers.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG } from '../flags/define.js';
import { print, printJson, printTable } from '../output/terminal.js';

export const list = defineCommand({
  usage: 'list',
  summary: 'List the bundled scenarios and the generators',
  positionals: {},
  flags: JSON_FLAG,
  examples: [['gnd list', 'See what there is to play']],
  async act({ json }) {
    const { bundledScenarios, creditFor } = await import('../../scenarios/bundled.js');
    const { GENERATORS: generators } = await import('../../scenarios/generate/index.js');
    const { loadScenario } = await import('../../scenarios/load.js');
    const scenarios = await Promise.all(
      [...bundledScenarios()].map(async ([name, path]) => {
        const { requests, description = '' } = await loadScenario(path);
        return { name, players: requests.length, description, by: creditFor(name) };
      }),
    );
    if (json) return printJson({ format: 'gnd-list/1', scenarios, generators });
    const rows = scenarios.map(({ name, players, by, description }) => [name, formatNumber(players), by, description]);
    printTable([['scenario', 'players', 'by', 'what it shows'], ...rows], [1]);
    print('\n');
    printTable([['generator', 'by', 'what it shows'], ...generators.map((one) => [one.name, one.by, one.description])]);
    print('\nA generator takes options after colons, as in grid:size=10:players=200. See gnd generate --help.\n');
  },
});
