import assert from 'node:assert/strict';
import { Agent as RealAgent } from '../../agent/agent.js';
import { RULES } from '../../coordinator/rules/index.js';
import { compileGame } from '../../shared/game/game.js';
import { randomStream } from '../../shared/numeric/random.js';
import { decode } from '../../shared/protocol/codec.js';
import { resultOf } from '../../study/play/result.js';
import { run } from '../../study/play/run.js';
import { loadRule } from '../../study/play/user-rule.js';
import { verify } from '../../study/verify/index.js';
import { planOf } from './plans.js';
import { recordOf, World } from './world.js';

/** Everything in a result that the seed decides. */
const decided = (result) => ({ ...result, seconds: undefined, processes: undefined, agents: undefined });
const resultFrom = (record) => decided(resultOf(record, record.state));

async function check(seed, Agent) {
  const { scenario, options } = planOf(seed);
  let header;
  const observer = { onHeader: (given) => (header = given) };
  const undisturbed = await run(scenario, { ...options, agents: 0 }, { observer });

  const game = compileGame(scenario);
  const rule = RULES.get(options.rule) ?? (await loadRule(options.rule, header.ruleHash));
  const world = new World({ header, game, rule, Agent, random: randomStream(String(seed), 'schedule') });
  const result = resultFrom(world.play());

  const replayed = recordOf(header, game, world.trace);
  assert.deepEqual(resultFrom(replayed), result, 'the trace replays to another result');
  if (options.rule === 'free-running') {
    await verify(replayed, world.trace.map(decode), {});
  } else {
    assert.equal(result.digest, undisturbed.digest, "the digest is not the undisturbed run's");
    assert.deepEqual(result, decided(undisturbed));
  }
  return { result, mishaps: world.mishaps };
}

/** Plays the schedule of one seed, and rejects unless it ends as the undisturbed run does. */
export async function checkSchedule(seed, Agent = RealAgent) {
  try {
    return await check(seed, Agent);
  } catch (cause) {
    const again = `npm run simulate -- 1 ${seed}`;
    throw new Error(`The schedule of seed ${seed} failed (${again}): ${cause.message}`, { cause });
  }
}
