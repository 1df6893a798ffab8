import { costOver } from '../../shared/bound.js';
import type { Options } from '../../shared/options.js';
import { counted, formatNumber } from '../../shared/text.js';
import type { Verdict } from '../../shared/view.js';
import { facts, html } from '../dom.js';
import type { ViewState } from './state.js';

type Outcome = Verdict['best'];

/** Last against best, why play stopped, and the gap to the bound. `rho` is the oracles' factor. */
export function answerOf({ recording, verdict, lastStep, isCut }: ViewState, rho: number): HTMLElement[] {
  const { costs, steps, bestFrame, lastFrame, moveCount } = recording;
  const best = verdict?.best ?? { cost: costs[bestFrame], step: steps[bestFrame] };
  const last = verdict?.last ?? { cost: costs[lastFrame], step: lastStep };
  const ratio = costOver(last.cost, best.cost);
  const fact = (label: string, { cost, step }: Outcome): [string, string, string] => [
    label,
    formatNumber(cost),
    `at step ${formatNumber(step)}`,
  ];
  const cut = `The run has more moves than a page can hold. The timeline and the charts end at step ${formatNumber(lastStep)}.`;
  return [
    facts([
      fact(verdict ? 'Last cost' : 'Latest cost', last),
      fact(verdict ? 'Best cost' : 'Best so far', best),
      ['Last / best', ratio === null ? 'undefined' : formatNumber(ratio, 7), excess(last, best)],
      fact('Initial cost', { cost: costs[0], step: 0 }),
      ...(verdict?.drawn ? [fact('Drawn cost', verdict.drawn)] : []),
    ]),
    html(
      'p',
      {},
      verdict ? stopped(verdict, rho) : `${counted(moveCount, 'move')} so far.`,
      ' ',
      verdict?.bound?.text ?? '',
    ),
    ...(isCut ? [html('p', { class: 'warning' }, cut)] : []),
  ];
}

export function settingsOf({ rule, sharing, shares, epsilon, delay, activation, noise, seed }: Options): string[] {
  return [
    `rule ${rule}`,
    ...Object.entries({ delay, activation, noise, epsilon }).flatMap(([name, value]) =>
      value ? `${name} ${value}` : [],
    ),
    `${shares === 'sampled' ? 'sampled ' : ''}${sharing} sharing`,
    `seed ${seed}`,
  ];
}

function excess(last: Outcome, best: Outcome): string {
  if (last.cost === best.cost) return 'no profile was cheaper';
  if (best.cost === 0) return 'the best costs nothing';
  return `last costs ${formatNumber((100 * (last.cost - best.cost)) / best.cost, 3)}% more`;
}

function stopped({ stop, steps, moves, cycleLength, regret }: Verdict, rho: number): string {
  const after = `after ${counted(steps, 'step')} and ${counted(moves, 'move')}`;
  const left = regret ? `: a player could still save ${formatNumber(100 * regret, 3)}%` : '';
  switch (stop) {
    case 'converged':
      return `Play converged ${after}: no player ${rho > 1 ? 'finds a gain with its approximate oracle' : 'gains by moving'}.`;
    case 'cycle':
      return `Play stopped in a cycle of ${counted(cycleLength ?? 0, 'step')}, ${after}${left}.`;
    case 'max-steps':
      return `Play stopped at the step limit, ${after}${left}.`;
    case 'interrupted':
      return `This record stops before the end of play, ${after}.`;
  }
}
