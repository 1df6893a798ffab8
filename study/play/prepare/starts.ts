import { Oracles } from '../../../agent/oracles/index.js';
import { cheapReply } from '../../../agent/oracles/oracle.js';
import { compileGame, namedReply, type Game } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import { toReply, type Reply } from '../../../shared/game/request.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import { exp, log } from '../../../shared/numeric/portable-math.js';
import { hashedStream } from '../../../shared/numeric/random.js';
import { drawnOrder } from '../../../shared/run/behaviours.js';
import type { Options } from '../../../shared/run/options.js';
import { Pricing } from '../../../shared/run/pricing.js';
import type { OwnSharing } from '../../../shared/sharing/own.js';
import { memoised } from '../../../shared/util/memo.js';

const DEAREST_RANDOM_TOLL = 1000;

/** Gives each request its reply in a profile as its `start`, matched by ids. `displaced` counts those that get none. */
export function withStarts(
  scenario: Scenario,
  profile: Readonly<Record<string, readonly string[]>>,
): { scenario: Scenario; displaced: number } {
  const { players, network, resourceIds } = compileGame(scenario);
  const indices = new Map(resourceIds.map((id, resource) => [id, resource]));
  const checker = new ReplyChecker(network);
  let displaced = 0;
  const requests = scenario.requests.map((request, player) => {
    const ids = Object.hasOwn(profile, request.id) ? profile[request.id] : undefined;
    const reply = ids && toReply(ids.map((id) => indices.get(id) ?? -1));
    if (reply && reply[0] !== -1 && checker.serves(players[player].request, reply))
      return { ...request, start: reply.map((resource) => resourceIds[resource]) };
    displaced++;
    return request;
  });
  return { scenario: { ...scenario, requests }, displaced };
}

export function withoutStarts(scenario: Scenario): Scenario {
  return { ...scenario, requests: scenario.requests.map((request) => ({ ...request, start: undefined })) };
}

/** Each player without a `start` gets its cheapest reply under tolls of its own, log-uniform from 1 to 1,000. */
export function withRandomStarts(scenario: Scenario, seed: string): Scenario {
  const { players, network, resourceIds } = compileGame(scenario);
  const oracles = new Oracles(network);
  const requests = scenario.requests.map((request, player) => {
    if (request.start) return request;
    const random = hashedStream(seed, 'start', request.id);
    // Drawn as the search reaches them, so that a player costs no more than its search.
    const at = memoised<number, number>(Infinity, () => exp(random() * log(DEAREST_RANDOM_TOLL)));
    const reply = cheapReply(oracles.for(players[player].request), { at });
    return { ...request, start: reply.map((resource) => resourceIds[resource]) };
  });
  return { ...scenario, requests };
}

/** The players without a `start` arrive one by one. Each takes its oracle's reply to what it would pay among those who are there. */
export function withArrivals(scenario: Scenario, game: Game, options: Options, own?: OwnSharing): Scenario {
  const { players, network } = game;
  const [oracles, pricing] = [new Oracles(network), new Pricing(game, options, own)];
  const profile = new Profile(
    game,
    players.map(({ start = [] }) => start),
  );
  const tolls = pricing.tolls(profile);
  for (const player of drawnOrder(game, options.seed, 'arrival', (one) => !players[one].start))
    profile.move(player, cheapReply(oracles.for(players[player].request), pricing.forOracle(player, tolls.of(player))));
  return withProfile(scenario, game, profile.replies);
}

/** Gives each request its reply as its `start`. */
export function withProfile(scenario: Scenario, game: Game, replies: readonly Reply[]): Scenario {
  return {
    ...scenario,
    requests: scenario.requests.map((request, player) => ({ ...request, start: namedReply(game, replies[player]) })),
  };
}
