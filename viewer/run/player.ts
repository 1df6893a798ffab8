import { shortened } from '../../shared/figures/text.js';
import { weightOn } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { button, card, html, table } from '../dom.js';
import type { BegunRun } from './run.js';
import type { ViewState } from './state.js';

const MOST_LISTED = 200;
const TEXT_PIXELS = 480;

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
  private readonly ids: string[];
  private readonly sections: PlayerSection[];
  private readonly hint = html('p', { class: 'caption' }, 'Pick one to see its reply, what it pays and its moves.');

  constructor(private readonly state: ViewState) {
    const { search, list } = this;
    this.ids = [...new Set(state.runs.flatMap(({ scenario }) => scenario.requests.map(({ id }) => id)))];
    this.sections = state.runs.map((run) => new PlayerSection(state, run));
    search.addEventListener('input', () => {
      state.pick(search.value ? this.matches().at(0) : undefined);
      this.fillList();
    });
    list.addEventListener('change', () => state.pick(list.value || undefined));
    this.element = card('A player', [search, list], this.hint, ...this.sections.map(({ element }) => element));
    this.fillList();
  }

  render(): void {
    const { player } = this.state;
    if (this.list.value !== (player ?? '')) this.fillList();
    this.hint.hidden = player !== undefined;
    for (const section of this.sections) section.render();
  }

  /** With its group in the first run that has it. */
  private labelOf(id: string): string {
    const remarks = this.state.runs.map(({ recording }) => {
      const player = recording.playerWithId(id);
      return player === undefined ? '' : recording.groupRemark(player);
    });
    return id + (remarks.find(Boolean) ?? '');
  }

  /** The players whose ids or groups hold the search's text; one whose id is that text comes first. */
  private matches(): string[] {
    const [text, lower] = [this.search.value, this.search.value.toLowerCase()];
    const found = text ? this.ids.filter((id) => this.labelOf(id).toLowerCase().includes(lower)) : this.ids;
    return [...found.filter((id) => id === text), ...found.filter((id) => id !== text)];
  }

  private fillList(): void {
    const { player } = this.state;
    const matches = this.matches();
    const listed = new Set([...matches.slice(0, MOST_LISTED), ...(player === undefined ? [] : [player])]);
    const more = `${formatNumber(matches.length - MOST_LISTED)} more: search for them`;
    this.list.replaceChildren(
      html('option', { value: '' }, matches.length === 0 ? 'No such player' : 'Nobody'),
      ...[...listed].map((value) => html('option', { value }, shortened(this.labelOf(value), TEXT_PIXELS))),
      ...(matches.length > MOST_LISTED ? [html('option', { disabled: '' }, more)] : []),
    );
    this.list.value = player ?? '';
  }
}

/** The picked player in one run. */
class PlayerSection {
  private readonly payments = html('div');
  private readonly moves = html('div');
  readonly element = html('div', {}, this.payments, this.moves);
  private shown: { id?: string; frame?: number; lastFrame?: number } = {};

  constructor(
    private readonly state: ViewState,
    private readonly run: BegunRun,
  ) {}

  render(): void {
    const { player: id, step } = this.state;
    const { recording, letter, firstStep } = this.run;
    const [before, player] = [this.shown, recording.playerWithId(id)];
    const [frame, lastFrame] = [step < firstStep ? -1 : recording.frameAt(step), recording.lastFrame];
    this.shown = { id, frame, lastFrame };
    this.element.hidden = id === undefined;
    if (id === undefined) return;
    if (player === undefined) {
      this.payments.replaceChildren(html('p', {}, `It is not in ${letter}.`));
      return this.moves.replaceChildren();
    }
    if (before.id !== id || before.frame !== frame)
      this.payments.replaceChildren(
        ...(frame < 0 ? [html('p', {}, `${letter} has not begun.`)] : this.paymentsOf(player)),
      );
    if (before.id !== id || before.lastFrame !== lastFrame) this.moves.replaceChildren(...this.movesOf(player));
  }

  private paymentsOf(player: number): HTMLElement[] {
    const { step } = this.state;
    const { recording, letter } = this.run;
    const { players, resourceIds } = recording.game;
    const shares = recording.pricing.isKnown ? recording.sharesAt(step, player) : undefined;
    const { replies, loads } = recording.profileAt(step);
    const rows = replies[player].map((resource, index) => {
      const values = [weightOn(players[player], resource), loads[resource], ...(shares ? [shares[index]] : [])];
      return [resourceIds[resource], ...values.map((value) => formatNumber(value))];
    });
    const pays = shares
      ? [', and pays ', html('b', {}, formatNumber(shares.reduce((sum, share) => sum + share, 0))), ' at this step.']
      : [". What it pays needs the run's own sharing."];
    const wants = `${recording.groupRemark(player)} ${wishOf(recording.scenario, player)}`;
    return [
      html('p', {}, letter && `In ${letter}, `, html('b', {}, players[player].id), wants, ...pays),
      table(this.run.titled('Reply', 'in'), ['resource', 'its weight', 'load', ...(shares ? ['it pays'] : [])], rows),
    ];
  }

  private movesOf(player: number): HTMLElement[] {
    const { recording } = this.run;
    const moves = recording.moves.flatMap((together) => together.filter((move) => move.player === player));
    const only = (these: Reply, notThose: Reply): string =>
      shortened(
        these.flatMap((one) => (notThose.includes(one) ? [] : recording.game.resourceIds[one])).join(', '),
        TEXT_PIXELS,
      );
    const rows = moves
      .slice(-MOST_LISTED)
      .map(({ step, gain, before, reply, backfired }) => [
        button(formatNumber(step), () => this.state.goTo(step), { class: 'link' }),
        only(before, reply),
        only(reply, before),
        html('span', {}, formatNumber(gain, 6), backfired ? html('small', { class: 'backfired' }, 'backfired') : ''),
      ]);
    const latest = moves.length > MOST_LISTED ? `; these are the latest ${MOST_LISTED}` : '';
    const count = html('p', {}, `It made ${counted(moves.length, 'move')}${latest}.`);
    const heads = ['step', 'left', 'joined', 'gain'];
    return moves.length === 0 ? [count] : [count, table(this.run.titled('Moves', 'in'), heads, rows, 3)];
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
