import { rhoOf } from '../../agent/oracles/index.js';
import type { RunObserver } from '../../coordinator/observer.js';
import { resolveOptions, type PlayOptions } from '../../coordinator/options.js';
import { RULES } from '../../coordinator/rules/index.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { isTrace } from '../../coordinator/trace/reader.js';
import { TraceWriter } from '../../coordinator/trace/writer.js';
import { compileGame } from '../../shared/game/game.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Result } from '../../shared/results/result.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { sampleCount } from '../../shared/sharing/shapley/sampled.js';
import { formatNumber } from '../../shared/util/numbers.js';
import type { OnNote } from '../../shared/util/text.js';
import { ENGINE, VERSION } from '../../shared/version.js';
import { localAgents, type AgentOptions } from '../transport/local-agents.js';
import type { Transport } from '../transport/transport.js';
import { checkWritable, protectInputs } from '../util/files.js';
import { withOnMove, type OnMove } from './on-move.js';
import { resultOf } from './result.js';
import { runCoordinator } from './run-coordinator.js';
import { hashOfRule, loadRule } from './user-rule.js';

const SLOW_SHARE_OPERATIONS = 1e8;

export interface RunOptions extends PlayOptions, AgentOptions {
  /** The file to write the trace to. */
  trace?: string;
  /** Replace that file if it exists. */
  force?: boolean;
  onMove?: OnMove;
}

/** What the command line adds to a run. Without a transport, the agents are those that the options ask for. */
export interface RunHooks {
  observer?: RunObserver;
  transport?: Transport;
}

/** Plays a checked scenario. If the signal aborts before there is a profile, this rejects with the signal's reason. */
export async function run(
  scenario: Scenario,
  given: RunOptions,
  { observer = {}, transport }: RunHooks = {},
): Promise<Result> {
  const { trace, force, signal, onNote } = given;
  signal?.throwIfAborted();
  const game = compileGame(scenario);
  const options = resolveOptions(given, game);
  const ruleHash = RULES.has(options.rule) ? null : await hashOfRule(options.rule);
  if (ruleHash) protectInputs(trace, [options.rule]);
  // The writer's own refusal offers gnd resume, which is of use only for a trace.
  if (trace !== undefined && !(await isTrace(trace))) checkWritable(trace, force ?? false);
  const rule = RULES.get(options.rule) ?? (await loadRule(options.rule, String(ruleHash)));
  const header: Header = {
    format: 'gnd-trace/1',
    version: VERSION,
    engine: ENGINE,
    scenario: JSON.stringify(scenario),
    options,
    rho: rhoOf(game),
    ruleHash,
  };
  const record = new RunRecord(header, game);
  transport ??= await localAgents(record, given);
  if (options.shares === 'sampled') noteSlowSampling(record, onNote);

  const openTrace = trace === undefined ? undefined : () => TraceWriter.create(trace, header, force ?? false);
  await runCoordinator({
    record,
    rule,
    transport,
    observer: withOnMove(observer, given.onMove),
    openTrace,
    signal,
    onNote,
  });
  if (!record.state) throw signal?.reason;
  return resultOf(record, record.state);
}

function noteSlowSampling({ game, header }: RunRecord, onNote?: OnNote): void {
  const isSampled = (resource: number): boolean => game.costs[resource].terms.some(({ alpha }) => alpha > 1);
  const users = game.limits.mostUsers.reduce(
    (most, count, resource) => (isSampled(resource) ? Math.max(most, count) : most),
    0,
  );
  const operations = users * sampleCount(users, header.options.epsilon);
  if (users < 2 || operations <= SLOW_SHARE_OPERATIONS) return;
  onNote?.(
    `A sampled share among ${formatNumber(users)} users could take ${operations.toExponential(1).replace('+', '')} operations, so play may be very slow. ` +
      '--shares exact gives the same shares without error, in time that does not grow with the users.',
  );
}
