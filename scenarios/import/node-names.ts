import { quote } from '../../shared/text.js';
import type { Line } from '../text/file.js';
import { didYouMean } from '../text/suggest.js';
import type { DraftNode } from './draft.js';
import type { Reading } from './reading.js';

/** macOS spells an accented letter as two characters, where other systems use one. */
const plain = (name: string): string => name.normalize().trim();

/** Finds the index of a node from what a file calls it. */
export class NodeNames {
  private readonly byId = new Map<string, number>();
  private readonly byLabel = new Map<string, number[]>();

  constructor(
    private readonly network: Reading,
    private readonly nodes: readonly DraftNode[],
  ) {
    nodes.forEach(({ id, label, line }, index) => {
      if (this.byId.has(id)) throw network.fault(line, `the node ${quote(id)} is given twice. Give each its own id.`);
      this.byId.set(id, index);
      for (const name of new Set([id, label ?? id].map(plain))) {
        if (!this.byLabel.get(name)?.push(index)) this.byLabel.set(name, [index]);
      }
    });
  }

  has(name: string): boolean {
    return this.byId.has(name) || this.byLabel.has(plain(name));
  }

  /** An edge names its ends by their ids. */
  withId(id: string, line: Line): number {
    const index = this.byId.get(id);
    if (index !== undefined) return index;
    throw this.network.fault(line, `no node has the id ${quote(id)}.${this.mend(id, this.byId)}`);
  }

  /** A demand may also use a label that only one node has. An id comes first. */
  named(name: string, reading: Reading, line: Line): number {
    const index = this.byId.get(name);
    if (index !== undefined) return index;
    const [first, second] = this.byLabel.get(plain(name)) ?? [];
    if (first === undefined) {
      throw reading.fault(line, `the network has no node ${quote(name)}.${this.mend(name, this.byLabel)}`);
    }
    if (second === undefined) return first;
    const ids = [first, second].map((node) => quote(this.nodes[node].id)).join(' and ');
    throw reading.fault(line, `the label ${quote(name)} is shared by the nodes ${ids}. Name the node by its id.`);
  }

  private mend(name: string, known: Map<string, unknown>): string {
    return didYouMean(name, known.keys()) || ' Correct the name, or add the node.';
  }
}
