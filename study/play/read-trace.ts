import type { ModulePaths } from '../../agent/plugins/index.js';
import type { RunObserver } from '../../coordinator/observer.js';
import { resolveOptions } from '../../coordinator/options.js';
import type { PlayState } from '../../coordinator/state/play-state.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { checkHeader, EntryChecker } from '../../coordinator/trace/entries.js';
import type { Position } from '../../coordinator/trace/frames.js';
import { TraceReader } from '../../coordinator/trace/reader.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { compileGame, type Game } from '../../shared/game/game.js';
import { ProtocolError } from '../../shared/protocol/protocol-error.js';
import { BUILT_IN, ROLES, type Role } from '../../shared/run/modules.js';
import { isModulePath, RUN_OPTIONS, withDefaults, type Options } from '../../shared/run/options.js';
import { settingsFrom, type Entry, type Header } from '../../shared/run/trace-entries.js';
import { InputError, messageOf, RunError } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { Pacer } from '../../shared/util/pacer.js';
import { printable, quote, type OnNote } from '../../shared/util/text.js';
import { asPhase } from './begin.js';
import { modulesAgain } from './modules-again.js';
import { beginNextPhase } from './phases/next.js';

export interface ReadOptions extends ModulePaths {
  /** Leaves out what comes after this step. */
  toStep?: number;
  /** Keep what agents need to go on with the run. */
  toPlayOn?: boolean;
  /** Is given each phase but the last, once it is read. */
  onPastPhase?(reading: Reading): Promise<void> | void;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** One phase of a trace, or all of a run that has no other. */
export interface Reading {
  record: RunRecord;
  /** Read from the file afresh each time, as far as they were checked, for work that must not hold them all. */
  entries: Iterable<Entry>;
  /** Where the last whole frame that was read ends. */
  end: Position;
}

/** Rebuilds a run's record from its trace. With phases it gives the last, or the one that `toStep` falls in. */
export async function readTrace(
  path: string,
  { toStep = Infinity, toPlayOn = false, onPastPhase, signal, onNote, ...named }: ReadOptions,
  observer: RunObserver = {},
): Promise<Reading> {
  const reader = new TraceReader(path);
  try {
    const { header, game } = readHeader(reader);
    if (toStep < (header.fork?.step ?? 0))
      throw new InputError(
        `The trace ${quote(path)} is a fork that begins after step ${header.fork?.step}, so it has no step ${toStep}.`,
      );
    const modules = await modulesAgain(settingsFrom(header), named);
    let record = orDamaged(reader, () => new RunRecord(header, game, modules, toPlayOn));
    let checker = new EntryChecker(record);
    let [start, end] = [reader.position, reader.position];
    const reading = (): Reading => ({
      record,
      entries: { [Symbol.iterator]: entriesBetween.bind(null, path, start, end) },
      end,
    });
    observer.onHeader?.(header);
    const pacer = new Pacer();
    for (let value = reader.next(); value !== undefined; value = reader.next()) {
      if (record.ending && record.nextPhase && isRecord(value) && value.type === 'initial') {
        const next = orDamaged(reader, () => beginNextPhase(record));
        if (Number(next.header.fork?.step) >= toStep) return reading();
        await onPastPhase?.(reading());
        [record, checker, start] = [next, new EntryChecker(next), end];
        observer.onHeader?.(record.header);
      }
      const { entries, isCut } = upTo(checker.check(value), toStep, record);
      end = reader.position;
      for (const entry of entries) {
        record.apply(entry, observer.onStep);
        observer.onEntry?.(entry);
      }
      if (pacer.isDue) {
        observer.onProgress?.(record);
        await pacer.pause();
      }
      if (isCut || signal?.aborted) return reading();
    }
    if (reader.tornBytes > 0)
      onNote?.(
        `The trace ends in a torn write of ${counted(reader.tornBytes, 'byte')}, at offset ${reader.position.offset}. That tail is dropped.`,
      );
    return reading();
  } catch (error) {
    throw error instanceof ProtocolError ? reader.damage(error.message) : error;
  } finally {
    reader.close();
  }
}

function* entriesBetween(path: string, start: Position, end: Position): Generator<Entry> {
  const reader = new TraceReader(path);
  try {
    for (reader.position = start; reader.position.offset < end.offset;) yield reader.next() as Entry;
  } finally {
    reader.close();
  }
}

/** The state of a record that was read from a trace. */
export function stateOf({ state }: RunRecord, path: string): PlayState {
  if (state) return state;
  throw new InputError(
    `The trace ${quote(path)} ends before the initial profile. gnd resume plays the run from its start.`,
  );
}

/** That of the whole run, whatever its phases. */
export function firstStepOf({ header }: RunRecord): number {
  return header.plan ? 0 : (header.fork?.step ?? 0);
}

/** Refuses a step that a recorded run does not have. */
export function checkStep(
  flag: string,
  step: number,
  record: RunRecord,
  path: string,
  first = firstStepOf(record),
): number {
  if (Number.isInteger(step) && step >= first && step <= record.steps) return step;
  const range =
    first > record.steps ? 'no steps' : `the steps from ${formatNumber(first)} to ${formatNumber(record.steps)}`;
  throw new InputError(`--${flag} ${step} is outside the trace ${quote(path)}, which has ${range}.`);
}

function readHeader(reader: TraceReader): { header: Header; game: Game } {
  const value = reader.next();
  if (value === undefined)
    throw new InputError(
      `The trace ${quote(reader.path)} is cut off at offset ${reader.position.offset}, before its scenario ends. Start the run again.`,
    );
  const header = checkHeader(value, reader.format);
  const unknown = settingsFrom(header)
    .map(({ options }) => unknownSetting(options))
    .find(Boolean);
  if (unknown) {
    const fault = `The trace ${quote(reader.path)} has the ${unknown}, which this gnd-sim does not know`;
    throw new InputError(
      `${fault}. Open it with a newer gnd-sim: it was made by version ${printable(header.version)}.`,
    );
  }
  return orDamaged(reader, () => {
    const game = compileGame(checkScenario(JSON.parse(header.scenario), 'its scenario'));
    const options = resolveOptions(withDefaults(header.options), game, header.fork?.step);
    const { plan } = header;
    if (!plan) return { header: { ...header, options }, game };
    const phases = plan.phases.map((phase) => ({ ...phase, options: withDefaults(phase.options) }));
    const whole = { ...plan, scenario: plan.scenario ?? header.scenario, phases };
    return { header: asPhase({ ...header, options }, whole, 0), game };
  });
}

/** What a trace holds is checked as a user's input would be. */
function orDamaged<Value>(reader: TraceReader, make: () => Value): Value {
  try {
    return make();
  } catch (error) {
    throw error instanceof RunError ? error : reader.damage(messageOf(error).replace(/\.$/, ''));
  }
}

/** Passing over one would give the numbers of another game. */
function unknownSetting(options: Options): string | undefined {
  const option = Object.keys(options).find((name) => !Object.hasOwn(RUN_OPTIONS, name));
  if (option !== undefined) return `option ${quote(option)}`;
  const nameIn = (role: Role): string => String(options[role] ?? RUN_OPTIONS[role].default);
  const role = ROLES.find((one) => !BUILT_IN[one].includes(nameIn(one)) && !isModulePath(nameIn(one)));
  return role && `${role} ${quote(nameIn(role))}`;
}

/** An entry as it is or, if it reaches beyond a step, what there is of it up to there and then a pause. */
function upTo(entry: Entry, step: number, { state }: RunRecord): { entries: Entry[]; isCut?: boolean } {
  if (entry.type === 'initial' || entry.type === 'foreign' || step === Infinity) return { entries: [entry] };
  const pause: Entry = { type: 'pause', step, seconds: entry.seconds };
  if (entry.type !== 'moves') {
    // The steps that only confirmed an equilibrium do not count.
    const reach = entry.type === 'end' && entry.stop === 'converged' ? (state?.lastChangeStep ?? 0) : entry.step;
    return reach <= step ? { entries: [entry] } : { entries: [pause], isCut: true };
  }
  const isDue = (change: { step: number }): boolean => change.step <= step;
  const part = { ...entry, moves: entry.moves.filter(isDue), memories: entry.memories?.filter(isDue) };
  return part.moves.length < entry.moves.length ? { entries: [part, pause], isCut: true } : { entries: [part] };
}
