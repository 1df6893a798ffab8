import type { ScenarioNode } from '../../shared/game/scenario.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { html } from '../dom.js';

/** A field that finds a node by its label or its id. Enter goes on to the next match. */
export class NodeFinder {
  readonly elements: HTMLElement[];
  private readonly field = html('input', {
    type: 'search',
    placeholder: 'Find a node',
    'aria-label': 'Find a node',
    size: 11,
  });
  private readonly count = html('small', { role: 'status' });
  private matches: number[] = [];
  private index = 0;

  constructor(
    nodes: readonly ScenarioNode[],
    private readonly onFound: (node: number | undefined) => void,
  ) {
    const { field } = this;
    field.addEventListener('input', () => {
      this.matches = nodesNamed(nodes, field.value);
      this.show(0);
    });
    field.addEventListener(
      'keydown',
      ({ key }) => key === 'Enter' && this.show((this.index + 1) % (this.matches.length || 1)),
    );
    this.elements = [this.count, field];
  }

  private show(index: number): void {
    const { length } = this.matches;
    this.index = index;
    const among = length > 1 ? `${formatNumber(index + 1)} of ${formatNumber(length)}` : '';
    this.count.textContent = length === 0 && this.field.value.trim() ? 'No such node' : among;
    this.onFound(this.matches.at(index));
  }
}

/** Whatever the case and the accents. Whole names come first, and then those that begin with the text. */
export function nodesNamed(nodes: readonly ScenarioNode[], text: string): number[] {
  const plain = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const sought = plain(text);
  if (sought === '') return [];
  const rankOf = (name: string): number => {
    const own = plain(name);
    return [name === text, own === sought, own.startsWith(sought), own.includes(sought), true].indexOf(true);
  };
  const ranks = nodes.map(({ id, label = id }) => Math.min(rankOf(id), rankOf(label)));
  return [...nodes.keys()].filter((node) => ranks[node] < 4).sort((one, other) => ranks[one] - ranks[other]);
}
