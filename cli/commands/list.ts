import { formatNumber } from '../../shared/util/numbers.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG } from '../flags/define.js';
import { printJson, printTable } from '../output/terminal.js';

export const list = defineCommand({
  usage: 'list',
  summary: 'List the bundled scenarios',
  positionals: {},
  flags: JSON_FLAG,
  examples: [['gnd list', 'See what there is to play']],
  async act({ json }) {
    const { bundledScenarios } = await import('../../scenarios/bundled.js');
    const { loadScenario } = await import('../../scenarios/load.js');
    const scenarios = await Promise.all(
      [...bundledScenarios()].map(async ([name, path]) => {
        const { requests, description = '' } = await loadScenario(path);
        return { name, players: requests.length, description };
      }),
    );
    if (json) return printJson({ format: 'gnd-list/1', scenarios });
    const rows = scenarios.map(({ name, players, description }) => [name, formatNumber(players), description]);
    printTable([['name', 'players', 'what it shows'], ...rows], [1]);
  },
});
