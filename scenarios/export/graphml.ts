import type { Scenario } from '../../shared/game/scenario.js';
import { InputError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { printable, type OnNote } from '../../shared/util/text.js';
import type { Usage } from './usage.js';

const NODE_KEYS = { label: 'string', x: 'double', y: 'double' };
const USAGE_KEYS = { users: 'int', load: 'double', cost: 'double' };

/** The graph, with users, load and cost on whichever of its edges and nodes carry the costs. */
export function usageAsGraphml(scenario: Scenario, usage: readonly Usage[], onNote?: OnNote): string {
  const { name, directed, costsOn, nodes = [], edges = [], resources = [] } = scenario;
  if (nodes.length === 0) throw new InputError('The scenario has no graph. Export it with --format csv.');
  if (resources.length > 0) {
    onNote?.(`GraphML leaves out the ${counted(resources.length, 'resource')} outside the graph. CSV has them all.`);
  }
  const carrier = costsOn === 'nodes' ? 'node' : 'edge';
  const usageOn = (kind: string, index: number): string => (kind === carrier ? data(usage[index]) : '');
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys('graph', { name: 'string' }),
    ...keys('node', NODE_KEYS),
    ...keys(carrier, USAGE_KEYS),
    `  <graph edgedefault="${directed ? 'directed' : 'undirected'}">`,
    `    ${data({ name })}`,
    ...nodes.map(({ id, label, x, y }, index) => {
      return `    <node id="${escape(id)}">${data({ label, x, y })}${usageOn('node', index)}</node>`;
    }),
    ...edges.map(({ id, source, target }, index) => {
      const ends = `source="${escape(source)}" target="${escape(target)}"`;
      return `    <edge id="${escape(id)}" ${ends}>${usageOn('edge', index)}</edge>`;
    }),
    '  </graph>',
    '</graphml>\n',
  ].join('\n');
}

function keys(kind: string, types: Record<string, string>): string[] {
  return Object.entries(types).map(
    ([id, type]) => `  <key id="${id}" for="${kind}" attr.name="${id}" attr.type="${type}"/>`,
  );
}

function data(values: object): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => `<data key="${key}">${escape(String(value))}</data>`).join('');
}

/** XML has no way to hold most control characters, or its two non-characters, so those are spelt out. */
function escape(text: string): string {
  return printable(text)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}
