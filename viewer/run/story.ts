import type { Summary } from '../../shared/results/result.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { describeDifference } from '../../shared/wording/diff.js';
import { describeGain } from '../../shared/wording/move.js';
import { formatSeconds, lastOverBestFact } from '../../shared/wording/run.js';
import { button, html, update, type Child } from '../dom.js';
import { timeAt } from './axis.js';
import { describePhase } from './phases.js';
import type { RecordedMove, Recording } from './recording.js';
import type { Run } from './run.js';
import type { ViewState } from './state.js';

const MOVERS_NAMED = 3;

/** A run's cost at the step shown, and what happened in that step. */
export class Story {
  readonly element: HTMLElement;
  private readonly cost: HTMLOutputElement;
  private readonly best = html('span');
  private readonly when = html('span');
  private readonly what = html('span');
  private readonly gain = html('span');
  private explained: RecordedMove | undefined;

  constructor(
    private readonly state: ViewState,
    private readonly run: Run,
  ) {
    const label = run.titled('Cost', 'of');
    this.cost = html('output', { 'aria-label': label, 'aria-live': 'off' });
    this.element = html('p', {}, `${label} `, html('b', {}, this.cost), this.best, this.when, this.what, this.gain);
  }

  private get recording(): Recording {
    return this.state.phaseOf(this.run);
  }

  render(): void {
    const { step, lastStep } = this.state;
    const { recording } = this;
    const { firstStep, hasPhases } = this.run;
    this.cost.value = step < firstStep ? 'none' : formatNumber(recording.costAfter(step));
    if (this.state.tellsBest) update(this.best, ...bestSoFar(recording, step));
    const phase = hasPhases && step > recording.firstStep ? `, in the phase ${quote(recording.name)}` : '';
    this.when.textContent = ` after step ${formatNumber(step)} of ${formatNumber(lastStep)}${this.timeText()}${phase}. `;
    update(this.what, ...this.tell());
    if (this.loneMove() !== this.explained) [this.gain.textContent, this.explained] = ['', undefined];
  }

  renderAtRest(): void {
    const { recording } = this;
    this.explained = recording.pricing.isKnown ? this.loneMove() : undefined;
    update(this.gain, this.explained ? ` ${describeGain(recording.explain(this.explained), 'The mover')}` : '');
  }

  private timeText(): string {
    const { moment } = this.state;
    if (moment.step < this.run.firstStep || moment.step > this.run.lastStep) return '';
    const time = timeAt(this.run, moment);
    return time ? `, at ${time.isExact ? '' : 'about '}${formatSeconds(time.value)}` : '';
  }

  private loneMove(): RecordedMove | undefined {
    const moves = this.recording.movesAt(this.state.step);
    return moves.length === 1 && !this.state.comparesWithBest ? moves[0] : undefined;
  }

  private tell(): Child[] {
    const { step, comparesWithBest } = this.state;
    const { recording, run } = this;
    const { firstStep, lastStep } = run;
    if (comparesWithBest) return [lastAgainstBestText(recording)];
    if (step < firstStep) return [`It begins after step ${formatNumber(firstStep)}.`];
    if (step > lastStep) return [`It ended at step ${formatNumber(lastStep)}.`];
    if (step === recording.firstStep)
      return [recording === run.phases[0] ? 'This is the initial profile.' : beginningText(run, recording)];
    const moves = recording.movesAt(step);
    if (moves.length === 0) return ['Nobody moved in this step.'];
    const names = moves.slice(0, MOVERS_NAMED).flatMap(({ player }) => [', ', ...this.nameOf(player)]);
    const others = moves.length > MOVERS_NAMED ? ` and ${counted(moves.length - MOVERS_NAMED, 'other')}` : '';
    const rise = recording.costAfter(step) - recording.costAfter(step - 1);
    const effect = rise === 0 ? 'stayed' : `${rise > 0 ? 'rose' : 'fell'} by ${formatNumber(Math.abs(rise), 4)}`;
    const backfired = moves.filter((move) => move.backfired).length;
    const which = moves.length === 1 ? 'The move' : counted(backfired, 'move');
    const harm = backfired > 0 ? [html('b', { class: 'backfired' }, ` ${which} backfired.`)] : [];
    const { newsAge } = recording.newsOf(moves[0]);
    const how = moves.length > 1 ? ' together' : newsAge ? ` on news ${formatNumber(newsAge, 4)} ms old` : '';
    return [...names.slice(1), `${others} moved${how}; the cost ${effect}.`, ...harm];
  }

  private nameOf(player: number): Child[] {
    const { recording } = this;
    const { id } = recording.game.players[player];
    return [button(id, () => this.state.pick(id), { class: 'link' }), recording.groupRemark(player)];
  }
}

/** As in the result of a run that ends at this step. */
function bestSoFar(recording: Recording, step: number): Child[] {
  const [last, best] = [recording.costAfter(step), recording.bestCosts[recording.frameAt(step)]];
  const [name, ratio] = lastOverBestFact({ best: { cost: best }, last: { cost: last } } as Summary);
  const figure = (label: string, text: string): Child =>
    html('b', {}, html('output', { 'aria-label': label, 'aria-live': 'off' }, text));
  return [
    ' (best so far ',
    figure('Best so far', formatNumber(best)),
    `, ${name} `,
    figure('Last over best', ratio),
    ')',
  ];
}

function beginningText(run: Run, phase: Recording): string {
  const displaced = phase.header.fork?.displaced ?? 0;
  const alone = displaced > 0 ? `, and ${counted(displaced, 'player starts', 'players start')} as if alone` : '';
  return `The phase ${describePhase(run, phase.header)} begins${alone}.`;
}

function lastAgainstBestText(recording: Recording): string {
  const difference = recording.bestAgainstLast();
  return difference.players.length === 0
    ? 'The last profile is the best.'
    : `Last differs from best ${describeDifference(difference)}.`;
}
