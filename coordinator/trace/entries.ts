import { sameReply } from '../../shared/game/request.js';
import { isMemory, isMove, isReply } from '../../shared/protocol/guards.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import type { Move } from '../../shared/run/history.js';
import { ROLES } from '../../shared/run/modules.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { STOPS, type Entry, type Header, type MemoryChange } from '../../shared/run/trace-entries.js';
import { isCount, isNumber, isRecord } from '../../shared/util/guards.js';
import { MoveChecker } from '../agents/move-checker.js';
import type { PlayState } from '../state/play-state.js';
import type { RunRecord } from '../state/run-record.js';

/** Checks a header's form. Its scenario and options are checked as a user's would be. */
export function checkHeader(value: unknown, format: Header['format'] | undefined): Header {
  requireThat(isRecord(value) && value.format === format, 'it is not a header of the format that the first line names');
  const { version, engine, scenario, options, rho, ruleHash } = value;
  const hasTexts =
    typeof version === 'string' && typeof scenario === 'string' && (ruleHash === null || typeof ruleHash === 'string');
  requireThat(hasTexts && isCount(engine) && isRecord(options) && isNumber(rho), 'its header lacks a field');
  for (const role of ROLES) requireThat(typeof (value[`${role}Hash`] ?? '') === 'string', `its ${role} has no hash`);
  requireThat(typeof (value.improving ?? true) === 'boolean', 'it does not say whether its strategy is improving');
  requireThat(value.edits === undefined || isEdits(value.edits), 'its edits are not well formed');
  requireThat(value.plan === undefined || isPlan(value.plan, options), 'its plan of phases is not well formed');
  requireThat(value.fork === undefined || isFork(value.fork), 'it does not say where its fork begins');
  return value as unknown as Header;
}

