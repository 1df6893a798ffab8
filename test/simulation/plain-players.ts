// What players pay and could pay, straight from the definitions. A profile is an array of replies of resource indices.
import { resourcesOf } from '../../shared/game/scenario.js';
import { costAt, range, SHARE, sum } from '../support/naive.js';
import byRootOfWeight from './by-root-of-weight.js';

/** Shapley shares are found by going through the subsets of the other users. */
const MOST_OTHERS = 8;

const ownShare = (cost, weight, others) => byRootOfWeight({ weight, others, cost: (load) => costAt(cost, load) });

export class PlainPlayers {
  /** Tolls by player, resource and other users, since most of them come up again and again. */
  known = new Map();

  constructor(scenario, options, behaviours) {
    Object.assign(this, { scenario, options, behaviours });
    this.resources = resourcesOf(scenario).map(({ id, cost = scenario.cost }) => ({ id, cost }));
    this.players = range(scenario.requests.length);
  }

  weightOf(player, resource) {
    const { weights, weight = 1 } = this.scenario.requests[player];
    return weights?.[this.resources[resource].id] ?? weight;
  }

  usersOf(profile) {
    const users = this.resources.map(() => []);
    profile.forEach((reply, player) => reply.forEach((resource) => users[resource].push(player)));
    return users;
  }

  cost(profile) {
    const loads = this.usersOf(profile).map((users, at) => sum(users.map((user) => this.weightOf(user, at))));
    return sum(loads.map((load, resource) => costAt(this.resources[resource].cost, load)));
  }

  /** What each resource would cost the player, in its own terms. Undefined where a crowd makes that too slow. */
  tolls(profile, player) {
    const others = this.usersOf(profile.with(player, []));
    if (this.options.sharing === 'shapley' && others.some(({ length }) => length > MOST_OTHERS)) return undefined;
    return others.map((users, resource) => {
      const key = `${player} ${resource} ${users}`;
      if (!this.known.has(key)) this.known.set(key, this.toll(player, resource, users));
      return this.known.get(key);
    });
  }

  toll(player, resource, others) {
    const { sharing, altruism } = this.options;
    const weights = others.map((other) => this.weightOf(other, resource));
    const under = (share) => share(this.resources[resource].cost, this.weightOf(player, resource), weights);
    const minding = this.behaviours[player] === 'altruist' ? altruism : 0;
    return (1 - minding) * under(SHARE[sharing] ?? ownShare) + minding * under(SHARE.marginal);
  }

  /** The distinct replies of a job or a choice. */
  listed(player) {
    const { replies, weights } = this.scenario.requests[player];
    const indices = (ids) => range(this.resources.length).filter((at) => ids.includes(this.resources[at].id));
    const all = replies?.map(indices) ?? indices(Object.keys(weights)).map((resource) => [resource]);
    return all.filter((reply, place) => all.findIndex((other) => `${other}` === `${reply}`) === place);
  }

  /** Only the price, so ties do not matter. Undefined for a request whose oracle need not find the least. */
  leastToll(player, tolls) {
    const { type, source, target } = this.scenario.requests[player];
    if (type === 'job' || type === 'choice') return Math.min(...this.listed(player).map((one) => priceOf(one, tolls)));
    return type === 'route' ? this.distances(source, tolls).get(target) : undefined;
  }

  /** By Bellman and Ford, with costs on edges. */
  distances(source, tolls) {
    const { nodes, edges, directed } = this.scenario;
    const distances = new Map(nodes.map(({ id }) => [id, id === source ? 0 : Infinity]));
    const relax = (from, to, toll) => distances.set(to, Math.min(distances.get(to), distances.get(from) + toll));
    for (let round = 1; round < nodes.length; round++) {
      edges.forEach((edge, resource) => {
        relax(edge.source, edge.target, tolls[resource]);
        if (!directed) relax(edge.target, edge.source, tolls[resource]);
      });
    }
    return distances;
  }
}

export const priceOf = (reply, tolls) => sum(reply.map((resource) => tolls[resource]));
