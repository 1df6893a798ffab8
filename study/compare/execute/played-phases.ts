// Plays runs that have their first phase in common. That is played once, and each run forks it.
import { loadModules } from '../../../agent/plugins/index.js';
import { moduleFile } from '../../../agent/plugins/module.js';
import type { RunObserver } from '../../../coordinator/observer.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { editsIn } from '../../../scenarios/edit-options.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { PlayedRun } from '../../../shared/results/comparison.js';
import type { Result } from '../../../shared/results/result.js';
import type { Entry, PhasePlan } from '../../../shared/run/trace-entries.js';
import { messageOf } from '../../../shared/util/errors.js';
import type { OnNote } from '../../../shared/util/text.js';
import { beginRun } from '../../play/begin.js';
import { beginNextPhase } from '../../play/phases/next.js';
import { planPhases } from '../../play/phases/plan.js';
import { patched } from '../../play/phases/scenario-patch.js';
import { runCoordinator } from '../../play/run-coordinator.js';
import { run as runWhole, type RunHooks, type RunOptions } from '../../play/run.js';
import { localAgents } from '../../play/transport/local-agents.js';
import type { PhasedRun, RunSpec, Task, TaskOutcome } from '../plan/task.js';
import { Curve } from './curve.js';
import { checkUnedited, playedOf } from './played-run.js';

/** Follows a run, and keeps of each phase what a comparison does. */
class PhaseKeeper {
  private readonly kept: PlayedRun[] = [];
  private record?: RunRecord;
  private curve = new Curve();

  readonly observer: RunObserver = {
    onHeader: () => this.record && this.keep(this.record),
    onStep: ([{ step }], { cost, firstStep }) => this.curve.add([step - firstStep, cost]),
    onProgress: (record) => (this.record = record),
  };

  /** Once play has ended. */
  phases(): PlayedRun[] {
    if (this.record) this.keep(this.record);
    return this.kept;
  }

  private keep(record: RunRecord): void {
    if (record.state) this.kept.push(playedOf(record, record.state, this.curve));
    [this.record, this.curve] = [undefined, new Curve()];
  }
}

/** For each run, the outcome of each phase. A failure is also that of the phases after it. */
export async function playBranches(
  { first, unedited, runs }: { first: Scenario; unedited: Scenario; runs: readonly PhasedRun[] },
  { options: { seed }, agents }: RunSpec,
  onNote: OnNote,
): Promise<TaskOutcome[][]> {
  const named = [...new Map(runs.flatMap((run) => run.modules.map((one) => [one.role + one.path, one]))).values()];
  const modules = await loadModules(named.map(({ role, path }) => moduleFile(role, path)));
  const play = async (record: RunRecord, observer: RunObserver, onePhase = false): Promise<unknown> =>
    runCoordinator({ record, onePhase, observer, onNote, transport: await localAgents(record, { agents, onNote }) });
  const cutOf = ({ later: [{ settings }] }: PhasedRun): number => settings.at ?? settings.atTime ?? 0;
  const inOrder = runs.toSorted((one, other) => cutOf(one) - cutOf(other));
  const lastCut = cutOf(inOrder[runs.length - 1]);
  /** The first phase so far. Where it is cut at several points, each record is resumed from the one before. */
  const entries: Entry[] = [];
  let ended: { cut: number; record: RunRecord; played: PlayedRun } | undefined;

  const playFirst = async (run: PhasedRun, plan?: PhasePlan): Promise<NonNullable<typeof ended>> => {
    const [cut, keeper] = [cutOf(run), new PhaseKeeper()];
    const record = beginRun(first, { ...run.options, seed }, { modules, plan, edits: editsIn(run.options) });
    for (const entry of entries) record.apply(entry, keeper.observer.onStep);
    const onEntry = (entry: Entry): unknown =>
      entries.push(entry.type === 'end' ? { type: 'pause', step: entry.step, seconds: entry.seconds } : entry);
    await play(record, { ...keeper.observer, ...(cut < lastCut && { onEntry }) }, true);
    return { cut, record, played: keeper.phases()[0] };
  };

  const outcomes = new Map<PhasedRun, TaskOutcome[]>();
  for (const run of inOrder) {
    const { given, ...basis } = phasesOf(run, unedited);
    const plan = await planPhases({ ...basis, options: { ...run.options, seed }, modules }, given);
    const keeper = new PhaseKeeper();
    let error = '';
    try {
      if (ended?.cut !== cutOf(run)) ended = await playFirst(run, plan);
      await play(beginNextPhase(ended.record, onNote, plan), keeper.observer);
    } catch (failure) {
      if (!ended) throw failure;
      error = messageOf(failure);
    }
    const played = ended.cut === cutOf(run) ? [ended.played, ...keeper.phases()] : [];
    const outcomeOf = (one?: PlayedRun): TaskOutcome => (one && one.stop !== 'interrupted' ? { run: one } : { error });
    outcomes.set(
      run,
      Array.from({ length: run.later.length + 1 }, (_, at) => outcomeOf(played[at])),
    );
  }
  for (const { role, path, hash } of named) checkUnedited(role, path, hash);
  return runs.map((run) => outcomes.get(run) ?? []);
}

/** Plays the whole run that a task is a phase of, as `gnd run` does. `played` is that phase, if play got to it. */
export async function playAllPhases(
  { index, run, first, unedited }: NonNullable<Task['phase']>,
  more: RunOptions,
): Promise<{ played?: PlayedRun; result(): Result }> {
  const { options, agents } = first.spec;
  const keeper = new PhaseKeeper();
  const result = await runWhole(
    JSON.parse(await first.game.json()) as Scenario,
    { ...run.options, seed: options.seed, agents, ...more },
    { observer: keeper.observer, edits: editsIn(run.options), phases: phasesOf(run, await unedited()) },
  );
  return { played: keeper.phases()[index], result: () => result };
}

/** A phase's files were read when it was planned. Here its scenario goes by its patch, and no file is opened. */
function phasesOf({ later }: PhasedRun, scenario: Scenario): NonNullable<RunHooks['phases']> {
  return {
    scenario,
    given: later.map(({ settings, patch }) => ({ settings: { ...settings, scenario: patch, demandsFile: undefined } })),
    load: async (patch) => patched(scenario, patch),
  };
}
