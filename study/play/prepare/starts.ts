import { Oracles } from '../../../agent/oracles/index.js';
import { cheapReply } from '../../../agent/oracles/oracle.js';
import { compileGame } from '../../../shared/game/game.js';
import { ReplyChecker } from '../../../shared/game/reply-checker.js';
import { toReply } from '../../../shared/game/request.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import { exp, log } from '../../../shared/numeric/portable-math.js';
import { hashedStream } from '../../../shared/numeric/random.js';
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
