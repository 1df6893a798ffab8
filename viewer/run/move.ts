import { shortened } from '../../shared/figures/text.js';
import type { Reply } from '../../shared/game/request.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { describeKnowledge, describeOutcome, tollsOfMove } from '../../shared/wording/move.js';
import { describeReply } from '../../shared/wording/reply.js';
import { card, commandLine, html, table, update } from '../dom.js';
import { afterStep } from './moment.js';
import type { RecordedMove, Recording } from './recording.js';
import type { Run } from './run.js';
import type { ViewState } from './state.js';

const MOST_LISTED = 200;
const NAME_PIXELS = 200;

/** The move at the step shown, toll by toll, and the command that forks there. */
export class MovePanel {
  readonly element: HTMLElement;
  private readonly movers = html('select', { 'aria-label': 'Mover' });
  private readonly body = html('div');
  private shown = '';

  constructor(
    private readonly state: ViewState,
    private readonly run: Run,
  ) {
    this.movers.hidden = true;
    this.movers.addEventListener('change', () => state.pick(this.movers.value));
    this.element = card(run.titled('The move', 'in'), [this.movers], this.body);
  }

  render(): void {
    if (this.shown !== this.chosen().key) this.body.ariaBusy = 'true';
  }

  renderAtRest(): void {
    const { key, moves, move } = this.chosen();
    if (key !== this.shown) this.show(this.state.step, moves, move);
    this.shown = key;
    this.body.ariaBusy = 'false';
  }

  /** Of several moves, the picked player's, or else one that backfired. */
  private chosen(): { key: string; moves: readonly RecordedMove[]; move: RecordedMove | undefined } {
    const { step } = this.state;
    const recording = this.state.phaseOf(this.run);
    const moves = recording.movesAt(step);
    const picked = recording.playerWithId(this.state.player);
    const move =
      moves.find(({ player }) => player === picked) ?? moves.find(({ backfired }) => backfired) ?? moves.at(0);
    return {
      key: [step, move?.player, move?.gain, recording.name, this.run.phaseMeantBy(step).name].join(),
      moves,
      move,
    };
  }

  private show(step: number, moves: readonly RecordedMove[], move: RecordedMove | undefined): void {
    const { run, movers } = this;
    const recording = this.state.phaseOf(run);
    const listed = new Set([...moves.slice(0, MOST_LISTED), ...(move ? [move] : [])]);
    const options = [...listed].map(({ player, backfired }) => {
      const { id } = recording.game.players[player];
      return html('option', { value: id }, shortened(id, NAME_PIXELS) + (backfired ? ', backfired' : ''));
    });
    update(movers, ...options);
    movers.selectedIndex = move ? [...listed].indexOf(move) : -1;
    movers.hidden = moves.length < 2;
    const isWithin = step >= run.firstStep && step <= run.lastStep;
    const idle = isWithin ? 'Go to a step with a move to see its tolls.' : 'This step is outside the run.';
    update(
      this.body,
      ...(move ? explanationOf(recording, move) : [html('p', { class: 'caption' }, idle)]),
      ...(isWithin ? forkCommandOf(run, recording, step) : []),
    );
  }
}

function explanationOf(recording: Recording, move: RecordedMove): HTMLElement[] {
  const { scenario, game, pricing, header, commands } = recording;
  const { step, player } = move;
  const explained = pricing.isKnown ? recording.explain(move) : undefined;
  const when = ` moves at step ${formatNumber(step)}${describeKnowledge(explained ?? recording.newsOf(move))}.`;
  const reply = (label: string, resources: Reply): HTMLElement =>
    html('div', {}, html('dt', {}, label), html('dd', {}, describeReply(scenario, game, player, resources)));
  const opening = [
    html('p', {}, html('b', {}, game.players[player].id), recording.groupRemark(player), when),
    html('dl', { class: 'replies' }, reply('from', move.before), reply('to', move.reply)),
  ];
  if (!explained) {
    const lack = "The tolls need the run's own sharing, which a page cannot run. This prints them:";
    return [
      ...opening,
      html('p', { class: 'caption' }, lack),
      commandLine(`${commands.explain} --step ${step}`, 'explain'),
    ];
  }
  const { heads, rows, total } = tollsOfMove(explained);
  const harm = move.backfired ? [html('b', { class: 'backfired' }, 'The move backfired. ')] : [];
  return [
    ...opening,
    // The sums come first, where a long table cannot hide them.
    table('Tolls', heads, [total.map((cell) => html('b', {}, cell)), ...rows]),
    html('p', {}, ...harm, describeOutcome(explained, header.options)),
  ];
}

function forkCommandOf(run: Run, shown: Recording, step: number): HTMLElement[] {
  const meant = run.phaseMeantBy(step);
  const { commands } = meant;
  const canUndo = meant === shown && shown.movesAt(step).length > 0 && run.phaseAt(afterStep(step - 1)) === shown;
  const before = canUndo ? ` (--at ${step - 1} forks before the move)` : '';
  const where = meant === shown ? '' : `, which to gnd fork is the end of the phase ${quote(meant.name)}`;
  const lack = commands.trace === null ? '. TRACE stands for the file that --trace writes' : '';
  return [
    html('p', { class: 'caption' }, `To fork after this step${before}${where}, add edits or options to this${lack}:`),
    commandLine(`${commands.fork} --at ${step}`, 'fork'),
  ];
}
