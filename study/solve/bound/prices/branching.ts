import type { Game } from '../../../../shared/game/game.js';
import type { Work } from '../../work.js';
import { dive } from '../profiles/dive.js';
import type { Search } from '../search.js';
import { OFF, ON } from './fixings.js';
import type { Lagrangian } from './lagrangian.js';
import { proveSplit } from './split-proof.js';

const MOST_SPLITS = 200;
const SPLITS_PER_DIVE = 10;
const PROOFS_PER_CHILD = 4;
const ROUNDS_PER_PROOF = 3;

/** The profiles that agree with a Lagrangian's fixings, and a bound on their cost. */
interface Leaf {
  readonly lagrangian: Lagrangian;
  readonly lower: number;
}

/** Stage C: splits the profiles by whether they use a resource. The bound is the least over all leaves. */
export function* branch(search: Search, root: Lagrangian): Work {
  const leaves: Leaf[] = [{ lagrangian: root, lower: yield* proveSplit(search, root) }];
  for (let splits = 1; splits <= MOST_SPLITS && !search.isDone; splits++) {
    const [leaf] = leaves.splice(0, 1);
    if (splits % SPLITS_PER_DIVE === 0) yield* dive(search, leaf.lagrangian);
    const resource = mostUndecided(search.game, leaf.lagrangian);
    if (resource === undefined) return yield* dive(search, leaf.lagrangian);
    for (const fixing of [ON, OFF]) leaves.push(yield* childOf(search, leaf, resource, fixing));
    leaves.sort((one, other) => one.lower - other.lower);
    search.raise(leaves[0].lower);
  }
}

function mostUndecided({ costs }: Game, { resources: { openness } }: Lagrangian): number | undefined {
  const stakes = openness.map((open, resource) => costs[resource].sigma * open * (1 - open));
  const highest = stakes.reduce((one, other) => Math.max(one, other), 0);
  return highest > 0 ? stakes.indexOf(highest) : undefined;
}

function* childOf(search: Search, parent: Leaf, resource: number, fixing: number): Work<Leaf> {
  const lagrangian = parent.lagrangian.copy();
  lagrangian.resources.fix(resource, fixing);
  let { lower } = parent;
  for (let proofs = 0; proofs < PROOFS_PER_CHILD && !search.isEnough(lower); proofs++) {
    yield* lagrangian.play(ROUNDS_PER_PROOF);
    lower = Math.max(lower, yield* proveSplit(search, lagrangian));
  }
  return { lagrangian, lower };
}
