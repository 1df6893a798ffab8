import { shortened } from '../../shared/figures/text.js';
import { weightOn } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { inOrderOfTravel } from '../../shared/wording/reply.js';
import { button, card, html, table, update, type Child } from '../dom.js';
import { afterStep } from './moment.js';
import { PagedTable } from './paged-table.js';
import type { RecordedMove, Recording } from './recording.js';
import type { Run } from './run.js';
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
  /** Of the players of every phase. */
  private ids: string[] = [];
  private grouped: Recording | undefined;
  private readonly sections: PlayerSection[];
  private readonly hint = html('p', { class: 'caption' }, 'Pick one to see its reply, what it pays and its moves.');

  constructor(private readonly state: ViewState) {
    const { search, list } = this;
    this.sections = state.runs.map((run) => new PlayerSection(state, run));
    search.addEventListener('input', () => {
      state.pick(search.value.trim() ? this.matches().at(0) : undefined);
      this.fillList();
    });
    list.addEventListener('change', () => state.pick(list.value || undefined));
    this.element = card('A player', [search, list], this.hint, ...this.sections.map(({ element }) => element));
  }

  /** Call it for each phase, before it is shown. */
  addPlayersOf({ game }: Recording): void {
    const count = this.ids.length;
    this.ids = [...new Set([...this.ids, ...game.players.map(({ id }) => id)])];
    if (this.ids.length > count) this.fillList();
  }

  render(): void {
    const { player } = this.state;
    // Groups may differ from phase to phase.
    const grouped = this.state.runs.map((run) => this.state.phaseOf(run)).find(({ groups }) => groups.length > 0);
    if (this.list.value !== (player ?? '') || grouped !== this.grouped) this.fillList();
    this.grouped = grouped;
    this.hint.hidden = player !== undefined;
    for (const section of this.sections) section.render();
  }

  /** With its group in the first run that has it. */
  private labelOf(id: string): string {
    const remarks = this.state.runs.map((run) => {
      const recording = this.state.phaseOf(run);
      const player = recording.playerWithId(id);
      return player === undefined ? '' : recording.groupRemark(player);
    });
    return id + (remarks.find(Boolean) ?? '');
  }

  /** The players whose ids or groups hold the search's text; one whose id is that text comes first. */
  private matches(): string[] {
    const typed = this.search.value;
    const [text, lower] = [typed.trim(), typed.trim().toLowerCase()];
    const found = text ? this.ids.filter((id) => this.labelOf(id).toLowerCase().includes(lower)) : this.ids;
    const rankOf = (id: string): number => (id === typed ? 0 : id === text ? 1 : 2);
    return found.toSorted((one, other) => rankOf(one) - rankOf(other));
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
  private readonly moveCount = html('span');
  private readonly previous = button('‹ Its move', () => this.goToMove(-1), { 'aria-label': 'Its previous move' });
  private readonly next = button('Its move ›', () => this.goToMove(1), { 'aria-label': 'Its next move' });
  private readonly moves: PagedTable;
  readonly element: HTMLElement;
  private shown: { id?: string; recording?: Recording; frame?: number; moves?: string } = {};

  constructor(
    private readonly state: ViewState,
    private readonly run: Run,
  ) {
    this.moves = new PagedTable(run.titled('Moves', 'in'), 3);
    const tools = html('div', { class: 'tools own-moves' }, this.previous, this.next, this.moveCount);
    this.element = html('div', {}, this.payments, tools, this.moves.element);
  }

  render(): void {
    const { player: id, step } = this.state;
    const { letter, firstStep, hasPhases } = this.run;
    const recording = this.state.phaseOf(this.run);
    const [before, player, moves] = [this.shown, recording.playerWithId(id), this.ownMoves()];
    const frame = step < firstStep ? -1 : recording.frameAt(step);
    const latest = moves.findLastIndex((move) => move.step <= step);
    this.shown = { id, recording, frame, moves: `${id} ${latest} ${moves.length} ${moves.at(-1)?.step}` };
    this.element.hidden = id === undefined;
    if (id === undefined) return;
    if (player === undefined)
      update(this.payments, html('p', {}, `It is not in ${hasPhases ? this.run.titled('this phase', 'of') : letter}.`));
    else if (frame < 0) update(this.payments, html('p', {}, `${letter} has not begun.`));
    else if (before.id !== id || before.recording !== recording || before.frame !== frame)
      update(this.payments, ...this.paymentsOf(player));
    this.previous.disabled = this.neighbour(-1) < 0;
    this.next.disabled = this.neighbour(1) < 0;
    this.previous.hidden = this.next.hidden = this.moveCount.hidden = player === undefined && moves.length === 0;
    if (before.moves !== this.shown.moves) this.listMoves(moves, latest);
    if (before.id !== id) this.moves.reveal(Math.max(latest, 0));
  }

  private ownMoves(): readonly RecordedMove[] {
    return this.run.phases.flatMap((phase) => phase.movesOf(phase.playerWithId(this.state.player) ?? -1));
  }

  /** The index of its last move before the step shown, or of its first after it; -1 if there is none. */
  private neighbour(direction: -1 | 1): number {
    const [moves, now] = [this.ownMoves(), this.state.step];
    return direction < 0 ? moves.findLastIndex(({ step }) => step < now) : moves.findIndex(({ step }) => step > now);
  }

  private goToMove(direction: -1 | 1): void {
    const index = this.neighbour(direction);
    this.moves.reveal(index);
    this.state.goTo(afterStep(this.ownMoves()[index].step));
  }

  private paymentsOf(player: number): HTMLElement[] {
    const { step } = this.state;
    const [recording, { letter }] = [this.state.phaseOf(this.run), this.run];
    const { players, resourceIds } = recording.game;
    const shares = recording.pricing.isKnown ? recording.sharesAt(step, player) : undefined;
    const { replies, loads } = recording.profileAt(step);
    const rows = inOrderOfTravel(recording.game, player, replies[player]).map((resource) => {
      const index = replies[player].indexOf(resource);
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

  /** The move at `latest` made the reply that is shown. */
  private listMoves(moves: readonly RecordedMove[], latest: number): void {
    const rowAt = (index: number): Child[] => {
      const { step, player, gain, before, reply, backfired } = moves[index];
      const { game } = this.run.phaseAt(afterStep(step));
      const only = (these: Reply, notThose: Reply): string => {
        const own = inOrderOfTravel(game, player, these).filter((resource) => !notThose.includes(resource));
        return shortened(own.map((resource) => game.resourceIds[resource]).join(', '), TEXT_PIXELS);
      };
      return [
        button(formatNumber(step), () => this.state.goTo(afterStep(step)), {
          class: 'link',
          'aria-current': String(index === latest),
        }),
        only(before, reply),
        only(reply, before),
        html('span', {}, formatNumber(gain, 6), backfired ? html('small', { class: 'backfired' }, 'backfired') : ''),
      ];
    };
    this.moveCount.textContent = `It made ${counted(moves.length, 'move')}.`;
    this.moves.show({ heads: ['step', 'left', 'joined', 'expected gain'], count: moves.length, rowAt });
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
