import { weightOn } from '../../shared/game/player.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { button, card, html, table } from '../dom.js';
import { shortened } from '../legend.js';
import type { Scene } from './scene.js';
import type { ViewState } from './state.js';

const MOST_LISTED = 200;

/** One player: its reply, what it pays on each resource, and its moves. */
export class PlayerPanel {
  readonly element: HTMLElement;
  private readonly search = html('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': 'Search the players',
    size: 10,
  });
  private readonly list = html('select', { 'aria-label': 'Player' });
  private readonly payments = html('div');
  private readonly moves = html('div');
  private shown = { player: -1, frame: -1, lastFrame: -1 };

  constructor(private readonly state: ViewState) {
    const { search, list } = this;
    search.addEventListener('input', () => {
      state.pick(search.value ? this.matches().at(0) : undefined);
      this.fillList();
    });
    list.addEventListener('change', () => state.pick(list.value ? Number(list.value) : undefined));
    this.element = card('A player', [search, list], this.payments, this.moves);
    this.fillList();
  }

  render(scene: Scene): void {
    const { player, frame, recording } = this.state;
    const before = this.shown;
    this.shown = { player: player ?? -2, frame, lastFrame: recording.lastFrame };
    const isAnother = before.player !== this.shown.player;
    if (this.list.value !== String(player ?? '')) this.fillList();
    if (player === undefined) {
      this.payments.replaceChildren(
        html('p', { class: 'caption' }, 'Pick one to see its reply, what it pays and its moves.'),
      );
      return this.moves.replaceChildren();
    }
    if (isAnother || before.frame !== frame) this.payments.replaceChildren(...this.paymentsOf(player, scene));
    if (isAnother || before.lastFrame !== recording.lastFrame) this.moves.replaceChildren(...this.movesOf(player));
  }

  /** The players whose ids hold the search's text; one whose id is that text comes first. */
  private matches(): number[] {
    const { players } = this.state.recording.game;
    const [text, lower] = [this.search.value, this.search.value.toLowerCase()];
    const found = [...players.keys()].filter((player) => players[player].id.toLowerCase().includes(lower));
    const exact = found.filter((player) => players[player].id === text);
    return [...exact, ...found.filter((player) => player !== exact[0])];
  }

  private fillList(): void {
    const { player, recording } = this.state;
    const matches = this.matches();
    const listed = new Set([...matches.slice(0, MOST_LISTED), ...(player === undefined ? [] : [player])]);
    const more = `${formatNumber(matches.length - MOST_LISTED)} more: search for them`;
    this.list.replaceChildren(
      html('option', { value: '' }, matches.length === 0 ? 'No such player' : 'Nobody'),
      ...[...listed].map((value) => html('option', { value }, shortened(recording.game.players[value].id, 60))),
      ...(matches.length > MOST_LISTED ? [html('option', { disabled: '' }, more)] : []),
    );
    this.list.value = String(player ?? '');
  }

  private paymentsOf(player: number, { replies, loads }: Scene): HTMLElement[] {
    const { recording, frame } = this.state;
    const { players, resourceIds } = recording.game;
    const shares = recording.sharesAt(frame, player);
    const rows = replies[player].map((resource, index) => [
      resourceIds[resource],
      ...[weightOn(players[player], resource), loads[resource], shares[index]].map((value) => formatNumber(value)),
    ]);
    const pays = html('b', {}, formatNumber(shares.reduce((sum, share) => sum + share, 0)));
    const wants = ` ${wishOf(recording.scenario, player)}, and pays `;
    return [
      html('p', {}, html('b', {}, players[player].id), wants, pays, ' at this step.'),
      table('Reply', ['resource', 'its weight', 'load', 'it pays'], rows),
    ];
  }

  private movesOf(player: number): HTMLElement[] {
    const { changes, game } = this.state.recording;
    const moves = changes.flatMap((together) => together.filter((change) => change.player === player));
    const only = (these: readonly number[], notThose: readonly number[]): string =>
      shortened(these.flatMap((one) => (notThose.includes(one) ? [] : game.resourceIds[one])).join(', '), 80);
    const rows = moves
      .slice(-MOST_LISTED)
      .map(({ step, gain, before, reply }) => [
        button(formatNumber(step), () => this.state.goTo(step), { class: 'link' }),
        only(before, reply),
        only(reply, before),
        formatNumber(gain, 6),
      ]);
    const latest = moves.length > MOST_LISTED ? `; these are the latest ${MOST_LISTED}` : '';
    const count = html('p', {}, `It made ${counted(moves.length, 'move')}${latest}.`);
    return moves.length === 0 ? [count] : [count, table('Moves', ['step', 'left', 'joined', 'gain'], rows, 3)];
  }
}

function wishOf({ requests, nodes }: Scenario, player: number): string {
  const request = requests[player];
  const nameOf = (node: string): string => nodes?.find(({ id }) => id === node)?.label ?? node;
  switch (request.type) {
    case 'route':
      return `routes from ${nameOf(request.source)} to ${nameOf(request.target)}`;
    case 'multi-route':
      return `routes ${counted(request.pairs.length, 'pair')}`;
    case 'connect':
      return `connects ${counted(request.terminals.length, 'terminal')}`;
    case 'job':
      return `runs on one of ${counted(Object.keys(request.weights).length, 'machine')}`;
    case 'choice':
      return `chooses among ${counted(request.replies.length, 'reply', 'replies')}`;
  }
}
