import { rhoOf } from '../../agent/oracles/index.js';
import { hashOfModule } from '../../agent/plugins/module.js';
import { loadSharing } from '../../agent/plugins/sharing.js';
import type { RunObserver } from '../../coordinator/observer.js';
import { resolveOptions } from '../../coordinator/options.js';
import { RULES } from '../../coordinator/rules/index.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { isTrace } from '../../coordinator/trace/reader.js';
import { TraceWriter } from '../../coordinator/trace/writer.js';
import { compileGame } from '../../shared/game/game.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Result } from '../../shared/results/result.js';
import { engineOf } from '../../shared/run/engine.js';
import { featuresNeeded } from '../../shared/run/features.js';
import { isModulePath, RUN_OPTIONS, type PlayOptions } from '../../shared/run/options.js';
import type { Fork, Header } from '../../shared/run/trace-entries.js';
import { isBuiltInSharing } from '../../shared/sharing/index.js';
import { sampleCount } from '../../shared/sharing/shapley/sampled.js';
import { formatNumber } from '../../shared/util/numbers.js';
import type { OnNote } from '../../shared/util/text.js';
import { VERSION } from '../../shared/version.js';
import { withRandomStarts } from './prepare/starts.js';
import { localAgents, type AgentOptions } from './transport/local-agents.js';
import type { Transport } from './transport/transport.js';
import { checkWritable, protectInputs } from './files.js';
import { withOnMove, type OnMove } from './on-move.js';
import { resultOf } from './result.js';
import { runCoordinator } from './run-coordinator.js';
import { loadRule } from './user-rule.js';

const SLOW_SHARE_OPERATIONS = 1e8;

export interface RunOptions extends PlayOptions, AgentOptions {
  /** The file to write the trace to. */
  trace?: string;
  /** Replace that file if it exists. */
  force?: boolean;
  onMove?: OnMove;
}

/** What the command line or a fork adds to a run. Without a transport, the agents are those that the options ask for. */
export interface RunHooks {
  observer?: RunObserver;
  transport?: Transport;
  /** Where the run begins, if it is a fork. */
  fork?: Fork;
}

/** Plays a scenario that `prepareScenario` has made ready. If the signal aborts before there is a profile, this rejects with the signal's reason. */
export async function run(
  scenario: Scenario,
  given: RunOptions,
  { observer = {}, transport, fork }: RunHooks = {},
): Promise<Result> {
  const { trace, force, turnTimeout, signal, onNote } = given;
  signal?.throwIfAborted();
  if (given.start === 'random') scenario = withRandomStarts(scenario, String(given.seed ?? RUN_OPTIONS.seed.default));
  const game = compileGame(scenario);
  const options = resolveOptions(given, game, fork?.step);
  protectInputs(trace, [options.rule, options.sharing].filter(isModulePath));
  // The writer's own refusal offers gnd resume, which is of use only for a trace.
  if (trace !== undefined && !(await isTrace(trace))) checkWritable(trace, force ?? false);
  const ruleHash = RULES.has(options.rule) ? null : hashOfModule('rule', options.rule);
  const rule = RULES.get(options.rule) ?? (await loadRule(options.rule, String(ruleHash)));
  const ownSharing = isBuiltInSharing(options.sharing) ? undefined : await loadSharing(options.sharing);
  const header: Header = {
    format: fork || featuresNeeded(game, options, 0).length > 0 ? 'gnd-trace/2' : 'gnd-trace/1',
    version: VERSION,
    engine: engineOf(game, options),
    scenario: JSON.stringify(scenario),
    options,
    rho: rhoOf(game),
    ruleHash,
    ...(ownSharing && { sharingHash: ownSharing.hash }),
    ...(fork && { fork }),
  };
  const record = new RunRecord(header, game, ownSharing);
  transport ??= await localAgents(record, given);
  if (options.shares === 'sampled') noteSlowSampling(record, onNote);

  const openTrace = trace === undefined ? undefined : () => TraceWriter.create(trace, header, force ?? false);
  await runCoordinator({
    record,
    rule,
    transport,
    observer: withOnMove(observer, given.onMove),
    openTrace,
    turnTimeout,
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
