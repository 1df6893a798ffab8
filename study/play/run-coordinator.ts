import { Coordinator } from '../../coordinator/coordinator.js';
import type { RunObserver } from '../../coordinator/observer.js';
import type { RunRecord } from '../../coordinator/state/run-record.js';
import type { TraceWriter } from '../../coordinator/trace/writer.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { inNextTask } from '../../shared/util/next-task.js';
import { checkNumber } from '../../shared/util/option-checks.js';
import type { OnNote } from '../../shared/util/text.js';
import { beginNextPhase } from './phases/next.js';
import type { Transport } from './transport/transport.js';

interface PlayConfig {
  record: RunRecord;
  /** Play ends with the record's own phase. */
  onePhase?: boolean;
  transport: Transport;
  observer: RunObserver;
  /** Called once nothing else can be refused. The trace is closed when play ends. */
  openTrace?(): Promise<TraceWriter>;
  turnTimeout?: number;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Plays a record on until it ends or the signal aborts. It gives the last phase's, and leaves nothing running. */
export async function runCoordinator({
  record,
  onePhase,
  transport,
  observer,
  openTrace,
  turnTimeout,
  signal,
  onNote,
}: PlayConfig): Promise<RunRecord> {
  if (turnTimeout !== undefined) checkTurnTimeout(turnTimeout, transport);
  const began = performance.now();
  let trace: TraceWriter | undefined;
  let onDone: (failure?: { error: unknown }) => void = () => undefined;
  const done = new Promise<{ error: unknown } | undefined>((resolve) => (onDone = resolve));
  const coordinator = new Coordinator({
    record,
    beginNextPhase: onePhase ? undefined : (ended) => beginNextPhase(ended, onNote),
    agents: transport.agents,
    processes: transport.processes,
    clock: () => (performance.now() - began) / 1000,
    turnTimeout,
    observer: {
      ...observer,
      onNote,
      onEntry(entry) {
        trace?.append(entry);
        observer.onEntry?.(entry);
      },
    },
    onDone,
  });

  const agents = await transport.open(coordinator);
  const interrupt = (): void => coordinator.interrupt();
  // After the sockets have been read, so that a coordinator that was busy blames nobody whose answer has come.
  const tick = (): void => inNextTask(() => coordinator.tick());
  const ticker =
    transport.processes > 0 ? setInterval(tick, 1000 * Math.min(1, (turnTimeout ?? Infinity) / 4)) : undefined;
  try {
    trace = await openTrace?.();
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) return record;
    observer.onHeader?.(record.header);
    agents.start();
    coordinator.start();
    const failure = await done;
    if (failure?.error instanceof RunError && trace)
      throw new RunError(`${failure.error.message}\nThe trace holds the run so far: gnd resume continues it.`);
    if (failure) throw failure.error;
    return coordinator.record;
  } finally {
    clearInterval(ticker);
    signal?.removeEventListener('abort', interrupt);
    await Promise.all([agents.close(), trace?.close()]);
  }
}

function checkTurnTimeout(seconds: number, { processes }: Transport): void {
  checkNumber('turn-timeout', seconds, 'a number of seconds above 0', (value) => value > 0);
  if (processes === 0)
    throw new InputError('--turn-timeout drops an agent process, and --agents 0 has none. Leave one out.');
}
