// The game straight from its definitions, on a scenario's own ids, with none of the product's arithmetic.
// A profile is an array of replies, and a reply an array of resource ids.
import { expect } from 'chai';

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const range = (length) => [...Array(length).keys()];
export const harmonic = (n) => sum(range(n).map((below) => 1 / (below + 1)));

export function expectClose(actual, expected, tolerance = 1e-9, message = undefined) {
  expect(actual, message).to.be.closeTo(expected, tolerance * Math.abs(expected));
}

const termsOf = ({ xi, alpha, terms }) => terms ?? (xi ? [{ xi, alpha }] : []);

export function costAt(cost, load) {
  return load > 0 ? (cost.sigma ?? 0) + sum(termsOf(cost).map(({ xi, alpha }) => xi * load ** alpha)) : 0;
}

/** `F(load + weight) - F(load)`, written so that a light weight is not lost beside a heavy load. */
function marginalCost(cost, load, weight) {
  if (load === 0) return costAt(cost, weight);
  return sum(termsOf(cost).map(({ xi, alpha }) => xi * load ** alpha * Math.expm1(alpha * Math.log1p(weight / load))));
}

/** The mean over all orders of arrival: each place is as likely, and so is each set of that many earlier users. */
function shapley(cost, weight, others) {
  const byPlace = range(others.length + 1).map(() => []);
  for (let set = 0; set < 1 << others.length; set++) {
    const earlier = others.filter((_, other) => set & (1 << other));
    byPlace[earlier.length].push(marginalCost(cost, sum(earlier), weight));
  }
  return sum(byPlace.map((costs) => sum(costs) / costs.length)) / byPlace.length;
}

export const SHARE = {
  shapley,
  proportional: (cost, weight, others) => (costAt(cost, weight + sum(others)) * weight) / (weight + sum(others)),
  marginal: (cost, weight, others) => marginalCost(cost, sum(others), weight),
};

/** Lemma 7.1: the users come one by one, and each pays its share on arrival. */
export const potentialOn = (cost, weights) =>
  sum(weights.map((weight, place) => shapley(cost, weight, weights.slice(0, place))));

/** For routes on undirected edges, jobs and choices. */
export class NaiveGame {
  constructor(scenario, { sharing = 'shapley', epsilon = 0 } = {}) {
    const resources = [...(scenario.edges ?? []), ...(scenario.resources ?? [])];
    this.costs = new Map(resources.map(({ id, cost }) => [id, cost ?? scenario.cost]));
    this.requests = scenario.requests;
    this.players = range(this.requests.length);
    this.share = SHARE[sharing];
    this.epsilon1 = (1 + epsilon) / (1 - epsilon);
    this.replies = this.requests.map((request) => repliesOf(request, scenario.edges));
  }

  get initial() {
    const nobody = this.players.map(() => []);
    return this.players.map(
      (player) => this.requests[player].start ?? this.cheapest(player, (id) => this.toll(nobody, player, id)),
    );
  }

  weightOf(player, id) {
    return this.requests[player].weights?.[id] ?? this.requests[player].weight ?? 1;
  }

  weightsOn(profile, id, leftOut = -1) {
    const users = this.players.filter((player) => player !== leftOut && profile[player].includes(id));
    return users.map((player) => this.weightOf(player, id));
  }

  cost(profile) {
    return sum([...this.costs].map(([id, cost]) => costAt(cost, sum(this.weightsOn(profile, id)))));
  }

  potential(profile) {
    return sum([...this.costs].map(([id, cost]) => potentialOn(cost, this.weightsOn(profile, id))));
  }

  toll(profile, player, id) {
    return this.share(this.costs.get(id), this.weightOf(player, id), this.weightsOn(profile, id, player));
  }

  pays(profile, player) {
    return sum(profile[player].map((id) => this.toll(profile, player, id)));
  }

  cheapest(player, tollAt) {
    return this.replies[player].reduce((best, reply) =>
      sum(reply.map(tollAt)) < sum(best.map(tollAt)) ? reply : best,
    );
  }

  respond(profile, player) {
    const tolls = new Map([...this.costs.keys()].map((id) => [id, this.toll(profile, player, id)]));
    const tollAt = (id) => tolls.get(id);
    const reply = this.cheapest(player, tollAt);
    const pays = sum(profile[player].map(tollAt));
    const gain = pays - this.epsilon1 * sum(reply.map(tollAt));
    return { player, pays, gain, reply, wouldMove: gain > 1e-9 * pays };
  }

  responses(profile) {
    return this.players.map((player) => this.respond(profile, player));
  }

  /** Plays `steps` steps. `select(step, respond)` gives the responses of those whose turn it is. Returns the moves. */
  play(steps, select, delay = 0) {
    const profiles = [this.initial];
    const moves = [];
    for (let step = 1; step <= steps; step++) {
      const [now, seen] = [profiles[step - 1], profiles[Math.max(0, step - 1 - delay)]];
      const respond = (player) => this.respond(seen.with(player, now[player]), player);
      profiles.push([...now]);
      for (const { player, gain, reply } of select(step, respond).filter(({ wouldMove }) => wouldMove)) {
        profiles[step][player] = reply;
        moves.push({ step, player: this.requests[player].id, gain, reply });
      }
    }
    return moves;
  }

  /** The profile after each step from 0 to `steps`, under a run's moves. */
  profiles(moves, steps) {
    const profiles = [this.initial];
    for (let step = 1; step <= steps; step++) {
      const moveOf = (id) => moves.find((move) => move.step === step && move.player === id);
      profiles.push(this.requests.map(({ id }, player) => moveOf(id)?.reply ?? profiles[step - 1][player]));
    }
    return profiles;
  }

  /** A profile as results show it. */
  named(profile) {
    return Object.fromEntries(this.requests.map(({ id }, player) => [id, profile[player].toSorted()]));
  }
}

function repliesOf({ type, replies, weights, source, target }, edges) {
  if (type === 'choice') return replies;
  if (type === 'job') return Object.keys(weights).map((id) => [id]);
  const pathsFrom = (node, visited) =>
    node === target
      ? [[]]
      : edges.flatMap((edge) => {
          const next = edge.source === node ? edge.target : edge.target === node ? edge.source : node;
          return visited.includes(next) ? [] : pathsFrom(next, [...visited, next]).map((rest) => [edge.id, ...rest]);
        });
  return pathsFrom(source, [source]);
}

export function expectSameMoves(actual, expected) {
  const shape = ({ step, player, reply }) => ({ step, player, reply: reply.toSorted() });
  expect(actual.map(shape)).to.deep.equal(expected.map(shape));
  actual.forEach(({ gain }, index) => expectClose(gain, expected[index].gain, 1e-7));
}