function isPlan(value: unknown, firstOptions: Record<string, unknown>): boolean {
  if (!isRecord(value) || !isText(value.scenario ?? '') || !Array.isArray(value.phases)) return false;
  let { rule } = firstOptions;
  return value.phases.every((phase) => {
    if (!isRecord(phase) || !isRecord(phase.options)) return false;
    const { name, at = 0, atTime, options, edits, patch = '', features, improving = true } = phase;
    const isOnTime = atTime === undefined || (isNumber(atTime) && isText(rule) && ruleTraits(rule).hasClock);
    rule = options.rule;
    const hasTexts = areTexts([name, patch, ...ROLES.map((role) => phase[`${role}Hash`] ?? '')]) && areTexts(features);
    const hasLimits = isCount(options.maxSteps ?? 0) && isNumber(options.maxTime ?? 0);
    return hasTexts && hasLimits && isCount(at) && isOnTime && isEdits(edits) && typeof improving === 'boolean';
  });
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function areTexts(value: unknown): boolean {
  return Array.isArray(value) && value.every(isText);
}

/** Passing over an unknown edit would give another game. */
function isEdits(value: unknown): boolean {
  const fits = ([name, edit]: [string, unknown]): boolean =>
    /^(close|drop)$/.test(name) ? areTexts(edit) : /^(alpha|sigmaScale|weightScale|menu)$/.test(name) && isNumber(edit);
  return isRecord(value) && Object.entries(value).every(fits);
}

function isFork(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { parent, step, displaced, earliestSeen, recent, time = 0, memories = [] } = value;
  const isChange = (move: unknown): boolean => isRecord(move) && isReply(move.before) && isMove(move);
  const hasCounts = isCount(step) && isCount(displaced) && isCount(earliestSeen) && earliestSeen <= step;
  const hasRest = isNumber(time) && time >= 0 && Array.isArray(memories) && memories.every(isMemoryChange);
  return typeof parent === 'string' && hasCounts && hasRest && Array.isArray(recent) && recent.every(isChange);
}

function isMemoryChange(value: unknown): value is MemoryChange {
  return isRecord(value) && isCount(value.step) && isCount(value.player) && isMemory(value.memory);
}

function isAccount(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { name, players, moves, questions, waitedSeconds, joinedAt, lostAt } = value;
  const hasCounts = [players, moves, questions, joinedAt, lostAt === null ? 0 : lostAt].every(isCount);
  return typeof name === 'string' && hasCounts && isNumber(waitedSeconds);
}

/** Checks that each value read from a trace can follow what a record holds so far. Faults are ProtocolErrors. */
export class EntryChecker {
  private readonly moveChecker: MoveChecker;

  constructor(private readonly record: RunRecord) {
    this.moveChecker = new MoveChecker(record.game, record.pricing);
  }

  check(value: unknown): Entry {
    const { state, ending } = this.record;
    requireThat(isRecord(value) && !ending, 'it is not an entry of this run');
    if (value.type === 'foreign') {
      requireThat(typeof value.agent === 'string', 'it names no agent');
    } else if (!state) {
      requireThat(
        value.type === 'initial' && isCount(value.processes) && isNumber(value.seconds),
        'it is not the initial profile',
      );
      this.checkInitial(value.replies);
    } else if (value.type === 'moves') {
      requireThat(isNumber(value.seconds), 'it has no time');
      this.checkMoves(value.moves, state.step);
      this.checkTimes(value.moves as Move[], state);
      this.checkMemories(value.memories ?? [], state.step);
    } else {
      const isEnding =
        value.type === 'end' &&
        STOPS.some((stop) => stop === value.stop) &&
        isNumber(value.regret) &&
        (value.saving === undefined || isNumber(value.saving)) &&
        (value.learningRegret === null || isNumber(value.learningRegret));
      requireThat((isEnding || value.type === 'pause') && isNumber(value.seconds), 'it is no known kind of entry');
      const { agents = [] } = value;
      requireThat(Array.isArray(agents) && agents.every(isAccount), 'its account of the agents is not well formed');
      requireThat(isCount(value.step) && value.step >= state.step, 'its step lies in the past');
    }
    return value as unknown as Entry;
  }

  private checkInitial(replies: unknown): void {
    requireThat(
      Array.isArray(replies) && replies.length === this.record.game.players.length && replies.every(isReply),
      'it does not hold one reply for each player',
    );
    replies.forEach((reply, player) => this.moveChecker.checkReply(player, reply));
    const { fork } = this.record.header;
    if (!fork) return;
    this.checkMoves(fork.recent, fork.earliestSeen);
    const now = [...replies];
    for (const { step, player, reply, before } of fork.recent.toReversed()) {
      requireThat(step <= fork.step && sameReply(now[player], reply), "its parent's last moves do not lead to it");
      this.moveChecker.checkReply(player, (now[player] = before));
    }
  }

  private checkTimes(moves: readonly Move[], { clock }: PlayState): void {
    for (const { step, player, seen, time } of moves) {
      const stamp = clock?.stampOf(step);
      const isOnTime = clock
        ? clock.playerAt(step) === player && seen === stamp?.seen && time === stamp?.time
        : time === undefined;
      requireThat(isOnTime, 'a move in it is not on the clock that its seed gives');
    }
  }

  private checkMemories(changes: unknown, stepBefore: number): void {
    requireThat(Array.isArray(changes) && changes.every(isMemoryChange), 'it holds something that is not a memory');
    changes.forEach(({ step, player }, index) => {
      requireThat(this.record.pricing.followsStrategy(player), 'it gives a memory to a player without a strategy');
      requireThat(step >= (changes[index - 1]?.step ?? stepBefore + 1), 'its memories are out of order');
    });
  }

  private checkMoves(moves: unknown, stepBefore: number): void {
    requireThat(Array.isArray(moves) && moves.every(isMove), 'it holds something that is not a move');
    let previous = { step: stepBefore, player: Infinity };
    for (const move of moves) {
      const { step, player, reply, seen } = move;
      requireThat(player < this.record.game.players.length, 'it moves a player that does not exist');
      requireThat(
        step > previous.step || (step === previous.step && player > previous.player),
        'its moves are out of order',
      );
      requireThat(seen === undefined || (isCount(seen) && seen < step), 'a mover in it has seen the future');
      this.moveChecker.checkReply(player, reply);
      previous = move;
    }
  }
}
