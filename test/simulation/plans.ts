// What a schedule plays: a scenario, options and perhaps a fork or phases, drawn from its seed.
import { fileURLToPath } from 'node:url';
import { RULES } from '../../coordinator/rules/index.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { BEHAVIOURS } from '../../shared/game/scenario.js';
import { legacyStream, randomIndex } from '../../shared/numeric/random.js';
import { RUN_OPTIONS } from '../../shared/run/options.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { prepareScenario } from '../../study/play/prepare/index.js';
import { readCase } from '../support/scenarios.js';

export const USER_RULE = fileURLToPath(new URL('several-at-random.js', import.meta.url));
const OWN_SHARING = fileURLToPath(new URL('by-root-of-weight.js', import.meta.url));
export const OWN_STRATEGY = fileURLToPath(new URL('patient.js', import.meta.url));
const RULE_NAMES = [...RULES.keys(), USER_RULE, 'random', 'round-robin', 'simultaneous', 'async', 'async'];
const CASES = ['choices', 'connect', 'connect-strong', 'jobs', 'multi-routes', 'no-equilibrium', 'stampede'];

export const pick = (random, items) => items[randomIndex(random, items.length)];

/** Routes with fractional weights on a ring with chords. */
function ring(random) {
  const size = 4 + randomIndex(random, 6);
  const pair = () => {
    const source = randomIndex(random, size);
    return { source, target: (source + 1 + randomIndex(random, size - 1)) % size };
  };
  const around = Array.from({ length: size }, (_, source) => ({ source, target: (source + 1) % size }));
  return {
    format: 'gnd-scenario/1',
    name: 'ring',
    directed: random() < 0.3,
    cost: { sigma: pick(random, [0, 3, 20]), xi: 1, alpha: pick(random, [2, 2, 3, 2.5]) },
    nodes: around.map((_, id) => ({ id })),
    edges: [...around, ...around.map(pair), ...around.map(pair)].map((ends, id) => ({ id, ...ends })),
    requests: Array.from({ length: 2 + randomIndex(random, 30) }, (_, id) => ({
      id,
      type: 'route',
      ...pair(),
      weight: 0.1 + 3 * random(),
    })),
  };
}

/** Runs of thousands of moves, in which the coordinator and the agents forget the earliest. */
function longPlan(random) {
  return pick(random, [
    { scenario: readCase('no-equilibrium'), rule: 'random', sharing: 'proportional', maxSteps: 9000 },
    { scenario: readCase('stampede'), rule: 'shuffle', delay: 40, maxSteps: 5000 },
    { scenario: ring(random), rule: 'random', delay: 90, maxSteps: 1500 },
    { scenario: ring(random), rule: 'simultaneous', activation: 0.95, delay: 2, maxSteps: 400 },
    { scenario: ring(random), rule: 'fpl', maxSteps: 250 },
  ]);
}

function shortPlan(random, seed) {
  const rule = RULE_NAMES[seed % RULE_NAMES.length];
  const scenario = rule === 'fpl' || random() < 0.6 ? ring(random) : readCase(pick(random, CASES));
  const sharing = pick(random, ['shapley', 'shapley', 'proportional', 'marginal']);
  const limits = scenario.name === 'ring' ? [7, 40, 300, 300] : [0, 3, 300, 300];
  const options = {
    rule,
    sharing,
    maxSteps: pick(random, rule === 'fpl' ? [1, 5, 25] : limits),
    ...(ruleTraits(rule).takesDelay && { delay: pick(random, [0, 0, 1, 3, 20, 70]) }),
    ...(rule === 'async' && {
      latency: pick(random, [0, 30, 400, 3000]),
      latencySpread: pick(random, [0, 0.5, 1]),
      refresh: pick(random, [0, 0, 700]),
      timer: pick(random, ['poisson', 'periodic']),
      maxTime: pick(random, [undefined, undefined, 900, 6000]),
    }),
    ...(rule === 'simultaneous' && { activation: pick(random, [0.1, 0.5, 1]) }),
    ...(rule !== 'fpl' && random() < 0.1 && { epsilon: 0.02 }),
    ...(scenario.name !== 'ring' && sharing === 'shapley' && random() < 0.1 && { shares: 'sampled', epsilon: 0.3 }),
  };
  if (options.shares) options.maxSteps = Math.min(options.maxSteps, 40);
  return { scenario, ...options };
}

