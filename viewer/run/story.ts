import { sameReply } from '../../shared/game/request.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { button, html, type Child } from '../dom.js';
import type { Recording } from './recording.js';
import type { BegunRun } from './run.js';
import type { ViewState } from './state.js';

const MOVERS_NAMED = 3;

/** A run's cost at the step shown, and what happened in that step. */
export class Story {
  readonly element: HTMLElement;
  private readonly cost: HTMLOutputElement;
  private readonly when = html('span');
  private readonly what = html('span');

  constructor(
    private readonly state: ViewState,
    private readonly run: BegunRun,
  ) {
    const label = run.titled('Cost', 'of');
    this.cost = html('output', { 'aria-label': label, 'aria-live': 'off' });
    this.element = html('p', {}, `${label} `, html('b', {}, this.cost), this.when, this.what);
  }

  render(): void {
    const { step, lastStep } = this.state;
    const { recording, firstStep } = this.run;
    this.cost.value = step < firstStep ? 'none' : formatNumber(recording.costAfter(step));
    this.when.textContent = ` after step ${formatNumber(step)} of ${formatNumber(lastStep)}. `;
    const told = html('span', {}, ...this.tell());
    // A button that is replaced between a press and its release loses the click.
    if (told.textContent !== this.what.textContent) this.what.replaceChildren(told);
  }

  private tell(): Child[] {
    const { step, comparesWithBest } = this.state;
    const { recording, firstStep, lastStep } = this.run;
    if (comparesWithBest) return [lastAgainstBestText(recording)];
    if (step < firstStep) return [`It begins after step ${formatNumber(firstStep)}.`];
    if (step === firstStep) return ['This is the initial profile.'];
    if (step > lastStep) return [`It ended at step ${formatNumber(lastStep)}.`];
    const moves = recording.movesAt(step);
    if (moves.length === 0) return ['Nobody moved in this step.'];
    const names = moves.slice(0, MOVERS_NAMED).flatMap(({ player }) => [', ', ...this.nameOf(player)]);
    const others = moves.length > MOVERS_NAMED ? ` and ${counted(moves.length - MOVERS_NAMED, 'other')}` : '';
    const gain = moves.length === 1 ? `, for ${gainText(moves[0].gain)}` : ' together';
    const rise = recording.costAfter(step) - recording.costAfter(step - 1);
    const effect = rise === 0 ? 'stayed' : `${rise > 0 ? 'rose' : 'fell'} by ${formatNumber(Math.abs(rise), 4)}`;
    const backfired = moves.filter((move) => move.backfired).length;
    const which = moves.length === 1 ? 'The move' : counted(backfired, 'move');
    const harm = backfired > 0 ? [html('b', { class: 'backfired' }, ` ${which} backfired.`)] : [];
    return [...names.slice(1), `${others} moved${gain}; the cost ${effect}.`, ...harm];
  }

  private nameOf(player: number): Child[] {
    const { recording } = this.run;
    const { id } = recording.game.players[player];
    return [button(id, () => this.state.pick(id), { class: 'link' }), recording.groupRemark(player)];
  }
}

/** Under a temperature, or in learning, a player may move at a loss. */
export function gainText(gain: number): string {
  return `a ${gain < 0 ? 'loss' : 'gain'} of ${formatNumber(Math.abs(gain), 4)}`;
}

function lastAgainstBestText(recording: Recording): string {
  const atBest = recording.profileAt(recording.steps[recording.bestFrame]);
  const best = { replies: [...atBest.replies], loads: atBest.loads.slice() };
  const { replies, loads } = recording.profileAt(Infinity);
  const players = replies.filter((reply, player) => !sameReply(reply, best.replies[player])).length;
  if (players === 0) return 'The last profile is the best.';
  const resources = loads.filter((load, resource) => load !== best.loads[resource]).length;
  return `Last differs from best in the reply of ${counted(players, 'player')} and the load of ${counted(resources, 'resource')}.`;
}
