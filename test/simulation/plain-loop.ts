// Goes through a run one step at a time, and holds each to what the players would do. It takes only the seed's draws
// from the product: whose turn it is, each turn's delay and lot, and who has which behaviour.
import assert from 'node:assert/strict';
import { compileGame } from '../../shared/game/game.js';
import { hashedStream } from '../../shared/numeric/random.js';
import { behavioursOf } from '../../shared/run/behaviours.js';
import { scheduleOf } from '../../shared/run/clock.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { initialRepliesIn, movesIn } from '../../shared/run/trace-entries.js';
import { range, sum } from '../support/naive.js';
import { PlainPlayers, priceOf } from './plain-players.js';

/** The player who moves has the highest score among those who would. */
const SCORES = {
  'max-gain': ({ gain }) => gain,
  'max-ratio': ({ gain, pays }) => gain / pays,
  heaviest: ({ weight }) => weight,
};

/** The moves of each step, and the profile after it. `earlier` are those of a fork's parent, or of the phase before. */
export function stepsOf({ fork }, entries, lastStep, earlier = []) {
  const before = range(fork?.step ?? 0).map((step) => earlier[step] ?? earlier.at(-1));
  const profiles = [...before, initialRepliesIn(entries)];
  const moves = Array.from({ length: lastStep + 1 }, () => []);
  for (const move of movesIn(entries)) moves[move.step].push(move);
  for (let step = profiles.length; step <= lastStep; step++)
    profiles.push(moves[step].reduce((profile, { player, reply }) => profile.with(player, reply), profiles.at(-1)));
  return { moves, profiles };
}

export class PlainLoop {
  constructor(header, { moves, profiles }) {
    const [scenario, { options, fork }] = [JSON.parse(header.scenario), header];
    Object.assign(this, { options, moves, profiles, requests: scenario.requests });
    [this.firstStep, this.earliestSeen] = [fork?.step ?? 0, fork?.earliestSeen ?? 0];
    this.isImproving = options.strategy !== 'fictitious';
    this.traits = ruleTraits(options.rule);
    this.schedule = scheduleOf(compileGame(scenario), options, fork);
    this.order = this.schedule.playerAt;
    this.game = new PlainPlayers(scenario, options, behavioursOf(compileGame(scenario), options));
    // Of a toll. A gain this small may go either way, and real exponents' Shapley shares come from a quadrature.
    const hasRealExponent = /"alpha":\d+\.\d/.test(header.scenario);
    this.tolerance = hasRealExponent && options.sharing === 'shapley' ? 1e-5 : 1e-8;
    this.isPriced = !this.traits.learns && options.shares === 'exact';
  }

  /** Throws at the first step that is wrong, or else at a figure of the result that does not follow from the steps. */
  check(result) {
    for (let step = this.firstStep + 1; this.isPriced && step < this.moves.length; step++) {
      try {
        this.checkStep(step);
      } catch (cause) {
        throw new Error(`at step ${step}, against the plain loop: ${cause.message}`, { cause });
      }
    }
    const costs = this.profiles.slice(this.firstStep, result.steps + 1).map((profile) => this.game.cost(profile));
    this.assertClose(result.last.cost, costs.at(-1), 'the last cost');
    this.assertClose(result.best.cost, Math.min(...costs), 'the best cost');
    this.assertClose(result.meanCost, this.meanOf(costs, result.time), 'the mean cost');
    if (!this.isPriced || result.stop !== 'converged') return;
    for (const player of this.game.players)
      assert(
        !this.respond(player, this.profiles.length, this.profiles.length - 1).mustMove,
        'it converged with a gain left',
      );
  }

  /** Of the costs at the ends of the steps or, on a clock, of each for as long as it stood. */
  meanOf(costs, end) {
    if (end === null) return costs.length > 1 ? sum(costs.slice(1)) / (costs.length - 1) : costs[0];
    const times = [...costs.map((_, own) => this.schedule.timeOf(this.firstStep + own)), end];
    assert(times.at(-2) <= (this.options.maxTime ?? Infinity), 'a step is later than the time limit');
    const area = sum(costs.map((cost, own) => cost * (times[own + 1] - times[own])));
    return end > times[0] ? area / (end - times[0]) : costs.at(-1);
  }

  /** What a strategy makes of its turn is left to the undisturbed run. An improving one may only decline to move. */
  followsStrategy(player) {
    const { strategy, adopters } = this.options;
    return strategy !== 'best' && this.game.behaviours[player] === (adopters < 1 ? 'adopter' : 'selfish');
  }

