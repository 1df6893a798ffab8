// Play under delay, jitter and behaviours, and its measures, straight from their definitions.
import { hashedStream } from '../../shared/numeric/random.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { NaiveGame, SHARE, sum } from './naive.js';
import { turnOrderOf } from './turn-order.js';

/** A NaiveGame whose players behave as a result's `groups` say. */
export class BehavingGame extends NaiveGame {
  constructor(scenario, result) {
    super(scenario, result);
    this.result = result;
    const groups = Object.entries(result.groups ?? {});
    this.behaviours = this.requests.map(({ id }) => groups.find(([, { players }]) => players.includes(id))?.[0]);
  }

  shareOf(profile, player, id) {
    return super.toll(profile, player, id);
  }

  toll(profile, player, id) {
    const altruism = this.behaviours[player] === 'altruist' ? this.result.altruism : 0;
    const added = SHARE.marginal(this.costs.get(id), this.weightOf(player, id), this.weightsOn(profile, id, player));
    return (1 - altruism) * this.shareOf(profile, player, id) + altruism * added;
  }

  priceOf(reply, profile, player) {
    return sum(reply.map((id) => this.toll(profile, player, id)));
  }

  seenAt(step, player) {
    const { seed, delay, jitter } = this.result;
    return Math.max(0, step - 1 - delay - Math.floor(hashedStream(seed, 'jitter', player, step)() * (jitter + 1)));
  }

  /** Plays the result's steps. Gives the profile after each, and the moves with what came of them. */
  playAll() {
    const { rule, steps } = this.result;
    const order = turnOrderOf(this.result, this.players.length);
    const [profiles, moves] = [[this.initial], []];
    for (let step = 1; step <= steps; step++) {
      const asked = order ? [order(step)] : ruleTraits(rule).active(step, this.players.length, this.result);
      const [now, next] = [profiles[step - 1], [...profiles[step - 1]]];
      for (const player of asked.filter((one) => this.behaviours[one] !== 'stubborn')) {
        const seen = this.seenAt(step, player);
        const { wouldMove, gain, reply } = this.respond(profiles[seen].with(player, now[player]), player);
        if (!wouldMove) continue;
        next[player] = reply;
        moves.push({ step, index: player, player: this.requests[player].id, gain, reply, before: now[player], seen });
      }
      profiles.push(next);
    }
    for (const move of moves) {
      const { step, index, seen, before, reply } = move;
      move.missed = moves.filter((other) => other.index !== index && other.step > seen && other.step <= step).length;
      move.oldToll = this.priceOf(before, profiles[step], index);
      move.realGain = move.oldToll - this.priceOf(reply, profiles[step], index);
    }
    return { profiles, moves };
  }
}
