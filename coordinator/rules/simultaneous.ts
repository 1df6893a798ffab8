import type { Decision } from '../../shared/protocol/messages.js';
import { RULE_TRAITS } from '../../shared/run/rules.js';
import { pollTurn } from '../steps/poll.js';
import type { Rule } from './rule.js';

/** Each player with the probability `activation`, all responding to the same profile. */
export const simultaneous: Rule = {
  *play(loop) {
    const { game, options, state } = loop;
    while (loop.isRunning) {
      const step = loop.nextStep;
      const active = RULE_TRAITS.simultaneous.active(step, game.players.length, options);
      // The turn of an idle player is known, unless a strategy may keep something of it.
      const players = active.filter((player) => !loop.isIdle(player) || state.pricing.followsStrategy(player));
      // In the order of what they have seen, so that under jitter an agent winds its profile through once.
      const asked = players
        .map((player) => ({ player, seen: state.schedule.seenAt(step, player) }))
        .sort((one, other) => one.seen - other.seen)
        .map(({ player }) => player);
      const decisions = new Map((yield* pollTurn(loop, asked)).map((decision, index) => [asked[index], decision]));
      loop.endTurns(
        players,
        players.map((player) => decisions.get(player) as Decision),
      );
    }
  },
};
