import { fileURLToPath } from 'node:url';
import { TraceReader } from '../../../../coordinator/trace/reader.js';
import { hashedStream, randomIndex } from '../../../../shared/numeric/random.js';
import { run } from '../../../../study/index.js';
import { scratch } from '../../../support/cli.js';
import { randomRoutes } from '../../../support/random-games.js';

export const PATIENT = fileURLToPath(new URL('../../../simulation/patient.js', import.meta.url));

/** Plays through the library, in this process. */
export async function played(scenario, options, play = run) {
  const [trace, moves, notes] = [scratch('run.trace'), [], []];
  const listeners = { onMove: (move) => moves.push(move), onNote: (note) => notes.push(note) };
  return { trace, moves, notes, result: await play(scenario, { agents: 0, trace, ...listeners, ...options }) };
}

/** Each frame of a trace, with the offset at which it ends. */
export function framesOf(trace) {
  const [reader, frames] = [new TraceReader(trace), []];
  for (let value; (value = reader.next());) frames.push({ value, end: reader.position.offset });
  reader.close();
  return frames;
}

const RULES = [
  { rule: 'random' },
  { rule: 'round-robin' },
  { rule: 'shuffle', delay: 4, jitter: 3 },
  { rule: 'simultaneous', activation: 0.5 },
  { rule: 'max-gain' },
  { rule: 'async' },
  { rule: 'async', latency: 400, latencySpread: 0.5 },
  { rule: 'async', latency: 100, refresh: 700, timer: 'periodic' },
];
const STRATEGIES = [{}, {}, { strategy: 'backoff' }, { strategy: 'fictitious' }, { strategy: PATIENT, adopters: 0.6 }];
const BEHAVIOURS = [{}, {}, { altruists: 0.3, stubborn: 0.2 }, { oracleFactor: 2 }, { alpha: 2.5 }];

/** A small game, a command's options, and three later phases. With `waits`, some have an `at` or an `atTime`. */
export function drawRun(seed, { waits = false } = {}) {
  const random = hashedStream(String(seed), 'phases');
  const pick = (items) => items[randomIndex(random, items.length)];
  const scenario = randomRoutes(seed, { alphas: [2] });
  const rule = RULES[seed % RULES.length];
  const strategy = rule.rule === 'max-gain' ? {} : pick(STRATEGIES);
  const options = { seed, maxSteps: pick([5, 12, 60]), ...rule, ...strategy, ...pick(BEHAVIOURS) };
  const changes = () =>
    pick([
      {},
      {},
      { close: [pick(scenario.edges).id] },
      { drop: [pick(scenario.requests).id] },
      { weightScale: 3, sigmaScale: 0.5 },
      { menu: 2, close: [pick(scenario.edges).id] },
      { alpha: 3 },
      { sharing: 'proportional' },
      { altruists: 0.5 },
      { scenario: randomRoutes(seed + 1000, { players: 9, alphas: [2], starts: false }) },
      rule.rule === 'async' ? { latency: 900 } : { maxSteps: 9 },
      rule.rule === 'max-gain' ? { rule: 'shuffle' } : { strategy: 'inertia' },
    ]);
  let step = 0;
  const beginning = () => {
    step += pick([0, 3, 40]);
    return pick([{}, { at: step }, rule.rule === 'async' ? { atTime: 150 * step } : { at: step }]);
  };
  const phases = [1, 2, 3].map(() => ({ ...changes(), ...(waits && beginning()) }));
  return { scenario, options, phases };
}
