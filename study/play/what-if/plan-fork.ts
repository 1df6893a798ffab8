// A fork, as a function of its parent's record and of the changes. `gnd fork` and each later phase of a run begin here.
import type { PlayState } from '../../../coordinator/state/play-state.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { withPlainEdits } from '../../../scenarios/edit.js';
import { compileGame, namedProfile, type Game } from '../../../shared/game/game.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { Clock, scheduleOf } from '../../../shared/run/clock.js';
import type { Options } from '../../../shared/run/options.js';
import { ruleTraits } from '../../../shared/run/rules.js';
import type { Point } from '../../../shared/run/schedule.js';
import type { Fork, MemoryChange } from '../../../shared/run/trace-entries.js';
import { withMenus } from '../prepare/menus.js';
import { withStarts } from '../prepare/starts.js';

export interface ForkChanges extends Edits {
  /** Before the edits. Players and resources are matched by their ids. */
  scenario: Scenario;
  /** Gives the fork's options, once its game is known. */
  optionsFor(game: Game): Options;
  /** Whether its strategy is the parent's, so that players keep their memory. */
  keepsStrategy(options: Options): boolean;
}

export interface ForkPlan {
  /** With the first profile as each request's `start`, but for the players who are displaced. */
  scenario: Scenario;
  game: Game;
  options: Options;
  fork: Fork;
}

const CLOCK_OPTIONS = ['rule', 'seed', 'interval', 'timer', 'latency', 'latencySpread', 'refresh'] as const;

/** The fork begins at a point that is not before the parent's `steps`. The parent is only read. */
export function planFork(parent: RunRecord, { step, time }: Point, changes: ForkChanges): ForkPlan {
  const state = parent.state as PlayState;
  const started = withStarts(
    withPlainEdits(changes.scenario, changes),
    namedProfile(parent.game, state.history.latest),
  );
  const scenario = withMenus(started.scenario, changes.menu);
  const game = compileGame(scenario);
  const options = changes.optionsFor(game);
  const point = { step, ...(ruleTraits(options.rule).hasClock && { time: time ?? 0 }) };
  const earliestSeen = earliestSeenIn(parent, point, game, options);
  const fork: Fork = {
    parent: state.digest.hex(),
    ...point,
    displaced: started.displaced,
    earliestSeen,
    recent: state.history.changesAfter(earliestSeen),
  };
  const memories = changes.keepsStrategy(options) ? memoriesIn(game, parent, step) : [];
  return { scenario, game, options, fork: memories.length > 0 ? { ...fork, memories } : fork };
}

/** The point after a step, or at a time, at or beyond the end of a record. Steps and time pass, and nobody is asked. */
export function pointAfter(record: RunRecord, { at = 0, atTime = 0 }: { at?: number; atTime?: number }): Point {
  const { game, header, steps } = record;
  const time = (record.state as PlayState).timeOf(steps);
  if (time === null || (at <= steps && atTime <= time)) return { step: Math.max(at, steps), time };
  const clock = new Clock(game, header.options, { step: steps, time, earliestSeen: steps });
  if (atTime > time) return { step: steps + clock.stepsBetween(time, atTime), time: atTime };
  clock.passTo(at);
  return { step: at, time: clock.timeOf(at) };
}

/** Nobody forgets what it knew. After an edit, or on another clock, everyone has the fork's first profile. */
function earliestSeenIn(parent: RunRecord, point: Point, game: Game, options: Options): number {
  const { options: before, fork } = parent.header;
  const hasClock = [before, options].some(({ rule }) => ruleTraits(rule).hasClock);
  const keepsClock = !hasClock || CLOCK_OPTIONS.every((name) => before[name] === options[name]);
  if (!parent.schedule.isStale || !keepsClock || !playsAlike(game, parent.game)) return point.step;
  const origin = { ...point, earliestSeen: fork?.earliestSeen ?? 0 };
  return Math.max(...[before, options].map((one) => scheduleOf(game, one, origin).earliestSeenAt(point.step + 1)));
}

/** Whether two games are one, whatever their names and starts. */
function playsAlike(one: Game, other: Game): boolean {
  const [text, otherText] = [one, other].map(({ network, resourceIds, costs, players }) => {
    const plain = players.map((player) => ({ ...player, start: null, weights: [...(player.weights ?? [])].sort() }));
    const { nodeCount, directed, costsOnNodes, edgeSource, edgeTarget, through } = network;
    return JSON.stringify([
      nodeCount,
      directed,
      costsOnNodes,
      `${edgeSource} ${edgeTarget} ${through}`,
      resourceIds,
      costs,
      plain,
    ]);
  });
  return text === otherText;
}

function memoriesIn(game: Game, parent: RunRecord, step: number): MemoryChange[] {
  const kept = [...(parent.state as PlayState).memories.after(parent.steps)];
  const byId = new Map(kept.map(([player, memory]) => [parent.game.players[player].id, memory]));
  return game.players.flatMap(({ id }, player) => {
    const memory = byId.get(id);
    return memory === undefined ? [] : { step, player, memory };
  });
}
