import { editsIn } from '../../scenarios/edit-options.js';
import type { Range, Summary } from '../../scenarios/summary.js';
import type { Edits } from '../../shared/game/scenario.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { describeEdited } from '../../shared/wording/run.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG } from '../flags/define.js';
import { loadWithFlags, SCENARIO_FLAGS, SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { printJson, printTable } from '../output/terminal.js';

export const check = defineCommand({
  usage: 'check <scenario>',
  summary: 'Check a scenario and sum it up, without playing',
  positionals: SCENARIO_POSITIONAL,
  flags: { ...JSON_FLAG, ...SCENARIO_FLAGS },
  examples: [['gnd check backbone', 'See what a scenario holds']],
  async act(values) {
    const { summarize } = await import('../../scenarios/summary.js');
    const summary = summarize(await loadWithFlags(values.scenario, values));
    const edits = editsIn(values);
    if (values.json) printJson({ ...summary, edits });
    else printTable(rowsOf(summary, edits).filter(([, text]) => text));
  },
});

function rowsOf(summary: Summary, edits: Edits): string[][] {
  const { nodes, edges, components, directed, costsOn, resources, requests, sigma, alpha } = summary;
  const graph = [counted(nodes, 'node'), counted(edges, directed ? 'directed edge' : 'edge')];
  if (components > 1) graph.push(counted(components, 'component'));
  const types = Object.entries(requests).map(([type, count]) => `${formatNumber(count)} ${type}`);
  return [
    ['scenario', `${describeEdited(summary.scenario, edits)} is valid`],
    ['about', summary.description ?? ''],
    ['graph', nodes > 0 ? `${graph.join(', ')}; costs on ${costsOn}` : ''],
    ['costs', `${counted(resources, 'resource')}; sigma ${rangeText(sigma)}; alpha ${rangeText(alpha)}`],
    ['players', `${formatNumber(summary.players)}: ${types.join(', ')}`],
    [
      'weights',
      rangeText(summary.weights) + (summary.totalWeight ? `; ${formatNumber(summary.totalWeight)} in all` : ''),
    ],
  ];
}

function rangeText(range: Range | null): string {
  return range ? [...new Set([range.least, range.greatest])].map((end) => formatNumber(end)).join(' to ') : 'none';
}