  checkStep(step) {
    const { traits, order, options, game } = this;
    const moves = this.moves[step];
    for (const move of moves) this.checkMove(move);
    const asked = order ? [order(step)] : traits.active?.(step, game.players.length, options);
    if (!asked) return this.checkSelection(step);
    for (const { player } of moves) assert(asked.includes(player), `player ${player} moved out of turn`);
    for (const player of asked) if (!moves.some((move) => move.player === player)) this.checkPass(player, step);
  }

  checkMove({ step, player, gain, reply, seen }) {
    assert(this.game.behaviours[player] !== 'stubborn', `the stubborn player ${player} moved`);
    const response = this.respond(player, step, seen);
    const { tolls, pays, least } = response;
    if (!tolls) return;
    const price = priceOf(reply, tolls);
    this.assertClose(gain, this.gainOf(pays, price), `the gain of player ${player}`, Math.max(pays, price));
    // With no turns, a player draws as if its turn had come just after what it saw.
    const drawn = this.draw(player, this.traits.reproducible ? step : seen + 1, response);
    if (drawn) return assert.deepEqual(reply, drawn, `player ${player} did not move to the reply that it drew`);
    if (this.followsStrategy(player) && !this.isImproving) return;
    assert(gain > 0, `player ${player} moved with no gain`);
    const most = Math.min(price, this.options.oracleFactor * (least ?? price));
    this.assertClose(price, most, `the toll of the new reply of player ${player}`, pays);
  }

  checkPass(player, step) {
    const response = this.respond(player, step);
    const drawn = this.draw(player, step, response);
    if (drawn) assert.deepEqual(this.profiles[step][player], drawn, `player ${player} drew a move, and stayed`);
    else if (!this.followsStrategy(player))
      assert(!response.mustMove, `player ${player} passed up a gain of ${response.gain}`);
  }

  checkSelection(step) {
    const [score, moves] = [SCORES[this.options.rule], this.moves[step]];
    if (this.traits.oneAtATime) assert.equal(moves.length, 1, 'one player is to move at each step');
    if (!score) return;
    const responses = this.game.players.map((player) => this.respond(player, step));
    const { pays = 0, weight } = responses[moves[0].player];
    const chosen = score({ pays, weight, gain: moves[0].gain });
    // Among equal scores, rounding decides.
    for (const rival of responses.filter(({ mustMove }) => mustMove && pays > 0)) {
      const surely = score({ ...rival, gain: rival.gain - this.tolerance * (rival.pays + pays) });
      assert(surely <= chosen, `player ${rival.player} ranks above the one that moved`);
    }
  }

  /** The player sees the others as they were, and its own reply as it is. */
  respond(player, step, seen = Math.max(this.earliestSeen, this.schedule.seenAt(step, player))) {
    const { game, profiles } = this;
    const tolls = game.behaviours[player] === 'stubborn' ? undefined : game.tolls(profiles[seen], player);
    if (!tolls) return {};
    const [pays, least] = [priceOf(profiles[step - 1][player], tolls), game.leastToll(player, tolls)];
    // The least that it is sure to find.
    const gain = this.gainOf(pays, this.options.oracleFactor * (least ?? pays));
    const { weight = 1 } = this.requests[player];
    return { player, weight, tolls, pays, least, gain, mustMove: gain > this.tolerance * pays };
  }

  gainOf(pays, price) {
    const { epsilon } = this.options;
    return pays - (price * (1 + epsilon)) / (1 - epsilon);
  }

  /** The reply that logit choice gives, if there is a temperature. */
  draw(player, step, { tolls, least }) {
    const { temperature, cool, seed } = this.options;
    const heat = temperature * Math.max(0, 1 - step / (cool ?? Infinity));
    if (heat === 0 || !tolls) return undefined;
    const replies = this.game.listed(player);
    const odds = replies.map((reply) => Math.exp((least - priceOf(reply, tolls)) / heat));
    let lot = hashedStream(seed, 'logit', player, step)() * sum(odds);
    return replies.find((_, place) => (lot -= odds[place]) < 0);
  }

  assertClose(actual, expected, what, scale = expected) {
    assert(Math.abs(actual - expected) <= this.tolerance * scale, `${what} is ${actual}, and should be ${expected}`);
  }
}
