// Plays a command as study/play/run.ts does, on one agent in this thread.
import type { RunObserver } from '../../coordinator/observer.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import { traceOf } from '../../coordinator/trace/frames.js';
import { editsIn } from '../../scenarios/edit-options.js';
import { withPlainEdits } from '../../scenarios/edit.js';
import { resourcesOf, type Scenario } from '../../shared/game/scenario.js';
import type { TraceCommands } from '../../shared/page/messages.js';
import type { Entry } from '../../shared/run/trace-entries.js';
import { InputError } from '../../shared/util/errors.js';
import { inNextTask } from '../../shared/util/next-task.js';
import { quote } from '../../shared/util/text.js';
import { beginRun } from '../../study/play/begin.js';
import { PageFeed } from '../../study/play/page-feed.js';
import { beginNextPhase } from '../../study/play/phases/next.js';
import { planPhases } from '../../study/play/phases/plan.js';
import { readPhase } from '../../study/play/phases/settings.js';
import { withMenus } from '../../study/play/prepare/menus.js';
import { digestOf, resultOf } from '../../study/play/result.js';
import { runCoordinator } from '../../study/play/run-coordinator.js';
import { memoryTransport } from '../../study/play/transport/memory.js';
import { TRACE_NAME, type Conclusion, type FromWorker, type Job, type Stop } from '../jobs.js';
import type { Command, Place } from '../script.js';
import { linksOf, scenarioOf } from './scenario.js';

/** A batch ends after this many steps with a move, or after this long. */
const BATCH = { stops: 200, milliseconds: 100 };
const COMMANDS: TraceCommands = {
  trace: TRACE_NAME,
  fork: `gnd fork ${TRACE_NAME}`,
  explain: `gnd explain ${TRACE_NAME}`,
};

export async function conclude(job: Job): Promise<Conclusion> {
  const first = await recordOf(await scenarioOf(job.source), job.command);
  const entries: Entry[] = [];
  const observer = { onEntry: (entry: Entry) => entries.push(entry) };
  const record = replayed(first, job.known, observer);
  // A phase looks for cycles only while it is the last, so this command may stop before the known moves end.
  if (record.state?.cycle) return conclude({ ...job, known: [] });
  const last = await runCoordinator({ record, transport: memoryTransport(), observer });
  const digest = digestOf(last, last.state as PlayState);
  return { type: 'conclusion', digest, trace: new Blob(traceOf(first.header, entries)) };
}

/** Plays a batch at a time. In between, the agent's questions are held back. */
export class Watch {
  private readonly feed = new PageFeed(() => COMMANDS);
  private readonly entries: Entry[] = [];
  /** Undefined while a phase has no profile. No batch ends there, since the page could not tell how far play has come. */
  private reached: Place | undefined;
  private stops = 0;
  private dueAt = 0;
  /** Undefined unless the page has yet to ask for more. */
  private held: (() => void)[] | undefined;

  constructor(private readonly tell: (message: FromWorker) => void) {}

  async play({ source, command, known }: Job): Promise<void> {
    const { feed, entries } = this;
    const scenario = await scenarioOf(source);
    const observer = feed.beside({
      onEntry: (entry) => entries.push(entry),
      onHeader: () => (this.reached = undefined),
      onStep: () => this.stops++,
      onProgress: ({ state, header }) =>
        state && (this.reached = { step: state.step, phase: header.phase?.index ?? 0 }),
    });
    const first = await recordOf(scenario, command);
    if (known.length > 0) observer.onHeader?.(first.header);
    const record = replayed(first, known, observer);
    // The page has these, and the header that play is about to announce again.
    feed.messages.length = entries.length = 0;
    let isKnown = known.length > 0;
    const onHeader: RunObserver['onHeader'] = (header) => (isKnown ? (isKnown = false) : observer.onHeader?.(header));
    this.tell({ type: 'accepted', links: linksOf(scenario) });

    this.goOn();
    const transport = memoryTransport(undefined, (deliver) => this.pass(deliver));
    const last = await runCoordinator({ record, transport, observer: { ...observer, onHeader } });
    const state = last.state as PlayState;
    // The timeline goes on through the steps that showed play to have converged, so a change can follow a quiet stretch.
    feed.conclude({ ...resultOf(last, state), steps: state.step, time: state.timeOf(state.step) });
    this.tellBatch(last.ending?.stop);
  }

  goOn(): void {
    const held = this.held ?? [];
    [this.held, this.stops, this.dueAt] = [undefined, 0, performance.now() + BATCH.milliseconds];
    for (const deliver of held) inNextTask(deliver);
  }

  private pass(deliver: () => void): void {
    if (!this.held && this.reached && (this.stops >= BATCH.stops || performance.now() >= this.dueAt)) {
      this.held = [];
      this.feed.messages.push(this.feed.progress());
      this.tellBatch(this.feed.isFull ? 'full' : undefined);
    }
    if (this.held) this.held.push(deliver);
    else inNextTask(deliver);
  }

  private tellBatch(stop?: Stop): void {
    const [messages, entries] = [this.feed.messages.splice(0), this.entries.splice(0)];
    this.tell({ type: 'batch', messages, entries, reached: this.reached as Place, stop });
  }
}

/** The phases are read from the text that the page shows, so that the command cannot mean another run. */
async function recordOf(scenario: Scenario, { options, then }: Command): Promise<RunRecord> {
  const given = then.map((text) => ({ settings: readPhase(text) }));
  for (const { close } of [options, ...given.map(({ settings }) => settings)]) refuseSplitId(scenario, close);
  const prepared = withMenus(withPlainEdits(scenario, options), options.menu);
  return beginRun(prepared, options, { edits: editsIn(options), plan: await planPhases({ scenario, options }, given) });
}

/** `gnd run` would join the parts again, but the controls would take each for a link. */
function refuseSplitId(scenario: Scenario, close: readonly string[] = []): void {
  const ids = new Set(resourcesOf(scenario).map(({ id }) => id));
  if (ids.has(close.join()) && !close.every((id) => ids.has(id)))
    throw new InputError(
      `The playground cannot fail ${quote(close.join())}, since its id holds a comma. Rename it in the scenario.`,
    );
}

/** The record of the phase in which these entries end. */
function replayed(record: RunRecord, entries: readonly Entry[], observer: RunObserver): RunRecord {
  for (const entry of entries) {
    if (entry.type === 'initial' && record.ending) {
      record = beginNextPhase(record);
      observer.onHeader?.(record.header);
    }
    record.apply(entry, observer.onStep);
    observer.onEntry?.(entry);
  }
  return record;
}
