import type { Ending } from '../../shared/run/trace-entries.js';
import type { Rule } from '../rules/rule.js';
import { poll, regretOf } from './poll.js';
import type { Coroutine, StepLoop } from './step-loop.js';

/** Why play stopped. Unless everyone is known to be idle, everyone is asked once more. */
export function* decideEnding(loop: StepLoop, rule: Rule): Coroutine<Omit<Ending, 'seconds'>> {
  const { step, lastMoveStep, cycleLength } = loop.state;
  const learningRegret = rule.learningRegret ? yield* rule.learningRegret(loop) : null;
  const responses = loop.everyoneIsIdle ? [] : yield* poll(loop, { kind: 'respond', seen: step, untilMove: false });
  const regret = regretOf(responses);
  const hasSettled = lastMoveStep === 0 || step - lastMoveStep >= loop.options.delay;
  const stop = cycleLength !== undefined ? 'cycle' : regret === 0 && hasSettled ? 'converged' : 'max-steps';
  return { type: 'end', step, stop, regret, learningRegret };
}
