import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadScenario } from '../../scenarios/load.js';
import { ROOT, scratch } from '../support/cli.js';

export const samplePath = (name) => join(ROOT, 'test/samples', name);
export const sample = (name) => readFileSync(samplePath(name), 'utf8');

const folder = scratch();

/** Writes a file, over any earlier one of that name, and returns its path. */
export function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** The scenario as it would be written, and the notes that came with it. */
export async function load(path, options = {}) {
  const notes = [];
  const scenario = await loadScenario(path, { ...options, onNote: (note) => notes.push(note) });
  return { scenario: JSON.parse(JSON.stringify(scenario)), notes: notes.join('\n') };
}

/** The message of the InputError that loading must end in. */
export async function refusal(path, options = {}) {
  const outcome = await loadScenario(path, options).catch((error) => error);
  expect(outcome.name, outcome.stack).to.equal('InputError');
  return outcome.message;
}

/** Every sample, as the file to vary and a way to load it beside the files that it needs. */
export const SAMPLES = [
  ...[
    'pair.json',
    'kite.json',
    'kite.gml',
    'kite.graphml',
    'kite.gexf',
    'kite.edgelist',
    'kite.txt',
    'kite.xml',
    'kite-edges.csv',
    'fork.stp',
  ].map((name) => ({ name, read: (path) => load(path) })),
  ...['kite-demands.csv', 'kite-matrix.csv'].map((name) => ({
    name,
    read: (path) => load(samplePath('kite-edges.csv'), { demandsFile: path }),
  })),
  ...['link.csv', 'node.csv', 'demand.csv'].map((name) => ({
    name: `port_${name}`,
    read() {
      for (const other of ['link.csv', 'node.csv', 'demand.csv'])
        if (other !== name) saved(`port_${other}`, sample(`port_${other}`));
      return load(join(folder, 'port_link.csv'));
    },
  })),
  { name: 'town_trips.tntp', read: (path) => load(samplePath('town_net.tntp'), { demandsFile: path }) },
  { name: 'town_net.tntp', read: (path) => load(path, { demandsFile: samplePath('town_trips.tntp') }) },
];
