/** A set of resources, as their indices in ascending order. Never changed once made. */
export type Reply = readonly number[];

export type Pair = readonly [source: number, target: number];

export interface Route {
  readonly type: 'route';
  readonly source: number;
  readonly target: number;
}

export interface MultiRoute {
  readonly type: 'multi-route';
  readonly pairs: readonly Pair[];
}

export interface Connect {
  readonly type: 'connect';
  /** Distinct. */
  readonly terminals: readonly number[];
}

/** A scenario's `job` is a choice among single resources. */
export interface Choice {
  readonly type: 'choice';
  readonly replies: readonly Reply[];
}

export type NetworkRequest = Route | MultiRoute | Connect;
export type Request = NetworkRequest | Choice;

export function toReply(resources: Iterable<number>): Reply {
  return Array.from(Int32Array.from(new Set(resources)).sort());
}

export function sameReply(one: Reply, other: Reply): boolean {
  if (one === other) return true;
  return one.length === other.length && one.every((resource, index) => resource === other[index]);
}

/** A reply serves the request if it holds a path for each of these pairs. */
export function pairsOf(request: NetworkRequest, directed: boolean): readonly Pair[] {
  switch (request.type) {
    case 'route':
      return [[request.source, request.target]];
    case 'multi-route':
      return request.pairs;
    case 'connect': {
      const [root, ...others] = request.terminals;
      if (others.length === 0) return [[root, root]];
      const outward = others.map((terminal): Pair => [root, terminal]);
      return directed ? [...outward, ...others.map((terminal): Pair => [terminal, root])] : outward;
    }
  }
}

/** Visits what only `from` holds with the sign -1, and what only `to` holds with 1. */
export function eachDifference(from: Reply, to: Reply, visit: (resource: number, sign: number) => void): void {
  for (let left = 0, joined = 0; left < from.length || joined < to.length;) {
    if (joined === to.length || from[left] < to[joined]) visit(from[left++], -1);
    else if (left === from.length || to[joined] < from[left]) visit(to[joined++], 1);
    else [left, joined] = [left + 1, joined + 1];
  }
}
