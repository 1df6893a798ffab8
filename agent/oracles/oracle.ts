import type { Reply } from '../../shared/game/request.js';

/** What one player would pay on each resource. A toll is finite and not negative. */
export interface Tolls {
  at(resource: number): number;
}

/**
 * Finds a cheap reply to one request. The reply is a function of the request, the tolls and the ceiling alone: never of
 * what was asked before.
 */
export interface Oracle {
  /** Proven: no reply that it gives costs more than this many times the cheapest. */
  readonly rho: number;
  /** May give up, with undefined, once it has shown that no reply costs less than `ceiling`. */
  find(tolls: Tolls, ceiling: number): Reply | undefined;
}

export function tollOf(reply: Reply, tolls: Tolls): number {
  let sum = 0;
  for (let index = 0; index < reply.length; index++) sum += tolls.at(reply[index]);
  return sum;
}

/** With no ceiling an oracle always has a reply, since a scenario with a request that nothing serves is refused. */
export function cheapReply(oracle: Oracle, tolls: Tolls): Reply {
  const reply = oracle.find(tolls, Infinity);
  if (!reply) throw new Error('the scenario was not checked: nothing serves one of its requests');
  return reply;
}
