// Play under `async`, straight from its definition. It takes only the timers' rings and latencies from the product.
import { Timer } from '../../shared/run/timer.js';
import { BehavingGame } from './plain-dynamics.js';

/** Every step through `until`, each with the profile after it and, if its player moved, the move. Entry 0 is the start. */
export function playEvents(scenario, result, until) {
  const game = new BehavingGame(scenario, result);
  const events = scenario.requests.flatMap((request, player) => {
    const [timer, own] = [new Timer(request, result), []];
    for (timer.setAfter(0); timer.ring + timer.latency <= until; timer.advance())
      own.push({ player, time: timer.ring + timer.latency, limit: timer.ring - timer.latency });
    return own;
  });
  const steps = [{ time: 0, profile: game.initial }];
  for (const { player, time, limit } of events.sort(
    (one, other) => one.time - other.time || one.player - other.player,
  )) {
    const published = result.refresh > 0 ? result.refresh * Math.floor(limit / result.refresh) : limit;
    const seen = Math.max(
      0,
      steps.findLastIndex((step) => step.time <= published),
    );
    const now = steps.at(-1).profile;
    const { wouldMove, gain, reply } = game.respond(steps[seen].profile.with(player, now[player]), player);
    const moves = wouldMove && game.behaviours[player] !== 'stubborn';
    const move = moves && { step: steps.length, player: scenario.requests[player].id, gain, reply };
    steps.push({ time, seen, move, profile: moves ? now.with(player, reply) : now });
  }
  return { game, steps };
}
