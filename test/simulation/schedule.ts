import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { Agent as RealAgent } from '../../agent/agent.js';
import { loadModules, moduleFilesIn } from '../../agent/plugins/index.js';
import { compileGame } from '../../shared/game/game.js';
import { legacyStream, randomIndex } from '../../shared/numeric/random.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { ownResultOf, resultOf } from '../../study/play/result.js';
import { run } from '../../study/play/run.js';
import { Verifier } from '../../study/play/verify/index.js';
import { forkOfTrace } from '../../study/play/what-if/fork.js';
import { scratch } from '../support/cli.js';
import { PlainLoop, stepsOf } from './plain-loop.js';
import { planOf } from './plans.js';
import { phasesOf, World } from './world.js';

const PARENT_TRACE = scratch('parent.trace');

/** Everything in a result that the seed decides. */
function decided({ phases, ...result }) {
  return { ...result, seconds: undefined, processes: undefined, agents: undefined, phases: phases?.map(decided) };
}

const resultFrom = (record) => decided(resultOf(record, record.state));

async function playUndisturbed({ scenario, options, fork, phases = [] }, trace?) {
  let header;
  const entries = [];
  const observer = { onHeader: (given) => (header ??= given), onEntry: (entry) => entries.push(entry) };
  const hooks = { observer, fork, phases: { scenario, given: phases } };
  const result = await run(scenario, { ...options, agents: 0, trace }, hooks);
  return { header, entries, result: decided(result) };
}

/** Plays a plan's parent, and gives the fork of it that the plan asks for. */
async function forkOf(plan, random) {
  rmSync(PARENT_TRACE, { force: true });
  const { header, entries, result } = await playUndisturbed(plan, PARENT_TRACE);
  const { rule, sharing } = header.options;
  const at = randomIndex(random, result.steps + 1);
  // A parent that is forked at its limit has none to pass on.
  const maxSteps = Math.max(at + 1, plan.options.maxSteps);
  const strategy = plan.forkWith.rule === 'max-gain' ? 'best' : plan.options.strategy;
  const fork = await forkOfTrace(PARENT_TRACE, { rule, sharing, strategy, at, maxSteps, ...plan.forkWith });
  return { ...fork, parent: stepsOf(header, entries, entries.at(-1).step) };
}

async function playDisturbed(header, Agent, random) {
  const game = compileGame(JSON.parse(header.scenario));
  const modules = await loadModules(moduleFilesIn(header.options));
  const world = new World({ header, game, modules, Agent, random });
  const result = resultFrom(world.play());
  return { result, phases: phasesOf(world), mishaps: world.mishaps };
}

async function check(seed, Agent) {
  const [drawn, random] = [await planOf(seed), legacyStream(String(seed), 'schedule')];
  const plan = drawn.forkWith ? await forkOf(drawn, random) : drawn;
  const { header, result: undisturbed } = await playUndisturbed(plan);
  const { result, phases, mishaps } = await playDisturbed(header, Agent, random);

  let steps = plan.parent;
  const isReproducible = ({ record }) => ruleTraits(record.header.options.rule).reproducible;
  for (const phase of phases) {
    const { record, entries } = phase;
    steps = stepsOf(record.header, entries, record.state.step, steps?.profiles);
    new PlainLoop(record.header, steps).check(ownResultOf(record, record.state));
    if (!isReproducible(phase) || record.header.fork) await new Verifier().check(record, entries);
  }
  assert.deepEqual(resultFrom(phases.at(-1).record), result, 'the trace replays to another result');
  if (phases.every(isReproducible)) {
    assert.equal(result.digest, undisturbed.digest, "the digest is not the undisturbed run's");
    assert.deepEqual(result, undisturbed);
    if (plan.fork && Object.keys(drawn.forkWith).length === 0) assertSameMoves(steps, plan.parent, plan.fork.step);
  }
  return { header, result, mishaps };
}

function assertSameMoves(fork, parent, firstStep) {
  const later = ({ moves }) => moves.slice(firstStep + 1, Math.min(fork.moves.length, parent.moves.length));
  assert.deepEqual(later(fork), later(parent), "a fork that changes nothing does not make its parent's moves");
}

/** Plays the schedule of one seed, and rejects unless each step is a plain loop's, and the end the undisturbed run's. */
export async function checkSchedule(seed, Agent = RealAgent) {
  try {
    return await check(seed, Agent);
  } catch (cause) {
    const again = `npm run simulate -- 1 ${seed}`;
    throw new Error(`The schedule of seed ${seed} failed (${again}): ${cause.message}`, { cause });
  }
}
