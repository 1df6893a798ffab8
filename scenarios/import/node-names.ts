import { didYouMean } from '../../shared/util/suggest.js';
import { quote } from '../../shared/util/text.js';
import type { Line } from '../text/text-file.js';
import type { ImportContext } from './context.js';
import type { DraftNode } from './parsed-network.js';

type Naming = 'id' | 'label';
const NAMINGS = ['id', 'label'] as const;

/** `2` for `2.0`, as a table of floats has it, and `100000` for `1e+05`, as R writes it. Other names stay. */
export function plainNumber(name: string): string {
  const isScientific = /^-?\d(\.\d+)?e\+\d\d$/i.test(name) && Number.isSafeInteger(Number(name));
  return isScientific ? String(Number(name)) : name.replace(/^(-?\d+)[.,]00?$/, '$1');
}

/** A name whatever its letter case, and however its accents or its digits are written. */
export function looseName(name: string): string {
  return plainNumber(name.normalize('NFKC').trim().toLowerCase());
}

export function indexById(context: ImportContext, nodes: readonly DraftNode[]): Map<string, number> {
  const indices = new Map<string, number>();
  nodes.forEach(({ id, line }, index) => {
    if (indices.has(id)) throw context.fault(line, `the node ${quote(id)} is given twice. Give each its own id.`);
    indices.set(id, index);
  });
  return indices;
}

/** Finds the index of a node from what a file calls it. */
export class NodeNames {
  private readonly byId: Map<string, number>;
  /** Made on demand, since most files name every node by its exact id. */
  private readonly tables = new Map<string, Map<string, number[]>>();
  private readonly hasLabels: boolean;
  private hasNoted = false;

  constructor(
    private readonly network: ImportContext,
    private readonly nodes: readonly DraftNode[],
  ) {
    this.byId = indexById(network, nodes);
    this.hasLabels = nodes.some(({ label }) => label !== undefined);
  }

  has(name: string): boolean {
    return this.find(name, NAMINGS).length > 0;
  }

  /** An edge names its ends by their ids. */
  withId(id: string, line: Line): number {
    const index = this.byId.get(id);
    if (index !== undefined) return index;
    throw this.network.fault(line, `no node has the id ${quote(id)}.${fix(id, this.byId.keys())}`);
  }

  /**
   * How a file with these names calls the nodes. It may mix ids and labels, unless a name is one node's id and
   * another's label: then one way must fit every name. `usual` decides if both do.
   */
  namingOf(context: ImportContext, names: () => Iterable<string>, usual?: Naming): readonly Naming[] {
    if (context.options.nodeNames) return [context.options.nodeNames];
    const distinct = this.hasLabels ? [...new Set(names())].filter((name) => this.has(name)) : [];
    const clash = distinct.find((name) => this.clashes(name));
    if (clash === undefined) return NAMINGS;
    const [notId, notLabel] = NAMINGS.map((way) => distinct.find((name) => this.find(name, [way]).length === 0));
    if (usual && notId === undefined && notLabel === undefined) return [usual];
    const doubt = `${quote(clash)} is one node's id and another's label`;
    if (notId === undefined && notLabel === undefined) {
      throw context.fault(
        undefined,
        `${doubt}, and every name fits both ways. Give --node-names id or --node-names label.`,
      );
    }
    if (notId !== undefined && notLabel !== undefined) {
      const misfits = `${quote(notId)} is no id, and ${quote(notLabel)} is no label`;
      throw context.fault(undefined, `${doubt}, and neither way fits every name: ${misfits}. Name all nodes one way.`);
    }
    const [way, other] = notId === undefined ? NAMINGS : (['label', 'id'] as const);
    context.note(
      undefined,
      `${doubt}. Names are read as ${way}s, since ${quote(notId ?? notLabel ?? '')} is no ${other}.`,
    );
    return [way];
  }

  /** A demand names a node exactly or, failing that, in another letter case. */
  named(name: string, ways: readonly Naming[], context: ImportContext, line: Line): number {
    const [first, second] = this.find(name, ways);
    if (first === undefined) {
      const known = this.nodes.flatMap((node) => ways.map((way) => nameOf(node, way)));
      const what = ways.length === 1 ? `node with the ${ways[0]}` : 'node';
      throw context.fault(line, `the network has no ${what} ${quote(name)}.${fix(name, known)}`);
    }
    if (second !== undefined) {
      const ids = [first, second].map((node) => quote(this.nodes[node].id)).join(' and ');
      throw context.fault(line, `the name ${quote(name)} fits both the nodes ${ids}. Name the node by its id.`);
    }
    const { id, label } = this.nodes[first];
    if (name !== id && name !== label && !this.hasNoted) {
      this.hasNoted = true;
      const rule =
        plainNumber(name) === name ? 'names count in any letter case' : 'a whole number counts however it is written';
      context.note(line, `${quote(name)} is read as the node ${quote(id)}; ${rule}.`);
    }
    return first;
  }

  private clashes(name: string): boolean {
    const isExact = NAMINGS.some((way) => this.exactly(name, way).length > 0);
    const [[byId], byLabel] = NAMINGS.map((way) => (isExact ? this.exactly(name, way) : this.loosely(name, way)));
    return byId !== undefined && byLabel.some((index) => index !== byId);
  }

  private find(name: string, ways: readonly Naming[]): number[] {
    for (const way of ways) {
      const found = this.exactly(name, way);
      if (found.length > 0) return found;
    }
    return [...new Set(ways.flatMap((way) => this.loosely(name, way)))];
  }

  private exactly(name: string, way: Naming): number[] {
    if (way === 'label' && this.hasLabels) return this.table(way, (node) => nameOf(node, way)).get(name) ?? [];
    const index = this.byId.get(name);
    return index === undefined ? [] : [index];
  }

  private loosely(name: string, way: Naming): number[] {
    const own = this.hasLabels ? way : 'id';
    return this.table(`loose ${own}`, (node) => looseName(nameOf(node, own))).get(looseName(name)) ?? [];
  }

  private table(title: string, keyOf: (node: DraftNode) => string): Map<string, number[]> {
    const known = this.tables.get(title);
    if (known) return known;
    const table = new Map<string, number[]>();
    this.nodes.forEach((node, index) => {
      const key = keyOf(node);
      if (!table.get(key)?.push(index)) table.set(key, [index]);
    });
    this.tables.set(title, table);
    return table;
  }
}

function nameOf({ id, label = id }: DraftNode, way: Naming): string {
  return way === 'id' ? id : label;
}

function fix(name: string, known: Iterable<string>): string {
  return didYouMean(name, known) || ' Correct the name, or add the node.';
}
