import type { Oracles } from '../../../agent/oracles/index.js';
import type { Responder } from '../../../agent/response/responder.js';
import { stopOf } from '../../../coordinator/steps/ending.js';
import { pow } from '../../../shared/numeric/portable-math.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import { epsilon1 } from '../../../shared/run/turn.js';
import type { RunError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { namesOf } from '../../../shared/util/option-table.js';
import { gainsLeft } from '../result.js';
import { verificationFailure, type RecordedRun, type Strictness } from './recorded-run.js';

/** Another program's arithmetic may be off by this fraction of a payment. */
export const TOLERANCE = 1e-5;

/** Holds the length of a run, and why it stopped, to its options and its moves. That takes no oracle. */
export function checkStop({ record: { header, ending }, state }: RecordedRun): void {
  const { options } = header;
  const { step, cycle } = state;
  const limit = options.maxSteps ?? Infinity;
  if (step > limit)
    throw verificationFailure(limit + 1, `the trace goes on past its step limit, to step ${formatNumber(step)}`);
  const isLate = (one: number): boolean => (state.timeOf(one) ?? 0) > (options.maxTime ?? Infinity);
  if (isLate(step)) throw verificationFailure(step, 'the trace goes on past its time limit');
  if (cycle && step > cycle.step)
    throw verificationFailure(cycle.step + 1, 'the trace goes on after it has come full cycle');
  if (!ending) return;
  const stop = stopOf(state, ending.regret, header);
  if (ending.stop === 'cycle' && !cycle) throw wrongEnding(step, 'its moves show no cycle');
  if (ending.stop !== stop)
    throw wrongEnding(step, `it says ${ending.stop}, where its moves and its regret say ${stop}`);
  if (stop === 'max-time' && !isLate(step + 1)) throw wrongEnding(step, 'it stops before its time limit');
  const mustReachLimit = stop === 'max-steps' || ruleTraits(options.rule).learns;
  if (mustReachLimit && step !== limit) throw wrongEnding(step, 'it stops before its step limit');
}

/**
 * Asks every player on the last profile. Checked `loosely`, only players with an exact oracle count, since two
 * approximate oracles need not agree on who can gain.
 */
export function checkLastProfile(
  { record, state }: RecordedRun,
  responder: Responder,
  oracles: Oracles,
  how: Strictness,
): void {
  const { game, ending, pricing } = record;
  // What foreign agents said of their gains is not used: a result measures them afresh.
  if (!ending || record.foreignAgents.size > 0) return;
  const isExact = game.players.map(({ request }) => how === 'exactly' || oracles.for(request).rho === 1);
  const { options } = pricing;
  // Another program's samples and these may each be off by epsilon.
  const slack = how === 'exactly' ? 0 : options.shares === 'sampled' ? 1 - 1 / pow(epsilon1(options), 2) : TOLERANCE;
  const found = gainsLeft(responder, pricing, (player) => isExact[player]);
  for (const name of namesOf(found)) {
    const claimed = ending[name] ?? found[name];
    if (found[name] - claimed > slack || (claimed - found[name] > slack && isExact.every(Boolean)))
      throw wrongEnding(state.step, `the last profile's ${name} is ${formatNumber(found[name])}`);
  }
}

function wrongEnding(step: number, fault: string): RunError {
  return verificationFailure(step, `the trace's ending is wrong: ${fault}`);
}
