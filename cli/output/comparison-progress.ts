import { counted, formatNumber } from '../../shared/util/numbers.js';
import type { Progress } from '../../study/compare/options.js';
import { showProgress } from './terminal.js';

const WIDTH = 24;
const DRAW_EVERY_MS = 250;

/** Shows how many runs of a comparison are played, and the time left, from the first `update` until `stop`. */
export function progressBar(): { update(progress: Progress): void; stop(): void } {
  let began: number | undefined;
  let line: string | undefined;
  const timer = setInterval(() => line && showProgress(() => line ?? ''), DRAW_EVERY_MS);
  return {
    update(progress) {
      began ??= performance.now();
      line = describeProgress(progress, (performance.now() - began) / 1000);
    },
    stop: () => clearInterval(timer),
  };
}

export function describeProgress({ played, total }: Progress, seconds: number): string {
  const bar = '#'.repeat(total && Math.floor((WIDTH * played) / total)).padEnd(WIDTH, '.');
  const left = played > 0 ? `, about ${duration((seconds / played) * (total - played))} left` : '';
  return `[${bar}] ${formatNumber(played)} of ${counted(total, 'run')}${left}`;
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}
