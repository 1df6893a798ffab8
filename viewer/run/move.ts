import { shortened } from '../../shared/figures/text.js';
import type { Reply } from '../../shared/game/request.js';
import type { ExplainedMove, ExplainedResource } from '../../shared/results/explanation.js';
import { describeReply } from '../../shared/wording/reply.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { button, card, html, table, type Child } from '../dom.js';
import type { RecordedMove } from './recording.js';
import type { BegunRun } from './run.js';
import type { ViewState } from './state.js';
import { gainText } from './story.js';

/** Pricing a move takes a pass over all players, so it waits until the timeline has rested this long. */
const REST_MS = 100;
const MOST_LISTED = 200;
const NAME_PIXELS = 200;

/** The move at the step shown, toll by toll, and the command that forks there. */
export class MovePanel {
  readonly element: HTMLElement;
  private readonly movers = html('select', { 'aria-label': 'Mover' });
  private readonly body = html('div');
  private shown = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly state: ViewState,
    private readonly run: BegunRun,
  ) {
    this.movers.hidden = true;
    this.movers.addEventListener('change', () => state.pick(this.movers.value));
    this.element = card(run.titled('The move', 'in'), [this.movers], this.body);
  }

  render(): void {
    const { step } = this.state;
    const moves = this.run.recording.movesAt(step);
    const picked = this.run.recording.playerWithId(this.state.player);
    const move =
      moves.find(({ player }) => player === picked) ?? moves.find(({ backfired }) => backfired) ?? moves.at(0);
    const key = `${step} ${move?.player}`;
    if (key === this.shown) return;
    this.shown = key;
    this.body.ariaBusy = 'true';
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.show(step, moves, move), REST_MS);
  }

  private show(step: number, moves: readonly RecordedMove[], move: RecordedMove | undefined): void {
    const { run, movers } = this;
    const { recording } = run;
    const listed = new Set([...moves.slice(0, MOST_LISTED), ...(move ? [move] : [])]);
    const options = [...listed].map(({ player, backfired }) => {
      const { id } = recording.game.players[player];
      return html('option', { value: id }, shortened(id, NAME_PIXELS) + (backfired ? ', backfired' : ''));
    });
    movers.replaceChildren(...options);
    movers.selectedIndex = move ? [...listed].indexOf(move) : -1;
    movers.hidden = moves.length < 2;
    const isWithin = step >= run.firstStep && step <= run.lastStep;
    const idle = isWithin ? 'Go to a step with a move to see its tolls.' : 'This step is outside the run.';
    this.body.replaceChildren(
      ...(move ? explanationOf(run, move) : [html('p', { class: 'caption' }, idle)]),
      ...(isWithin ? forkCommandOf(run, step) : []),
    );
    this.body.ariaBusy = 'false';
  }
}

function explanationOf({ recording, header, commands }: BegunRun, move: RecordedMove): HTMLElement[] {
  const { scenario, game, pricing } = recording;
  const { step, player, gain } = move;
  const name = html('b', {}, game.players[player].id);
  const reply = (label: string, resources: Reply): HTMLElement =>
    html('div', {}, html('dt', {}, label), html('dd', {}, describeReply(scenario, game, player, resources)));
  const opening = [
    html('p', {}, name, `${recording.groupRemark(player)} moved at step ${formatNumber(step)}, for ${gainText(gain)}.`),
    html('dl', { class: 'replies' }, reply('from', move.before), reply('to', move.reply)),
  ];
  if (!pricing.isKnown) {
    const lack = "The tolls need the run's own sharing, which a page cannot run. This prints them:";
    return [
      ...opening,
      html('p', { class: 'caption' }, lack),
      commandLine(`${commands.explain} --step ${step}`, 'explain'),
    ];
  }
  const explained = recording.explain(move);
  const remarks = [
    pricing.behaviours[player] === 'altruist' && "An altruist's tolls count what it adds to the others' costs.",
    ruleTraits(header.options.rule).learns && 'A learner goes by the tolls of all rounds so far, and by its noise.',
    header.options.shares === 'sampled' && 'It went by sampled shares; the real tolls are exact.',
    header.options.epsilon > 0 && 'The gain is what is left after epsilon; the real gain has none.',
  ].filter((remark) => remark !== false);
  return [
    ...opening,
    tollsOf(explained),
    html('p', {}, ...outcomeOf(explained, move)),
    ...(remarks.length > 0 ? [html('p', { class: 'caption' }, remarks.join(' '))] : []),
  ];
}

/** The old and the new reply side by side. The real tolls have columns only where they are not those seen. */
function tollsOf({ left, joined, kept }: ExplainedMove): HTMLElement {
  const isStale = [...left, ...joined, ...kept].some(({ toll, realToll }) => toll !== realToll);
  const kinds = isStale ? (['toll', 'realToll'] as const) : (['toll'] as const);
  const row = (name: Child, old: ExplainedResource[], fresh: ExplainedResource[]): Child[] => [
    name,
    ...kinds.flatMap((kind) =>
      [old, fresh].map((part) =>
        part.length > 0
          ? formatNumber(
              part.reduce((sum, one) => sum + one[kind], 0),
              6,
            )
          : '',
      ),
    ),
  ];
  const total = row('whole reply', [...left, ...kept], [...joined, ...kept]).map((cell) => html('b', {}, cell));
  const rows = [
    total,
    ...left.map((one) => row(one.id, [one], [])),
    ...joined.map((one) => row(one.id, [], [one])),
    ...kept.map((one) => row(one.id, [one], [one])),
  ];
  const heads = isStale ? ['old, as seen', 'new, as seen', 'old, real', 'new, real'] : ['old toll', 'new toll'];
  return table('Tolls', ['resource', ...heads], rows);
}

function outcomeOf({ behaviour, seen, missed, gain, realGain, othersPay }: ExplainedMove, move: RecordedMove): Child[] {
  const others =
    othersPay === 0 ? 'the same' : `${formatNumber(Math.abs(othersPay), 4)} ${othersPay > 0 ? 'more' : 'less'}`;
  const isAsSeen = missed === 0 && formatNumber(realGain, 4) === formatNumber(gain, 4);
  return [
    behaviour ? 'It is an altruist: its tolls count what it adds to the cost. ' : '',
    missed > 0 ? `It saw the others as after step ${formatNumber(seen)}, and missed ${counted(missed, 'move')}. ` : '',
    isAsSeen ? '' : `It really made ${gainText(realGain)}. `,
    move.backfired ? html('b', { class: 'backfired' }, 'The move backfired. ') : '',
    `Together, the others pay ${others} for it.`,
  ];
}

function forkCommandOf({ commands, firstStep, recording }: BegunRun, step: number): HTMLElement[] {
  const hasMove = step > firstStep && recording.movesAt(step).length > 0;
  const before = hasMove ? ` (--at ${step - 1} forks before the move)` : '';
  const lack = commands.trace === null ? '. TRACE stands for the file that --trace writes' : '';
  return [
    html('p', { class: 'caption' }, `To fork after this step${before}, add edits or options to this${lack}:`),
    commandLine(`${commands.fork} --at ${step}`, 'fork'),
  ];
}

function commandLine(command: string, name: string): HTMLElement {
  const code = html('code', { 'aria-label': `The ${name} command` }, command);
  const copy = (): void => {
    // Where the browser refuses the clipboard, the text is at least selected.
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(command).catch(() => undefined);
  };
  return html('div', { class: 'command' }, code, button('Copy', copy));
}
