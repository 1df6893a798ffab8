import { tollOf, type Tolls } from '../../../shared/game/tolls.js';
import type { Workspace } from '../workspace.js';
import { heldNodes, trimForest } from './forest.js';
import type { Terminals } from './terminals.js';

/** The search ends after this many looks at a toll. Counting work, and not time, keeps the reply the same everywhere. */
const MOST_LOOKS = 10_000_000;
/** A smaller saving may be rounding. */
const LEAST_SAVING = 1e-12;

/** A path of the forest between two key nodes, with none inside. A key node is a terminal or a fork. */
interface KeyPath {
  readonly edges: number[];
  readonly end: number;
}

/**
 * Makes an undirected forest with costs on edges cheaper. It takes out one key path, or a fork with all its key paths,
 * and joins the loose ends by shortest paths if those cost less. `tidy` runs before each sweep.
 */
export function improveForest(workspace: Workspace, ends: Terminals, tidy?: (workspace: Workspace) => void): void {
  const search = new LocalSearch(workspace, new Set(ends.terminals));
  do {
    tidy?.(workspace);
    trimForest(workspace, ends.pairs);
  } while (search.sweep());
}

class LocalSearch implements Tolls {
  private looks = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly terminals: ReadonlySet<number>,
  ) {}

  at(edge: number): number {
    this.looks++;
    return this.workspace.partial.at(edge);
  }

  /** Tries each key node once, and tells whether that saved anything. */
  sweep(): boolean {
    let saved = false;
    for (const node of heldNodes(this.workspace)) {
      if (this.looks > MOST_LOOKS) break;
      if (this.isKey(node) && this.improveAround(node)) saved = true;
    }
    return saved;
  }

  private improveAround(node: number): boolean {
    const paths = this.heldArcs(node).map((arc) => this.keyPathAlong(arc));
    if (paths.some(({ edges, end }) => end > node && this.replace(edges, [node, end]))) return true;
    if (this.terminals.has(node) || paths.length === 0) return false;
    return this.replace(
      paths.flatMap(({ edges }) => edges),
      paths.map(({ end }) => end),
    );
  }

  private replace(edges: readonly number[], [first, ...others]: readonly number[]): boolean {
    const { partial, paths } = this.workspace;
    for (const edge of edges) partial.drop(edge);
    let budget = tollOf(edges, partial) * (1 - LEAST_SAVING);
    const added: number[] = [];
    for (const end of others) {
      const path = budget > 0 && this.looks <= MOST_LOOKS && paths.find(first, end, this, budget);
      if (!path) {
        for (const edge of added) partial.drop(edge);
        for (const edge of edges) partial.add(edge);
        return false;
      }
      budget -= tollOf(path, partial);
      for (const edge of path.filter((edge) => !partial.has(edge))) {
        partial.add(edge);
        added.push(edge);
      }
    }
    return true;
  }

  private keyPathAlong(first: number): KeyPath {
    const { neighbour, resource } = this.workspace.network.outgoing;
    const edges = [];
    for (let arc = first; ;) {
      edges.push(resource[arc]);
      if (this.isKey(neighbour[arc])) return { edges, end: neighbour[arc] };
      const [one, other] = this.heldArcs(neighbour[arc]);
      arc = resource[one] === resource[arc] ? other : one;
    }
  }

  private isKey(node: number): boolean {
    return this.terminals.has(node) || this.heldArcs(node).length !== 2;
  }

  private heldArcs(node: number): number[] {
    const { partial, network } = this.workspace;
    const { start, resource } = network.outgoing;
    const arcs = [];
    for (let arc = start[node]; arc < start[node + 1]; arc++) if (partial.has(resource[arc])) arcs.push(arc);
    return arcs;
  }
}
