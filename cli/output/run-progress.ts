import type { RunObserver } from '../../coordinator/observer.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { formatSeconds } from '../../shared/wording/run.js';
import { showProgress } from './terminal.js';

export const PROGRESS: RunObserver = {
  onProgress({ state, header }, roster) {
    showProgress(() => {
      if (!state) return `starting, with ${counted(roster?.slots.length ?? 0, 'agent')} so far`;
      const { maxSteps } = header.options;
      const step = `step ${formatNumber(state.step)}${maxSteps === null ? '' : ` of ${formatNumber(maxSteps)}`}`;
      const phase = header.phase ? `phase ${header.phase.name}, ` : '';
      const time = state.clock ? `, at ${formatSeconds(Number(state.timeOf(state.step)))}` : '';
      return `${phase}${step}${time}, ${counted(state.moves, 'move')}, cost ${formatNumber(state.cost)}, best ${formatNumber(state.best.cost)}`;
    });
  },
};
