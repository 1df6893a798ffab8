import type { Reply } from '../../shared/game/request.js';
import type { Tolls } from '../../shared/game/tolls.js';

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

/** With no ceiling an oracle always has a reply, since a scenario with a request that nothing serves is refused. */
export function cheapReply(oracle: Oracle, tolls: Tolls): Reply {
  const reply = oracle.find(tolls, Infinity);
  if (!reply) throw new Error('the scenario was not checked: nothing serves one of its requests');
  return reply;
}
