import { weightOn } from '../game/player.js';
import { Profile } from '../game/profile.js';
import { eachDifference, type Reply } from '../game/request.js';
import { tollOf } from '../game/tolls.js';
import type { GroupName } from '../run/behaviours.js';
import { newsAgeOf } from '../run/clock.js';
import type { Change, History } from '../run/history.js';
import type { Pricing } from '../run/pricing.js';
import { FROM_THE_START, seenBy, type Origin } from '../run/schedule.js';
import type { Sharing } from '../sharing/sharing.js';
import { memoised } from '../util/memo.js';

export interface ExplainedResource {
  id: string;
  /** As the mover saw it. */
  toll: number;
  /** As it stood at the end of the step. */
  realToll: number;
}

export interface ExplainedMove {
  player: string;
  /** Only for an altruist, whose tolls and gains count what it adds to the cost. */
  behaviour?: 'altruist';
  /** The step whose profile it responded to. */
  seen: number;
  /** Only on a clock: the time of the step, and how many milliseconds old the mover's news was by then. */
  time?: number;
  newsAge?: number;
  /** Only if it follows one. The tolls are then what it saw, and need not be why it moved. */
  strategy?: string;
  missed: number;
  gain: number;
  realGain: number;
  /** How much more all other players pay, at the end of the step, than if it had stayed. */
  othersPay: number;
  left: ExplainedResource[];
  joined: ExplainedResource[];
  kept: ExplainedResource[];
}

export interface ExplainedPlayer {
  id: string;
  /** Unless it is selfish. An altruist's tolls count what it adds to the cost, so they are more than it pays. */
  behaviour?: Exclude<GroupName, 'selfish'>;
  /** Its exact shares, as in a result's payments. */
  pays: number;
  reply: Omit<ExplainedResource, 'realToll'>[];
  /** What its oracle finds. */
  best: Omit<ExplainedResource, 'realToll'>[];
}

/** `gnd-explanation/1`. docs/what-if.md describes each field. */
export interface Explanation {
  format: 'gnd-explanation/1';
  step: number;
  costBefore: number;
  costAfter: number;
  moves: ExplainedMove[];
  player?: ExplainedPlayer;
}

/**
 * The moves of a step, toll by toll. The history must reach back to all that their players saw, and is not changed.
 * `origin` is a fork's. With `only`, it is that player's move alone.
 */
export function explainMoves(
  history: History,
  pricing: Pricing,
  step: number,
  origin: Origin = FROM_THE_START,
  only?: number,
): ExplainedMove[] {
  const { game } = history.profile;
  const changes = history
    .changesAfter(step - 1)
    .filter((change) => change.step === step && change.player === (only ?? change.player));
  // Only the movers' resources are priced, which is far quicker under real exponents.
  const priced = new Set(changes.flatMap(({ before, reply }) => [...before, ...reply]));
  const onPriced = (reply: Reply): Reply => reply.filter((resource) => priced.has(resource));
  const viewAfter = memoised(Infinity, (seen: number) => {
    const { replies, moves } = history.snapshot(seen);
    const profile = new Profile(game, replies.map(onPriced));
    return { tolls: pricing.tolls(profile), since: moves.filter((move) => move.step <= step) };
  });
  const end = new Profile(game, history.snapshot(step).replies.map(onPriced));
  const shares = pricing.exactShares(end);
  const realTolls = pricing.tolls(end, pricing.options.shares === 'sampled' ? shares : undefined);

  return changes.map((change) => {
    const { player, before, reply, gain } = change;
    const seen = seenBy(change, pricing.options, origin);
    const { tolls, since } = viewAfter(seen);
    const [asSeen, real] = [tolls.of(player), realTolls.of(player)];
    const explain = (resources: Reply): ExplainedResource[] =>
      resources.map((one) => ({ id: game.resourceIds[one], toll: asSeen.at(one), realToll: real.at(one) }));
    const lists = {
      left: explain(before.filter((resource) => !reply.includes(resource))),
      joined: explain(reply.filter((resource) => !before.includes(resource))),
      kept: explain(reply.filter((resource) => before.includes(resource))),
    };
    const realGain = tollOf(before, real) - tollOf(reply, real);
    const missed = since.filter((move) => move.player !== player).length;
    return {
      player: game.players[player].id,
      ...(pricing.traitsOf(player).mindsOthers && { behaviour: 'altruist' as const }),
      seen,
      ...(change.time !== undefined && {
        time: change.time,
        newsAge: newsAgeOf(game.players[player], change.time, pricing.options, origin),
      }),
      ...(pricing.followsStrategy(player) && { strategy: pricing.options.strategy }),
      missed,
      gain,
      realGain,
      othersPay: costToOthers(end, shares, change),
      ...lists,
    };
  });
}

function costToOthers(profile: Profile, shares: Sharing, { player, before, reply }: Change): number {
  const changed = new Set<number>();
  eachDifference(before, reply, (resource) => changed.add(resource));
  const othersPay = (): number => {
    let sum = 0;
    profile.replies.forEach((resources, other) => {
      for (const resource of resources)
        if (other !== player && changed.has(resource))
          sum += shares.staying(resource, weightOn(profile.game.players[other], resource), other);
    });
    return sum;
  };
  profile.move(player, before);
  const hadItStayed = othersPay();
  profile.move(player, reply);
  return othersPay() - hadItStayed;
}
