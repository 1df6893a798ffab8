import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';
import type { Line } from '../text/file.js';
import type { ImportContext } from './context.js';
import type { DraftNode } from './parsed-network.js';

/** A name whatever its letter case, and however its accents are encoded. */
export function looseName(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** Finds the index of a node from what a file calls it. */
export class NodeNames {
  private readonly byId = new Map<string, number>();
  private readonly byLabel = new Map<string, number[]>();
  private readonly byLooseName = new Map<string, number[]>();
  private hasNoted = false;

  constructor(
    private readonly network: ImportContext,
    private readonly nodes: readonly DraftNode[],
  ) {
    nodes.forEach(({ id, label = id, line }, index) => {
      if (this.byId.has(id)) throw network.fault(line, `the node ${quote(id)} is given twice. Give each its own id.`);
      this.byId.set(id, index);
      const add = (table: Map<string, number[]>, name: string): void => {
        if (!table.get(name)?.push(index)) table.set(name, [index]);
      };
      add(this.byLabel, label);
      for (const name of new Set([id, label].map(looseName))) add(this.byLooseName, name);
    });
  }

  has(name: string): boolean {
    return this.byLooseName.has(looseName(name));
  }

  /** An edge names its ends by their ids. */
  withId(id: string, line: Line): number {
    const index = this.byId.get(id);
    if (index !== undefined) return index;
    throw this.network.fault(line, `no node has the id ${quote(id)}.${fix(id, this.byId.keys())}`);
  }

  /** A demand may also use a label that only one node has and, failing that, another letter case. */
  named(name: string, context: ImportContext, line: Line): number {
    const index = this.byId.get(name);
    if (index !== undefined) return index;
    const [first, second] = this.byLabel.get(name) ?? this.byLooseName.get(looseName(name)) ?? [];
    if (first === undefined) {
      const known = [...this.byId.keys(), ...this.byLabel.keys()];
      throw context.fault(line, `the network has no node ${quote(name)}.${fix(name, known)}`);
    }
    if (second !== undefined) {
      const ids = [first, second].map((node) => quote(this.nodes[node].id)).join(' and ');
      throw context.fault(line, `the name ${quote(name)} fits both the nodes ${ids}. Name the node by its id.`);
    }
    if (!this.byLabel.has(name) && !this.hasNoted) {
      this.hasNoted = true;
      const node = quote(this.nodes[first].id);
      context.note(line, `${quote(name)} is read as the node ${node}; names count in any letter case.`);
    }
    return first;
  }
}

function fix(name: string, known: Iterable<string>): string {
  return didYouMean(name, known) || ' Correct the name, or add the node.';
}
