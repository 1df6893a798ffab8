// One run, put together. begin.ts makes its record, run-coordinator.ts plays that on the agents of a transport/, and result.ts
// reports it. prepare/ makes the scenario ready, and phases/ changes the world on the way. read-trace.ts gives a record again
// from a file, for replay.ts, resume.ts, verify/ and what-if/.
import { loadModules, moduleFilesIn } from '../../agent/plugins/index.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import { isTrace } from '../../coordinator/trace/reader.js';
import { TraceWriter } from '../../coordinator/trace/writer.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Result } from '../../shared/results/result.js';
import type { ModuleFile } from '../../shared/run/modules.js';
import type { PlayOptions } from '../../shared/run/options.js';
import { sampleCount } from '../../shared/sharing/shapley/sampled.js';
import { formatNumber } from '../../shared/util/numbers.js';
import type { OnNote } from '../../shared/util/text.js';
import { beginRun, type Beginning } from './begin.js';
import { checkWritable, protectInputs } from './files.js';
import { withOnMove, type OnMove } from './on-move.js';
import { inPhase, planPhases, type PhaseBasis } from './phases/plan.js';
import type { GivenPhase } from './phases/settings.js';
import { resultOf } from './result.js';
import { runCoordinator } from './run-coordinator.js';
import { localAgents, type AgentOptions } from './transport/local-agents.js';
import type { Transport } from './transport/transport.js';

const SLOW_SHARE_OPERATIONS = 1e8;

export interface RunOptions extends PlayOptions, AgentOptions {
  /** The file to write the trace to. */
  trace?: string;
  /** Replace that file if it exists. */
  force?: boolean;
  onMove?: OnMove;
}

/** What the command line or a fork adds to a run. Without a transport, the agents are those that the options ask for. */
export interface RunHooks extends Omit<Beginning, 'modules' | 'plan'> {
  /** The phases after the first, and what they start from. */
  phases?: Pick<PhaseBasis, 'scenario' | 'load'> & { given: readonly GivenPhase[] };
  observer?: RunObserver;
  transport?: Transport;
}

/** Plays a scenario that `prepareScenario` has made ready. If the signal aborts before there is a profile, this rejects with the signal's reason. */
export async function run(scenario: Scenario, given: RunOptions, hooks?: RunHooks): Promise<Result> {
  const { record, state } = await play(scenario, given, hooks);
  return resultOf(record, state);
}

/** The same, for a caller that needs less than the whole result. */
export async function play(
  scenario: Scenario,
  given: RunOptions,
  { observer = {}, transport, phases, ...beginning }: RunHooks = {},
): Promise<{ record: RunRecord; state: PlayState }> {
  const { trace, force, turnTimeout, signal, onNote } = given;
  signal?.throwIfAborted();
  const files = moduleFilesOf(given, phases?.given);
  protectInputs(
    trace,
    files.map(({ path }) => path),
  );
  // The writer's own refusal offers gnd resume, which is of use only for a trace.
  if (trace !== undefined && !(await isTrace(trace))) checkWritable(trace, force ?? false);
  const modules = await loadModules(files, signal);
  const options = { ...given, ...beginning.edits };
  const plan = phases && (await planPhases({ ...phases, options, modules, signal, onNote }, phases.given));
  const record = beginRun(scenario, given, { ...beginning, modules, plan });
  const { header } = record;
  transport ??= await localAgents(record, given);
  if (header.options.shares === 'sampled') noteSlowSampling(record, onNote);

  const openTrace = trace === undefined ? undefined : () => TraceWriter.create(trace, header, force ?? false);
  const last = await runCoordinator({
    record,
    transport,
    observer: withOnMove(observer, given.onMove),
    openTrace,
    turnTimeout,
    signal,
    onNote,
  });
  if (!last.state) throw signal?.reason;
  return { record: last, state: last.state };
}

/** Each file once, however many phases name it. */
function moduleFilesOf(own: PlayOptions, phases: readonly GivenPhase[] = []): ModuleFile[] {
  const later = phases.flatMap(({ settings }, index) => {
    try {
      return moduleFilesIn(settings);
    } catch (error) {
      throw inPhase(error, phases, index);
    }
  });
  return [...new Map([...moduleFilesIn(own), ...later].map((file) => [`${file.role} ${file.path}`, file])).values()];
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
