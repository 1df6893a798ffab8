import { costOver } from '../../shared/results/bound.js';
import type { RunSummary } from '../../shared/results/page-messages.js';
import { describeStop } from '../../shared/results/wording.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { facts, html } from '../dom.js';
import type { ViewState } from './state.js';

type CostAtStep = RunSummary['best'];

/** Last against best, why play stopped, and the gap to the bound. */
export function answerOf({ recording, summary, lastStep, isCut }: ViewState): HTMLElement[] {
  const { costs, steps, bestFrame, lastFrame, moveCount } = recording;
  const best = summary?.best ?? { cost: costs[bestFrame], step: steps[bestFrame] };
  const last = summary?.last ?? { cost: costs[lastFrame], step: lastStep };
  const ratio = costOver(last.cost, best.cost);
  const fact = (label: string, { cost, step }: CostAtStep): [string, string, string] => [
    label,
    formatNumber(cost),
    `at step ${formatNumber(step)}`,
  ];
  const cut = `The run has more moves than a page can hold. The timeline and the charts end at step ${formatNumber(lastStep)}.`;
  return [
    facts([
      fact(summary ? 'Last cost' : 'Latest cost', last),
      fact(summary ? 'Best cost' : 'Best so far', best),
      ['Last / best', ratio === null ? 'undefined' : formatNumber(ratio, 7), excess(last, best)],
      fact('Initial cost', { cost: costs[0], step: 0 }),
      ...(summary?.drawn ? [fact('Drawn cost', summary.drawn)] : []),
    ]),
    html(
      'p',
      {},
      summary ? `${subjectOf(summary)} ${describeStop(summary)}.` : `${counted(moveCount, 'move')} so far.`,
      ' ',
      summary?.bound?.text ?? '',
    ),
    ...(isCut ? [html('p', { class: 'warning' }, cut)] : []),
  ];
}

function excess(last: CostAtStep, best: CostAtStep): string {
  if (last.cost === best.cost) return 'no profile was cheaper';
  if (best.cost === 0) return 'the best costs nothing';
  return `last costs ${formatNumber((100 * (last.cost - best.cost)) / best.cost, 3)}% more`;
}

function subjectOf({ stop }: RunSummary): string {
  return stop === 'converged' ? 'Play' : stop === 'interrupted' ? 'This record stops' : 'Play stopped';
}
