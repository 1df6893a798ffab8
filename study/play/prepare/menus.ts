import { Oracles } from '../../../agent/oracles/index.js';
import { cheapReply, type Oracle } from '../../../agent/oracles/oracle.js';
import { checkScenario } from '../../../scenarios/check/index.js';
import { compileGame } from '../../../shared/game/game.js';
import { sameReply, type Reply } from '../../../shared/game/request.js';
import type { Scenario, ScenarioRequest } from '../../../shared/game/scenario.js';
import { tollOf, tollsAlone, type Tolls } from '../../../shared/game/tolls.js';

/** Each time that a reply is found, the tolls on it rise by this factor. */
const RAISE = 1.5;
/** The search for one more reply ends after this many that are known. By then their tolls have risen 3,000 times. */
const MOST_REPEATS = 20;
/** A free resource is raised as if it cost this part of the first reply. */
const FREE_TOLL = 1e-3;
const DEAREST_TOLL = 1e300;

/** Turns every request on the graph into a choice of at most `size` replies, and its `start` if that is not among them. */
export function withMenus(scenario: Scenario, size: number | undefined): Scenario {
  if (size === undefined) return scenario;
  const game = compileGame(scenario);
  const oracles = new Oracles(game.network);
  const requests = scenario.requests.map((request, index): ScenarioRequest => {
    if (request.type === 'job' || request.type === 'choice') return request;
    const player = game.players[index];
    const menu = goodReplies(oracles.for(player.request), tollsAlone(game, player), size);
    if (player.start && !menu.some((reply) => sameReply(reply, player.start ?? []))) menu.push(player.start);
    const { id, weight, weights, start, behaviour, interval, latency } = request;
    const replies = menu.map((reply) => reply.map((resource) => game.resourceIds[resource]));
    return { id, type: 'choice', replies, weight, weights, start, behaviour, interval, latency };
  });
  return checkScenario({ ...scenario, requests }, `${scenario.name}, with --menu ${size}`);
}

/** The penalty method for alternative routes: ask the oracle again, with the replies so far made dearer. */
function goodReplies(oracle: Oracle, tolls: Tolls, size: number): Reply[] {
  const raised = new Map<number, number>();
  const menu = [cheapReply(oracle, tolls)];
  const least = FREE_TOLL * (tollOf(menu[0], tolls) || 1);
  const at = (resource: number): number => raised.get(resource) ?? tolls.at(resource);
  for (let [reply, repeats] = [menu[0], 0]; menu.length < size && repeats < MOST_REPEATS;) {
    for (const resource of reply) raised.set(resource, Math.min(RAISE * Math.max(at(resource), least), DEAREST_TOLL));
    const next = (reply = cheapReply(oracle, { at }));
    repeats = menu.some((known) => sameReply(known, next)) ? repeats + 1 : 0;
    if (repeats === 0) menu.push(next);
  }
  return menu;
}