const takesStrategy = (rule) => RUN_OPTIONS.strategy.isFor(ruleTraits(rule));

/** Each way for players to behave that goes with the options so far, now and then. */
function behaviourFor(random, { rule, epsilon, shares }) {
  const { learns, takesDelay, takesTemperature } = ruleTraits(rule);
  const maybe = (fits, probability, options) => (fits && random() < probability ? options : {});
  const cooling = maybe(true, 0.6, { cool: pick(random, [1, 5, 30, 150]) });
  const altruism = maybe(true, 0.5, { altruism: pick(random, [0, 0.3]) });
  const noise = maybe(takesTemperature && !epsilon, 0.3, { temperature: pick(random, [0.1, 2, 50]), ...cooling });
  const strategy = pick(random, [
    'backoff',
    'backoff',
    'fictitious',
    'fictitious',
    OWN_STRATEGY,
    OWN_STRATEGY,
    'inertia',
  ]);
  const adoption = maybe(true, 0.4, { adopters: 0.5 });
  return {
    ...maybe(true, 0.3, { start: pick(random, ['random', 'arrivals']) }),
    ...maybe(takesDelay, 0.3, { jitter: pick(random, [1, 2, 15, 90]) }),
    ...maybe(!learns, 0.2, { stubborn: pick(random, [0.1, 0.5]) }),
    ...maybe(!learns, 0.2, { altruists: pick(random, [0.2, 0.5]), ...altruism }),
    ...maybe(!learns && !shares, 0.15, { sharing: OWN_SHARING }),
    ...maybe(!learns, 0.12, { oracleFactor: pick(random, [1.2, 4]) }),
    ...maybe(takesStrategy(rule) && !noise.temperature, 0.5, { strategy, ...adoption }),
    ...noise,
  };
}

/** What a fork changes. Half of them change nothing. */
function forkChanges(random, { requests }, { rule }) {
  if (ruleTraits(rule).learns) return { rule: 'random' };
  if (random() < 0.5) return {};
  return pick(random, [
    { weightScale: 2 },
    requests.length > 1 ? { drop: [pick(random, requests).id] } : { sigmaScale: 3 },
    { rule: pick(random, ['shuffle', 'simultaneous', 'max-gain', 'free-running']) },
    { rule: 'random', delay: pick(random, [0, 2, 30]) },
  ]);
}

/** One or two later phases, each with a fork's changes. Some cut the phase before, or wait for it. */
function phasesAfter(random, scenario, options) {
  let { rule } = options;
  return [1, 2].slice(0, pick(random, [1, 2])).map((count) => {
    const beginnings = [{}, { at: count * pick(random, [20, 30]) }, rule === 'async' ? { atTime: count * 2500 } : {}];
    const changes = forkChanges(random, scenario, options);
    rule = changes.rule ?? options.rule;
    return { settings: { ...pick(random, beginnings), ...changes, maxSteps: Math.min(options.maxSteps, 100) } };
  });
}

export async function planOf(seed) {
  const random = legacyStream(String(seed), 'plan');
  const { scenario: drawn, ...plain } = random() < 0.03 ? longPlan(random) : shortPlan(random, seed);
  const options = { ...plain, ...(random() < 0.7 && behaviourFor(random, plain)), seed };
  const { learns } = ruleTraits(options.rule);
  if (!learns && random() < 0.15)
    for (const request of drawn.requests) request.behaviour = pick(random, [...BEHAVIOURS, undefined]);
  if (options.rule === 'async' && random() < 0.4) {
    for (const request of drawn.requests)
      Object.assign(request, pick(random, [{}, { interval: 150 }, { latency: 800 }, { interval: 4000, latency: 0 }]));
  }
  const menu = options.temperature || (!learns && random() < 0.05) ? pick(random, [2, 4]) : undefined;
  const scenario = await prepareScenario(checkScenario(drawn, 'a plan'), { menu });
  const lot = random();
  if (lot < 0.2) return { scenario, options, forkWith: forkChanges(random, scenario, options) };
  return { scenario, options, phases: lot < 0.4 ? phasesAfter(random, scenario, options) : [] };
}
