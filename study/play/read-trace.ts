import type { RunObserver } from '../../coordinator/observer.js';
import { resolveOptions } from '../../coordinator/options.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { checkHeader, EntryChecker } from '../../coordinator/trace/entries.js';
import type { Position } from '../../coordinator/trace/frames.js';
import { TraceReader } from '../../coordinator/trace/reader.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { compileGame } from '../../shared/game/game.js';
import { ProtocolError } from '../../shared/protocol/protocol-error.js';
import type { Entry } from '../../shared/run/trace-entries.js';
import { InputError, messageOf } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { Pacer } from '../util/pacer.js';

interface ReadOptions {
  /** Leaves out what comes after this step. */
  toStep?: number;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** Rebuilds a run's record from its trace. `end` is where the trace's last whole frame ends. */
export async function readTrace(
  path: string,
  { toStep = Infinity, signal, onNote }: ReadOptions,
  observer: RunObserver = {},
): Promise<{ record: RunRecord; end: Position }> {
  const reader = new TraceReader(path);
  try {
    const record = readHeader(reader);
    const checker = new EntryChecker(record);
    observer.onHeader?.(record.header);
    const pacer = new Pacer();
    for (let value = reader.next(); value !== undefined; value = reader.next()) {
      const whole = checker.check(value);
      const entries = upTo(whole, toStep, record);
      for (const entry of entries) {
        record.apply(entry, observer.onStep);
        observer.onEntry?.(entry);
      }
      if (pacer.isDue) {
        observer.onProgress?.(record, []);
        await pacer.pause();
      }
      if (entries.at(-1) !== whole || signal?.aborted) return { record, end: reader.position };
    }
    if (reader.tornBytes > 0)
      onNote?.(
        `The trace ends in a torn write of ${counted(reader.tornBytes, 'byte')}, at offset ${reader.position.offset}. That tail is dropped.`,
      );
    return { record, end: reader.position };
  } catch (error) {
    throw error instanceof ProtocolError ? reader.damage(error.message) : error;
  } finally {
    reader.close();
  }
}

function readHeader(reader: TraceReader): RunRecord {
  const value = reader.next();
  if (value === undefined)
    throw new InputError(
      `The trace ${quote(reader.path)} is cut off at offset ${reader.position.offset}, before its scenario ends. Start the run again.`,
    );
  const header = checkHeader(value);
  try {
    const game = compileGame(checkScenario(JSON.parse(header.scenario), 'its scenario'));
    return new RunRecord({ ...header, options: resolveOptions(header.options, game) }, game);
  } catch (error) {
    throw reader.damage(messageOf(error).replace(/\.$/, ''));
  }
}

/** An entry as it is or, if it reaches beyond a step, what there is of it up to there and then a pause. */
function upTo(entry: Entry, step: number, { state }: RunRecord): Entry[] {
  if (entry.type === 'initial' || entry.type === 'foreign') return [entry];
  const pause: Entry = { type: 'pause', step, seconds: entry.seconds };
  if (entry.type !== 'moves') {
    // The steps that only confirmed an equilibrium do not count.
    const reach = entry.type === 'end' && entry.stop === 'converged' ? (state?.lastMoveStep ?? 0) : entry.step;
    return [reach <= step ? entry : pause];
  }
  const beyond = entry.moves.findIndex((move) => move.step > step);
  return beyond < 0 ? [entry] : [{ ...entry, moves: entry.moves.slice(0, beyond) }, pause];
}
