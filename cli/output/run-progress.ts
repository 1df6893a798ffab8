import { counted, formatNumber } from '../../shared/util/text.js';
import type { Watcher } from '../../study/play/observer.js';
import { showProgress } from './terminal.js';

export const PROGRESS: Watcher = {
  onProgress({ ledger, header }, seats) {
    showProgress(() => {
      if (!ledger) return `starting, with ${counted(seats.length, 'agent')} so far`;
      const { maxSteps } = header.options;
      const step = `step ${formatNumber(ledger.step)}${maxSteps === null ? '' : ` of ${formatNumber(maxSteps)}`}`;
      return `${step}, ${counted(ledger.history.length, 'move')}, cost ${formatNumber(ledger.cost)}, best ${formatNumber(ledger.best.cost)}`;
    });
  },
};
