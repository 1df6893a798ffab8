import { expect } from 'chai';
import { mesh } from '../bench/mesh.js';
import { run } from '../study/play/run.js';
import { readCase } from './support/scenarios.js';

const fractional = (scenario) => ({
  ...scenario,
  requests: scenario.requests.map((one) => ({ ...one, weight: one.weight / 7 })),
});
const trees = (scenario, size) => ({
  ...scenario,
  requests: scenario.requests.map(({ id, weight }, index) => {
    const terminals = Array.from({ length: size }, (_, at) => `n${(index * 5 + at * 17) % scenario.nodes.length}`);
    return { id, weight, type: 'connect', terminals };
  }),
});
const small = fractional(mesh(6, 60));

// A change to any of these changes users' runs. It needs a new engine version, never just a new figure here.
const PINNED = [
  ['random', mesh(16, 400), {}, '962a835bab3d38ee 575 1619332.672'],
  ['cubic costs', fractional(mesh(12, 150, 3)), { seed: 'x' }, '44b3e1c7963f0a98 145 963734.8161632653'],
  ['a real exponent', fractional(mesh(6, 40, 2.5)), {}, '0597dfec8b09d6d0 23 11161.917620345766'],
  [
    'proportional, a real exponent',
    mesh(6, 40, 1.7),
    { sharing: 'proportional', maxSteps: 400 },
    '6eab7b4596c4a614 24 7931.696777431301',
  ],
  ['marginal', small, { sharing: 'marginal', rule: 'shuffle' }, 'a2dd83466a1fd4c4 41 10666.304795918368'],
  ['sampled', readCase('routes-cubic'), { shares: 'sampled', epsilon: 0.1 }, 'a6bbbd0dbc5d4bf6 3 796.75'],
  ['a delay', small, { rule: 'round-robin', delay: 7, maxSteps: 600 }, '91fc9f4e204e294e 75 9750.347795918367'],
  ['above-average', small, { rule: 'above-average' }, '62e9375b8df0b8fd 30 9205.343224489796'],
  ['max-ratio', small, { rule: 'max-ratio' }, '8e92a75839d233a1 27 9053.056897959184'],
  ['simultaneous', small, { rule: 'simultaneous', maxSteps: 30 }, 'ce2c29d59d2012e8 48 9173.321408163265'],
  ['fpl', small, { rule: 'fpl', noise: 0.01, maxSteps: 20 }, '7ea517464fd0e854 305 9083.260408163265'],
  ['exact trees', trees(mesh(7, 12), 4), {}, 'f9e7d140d24d7bbb 14 5579.31'],
  ['approximate trees', trees(mesh(7, 12), 14), {}, '97c7cf9213325c82 36 20737.29'],
  [
    'async',
    small,
    { rule: 'async', latency: 80, latencySpread: 0.5, maxTime: 9000 },
    'fca68821db106a71 27 9053.056897959184',
  ],
  [
    'periodic timers',
    small,
    { rule: 'async', timer: 'periodic', refresh: 400, maxTime: 9000 },
    'c18754351c3ff1c8 33 9047.27012244898',
  ],
  [
    'a strategy',
    small,
    { strategy: 'backoff', adopters: 0.5, delay: 9, maxSteps: 600 },
    'f3cae6acaeacb009 41 9178.543285714286',
  ],
  ['an oracle factor', small, { oracleFactor: 2, start: 'arrivals' }, '4b1adc8dbfc37b72 6 8824.72663265306'],
  ['jobs', readCase('jobs'), { seed: 3 }, 'a9cb23a8f614e735 2 213.5413161465009'],
];

describe('pinned runs', () => {
  for (const [name, scenario, options, pinned] of PINNED) {
    it(`keep their digest and their last cost, with 0 and 3 agents: ${name}`, async () => {
      for (const agents of [0, 3]) {
        const { digest, moves, last, engine } = await run(scenario, { ...options, agents });
        expect(engine).to.equal(['a real exponent', 'jobs'].includes(name) ? 2 : 1);
        expect(`${digest.slice(0, 16)} ${moves} ${last.cost}`).to.equal(pinned);
      }
    });
  }
});
