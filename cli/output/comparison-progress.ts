import { counted, formatNumber } from '../../shared/util/numbers.js';
import type { Progress } from '../../study/compare/options.js';
import { printNote, showProgress } from './terminal.js';

const WIDTH = 24;
const DRAW_EVERY_MS = 250;
/** In seconds: when the pace of planning is known, and how much more of it deserves a note. */
const LONG_PLANNING = { seenAfter: 1, noteAbove: 10 };

export interface ProgressBar {
  /** Counts the games that are checked before play. */
  plan(progress: Progress): void;
  update(progress: Progress): void;
  stop(): void;
}

/** Shows how far a comparison is, and the time left, until `stop`. */
export function progressBar(): ProgressBar {
  let [stage, began, isNoted] = ['', 0, false];
  let latest = (): string => '';
  const timer = setInterval(() => stage && showProgress(latest), DRAW_EVERY_MS);
  const secondsOf = (name: string): number => {
    if (name !== stage) [stage, began] = [name, performance.now()];
    return (performance.now() - began) / 1000;
  };
  return {
    plan({ played, total }) {
      const seconds = secondsOf('planning');
      latest = () => `checking ${describeProgress({ played, total }, seconds, 'game')}`;
      // A log has no bar, and would be silent for minutes.
      const left = (seconds / played) * (total - played);
      if (isNoted || seconds < LONG_PLANNING.seenAfter || left < LONG_PLANNING.noteAbove) return;
      printNote(`Making and checking ${counted(total, 'game')} before play, which will take about ${duration(left)}.`);
      isNoted = true;
    },
    update(progress) {
      const seconds = secondsOf('play');
      latest = () => describeProgress(progress, seconds);
    },
    stop: () => clearInterval(timer),
  };
}

export function describeProgress({ played, total }: Progress, seconds: number, unit = 'run'): string {
  const bar = '#'.repeat(total && Math.floor((WIDTH * played) / total)).padEnd(WIDTH, '.');
  const left = played > 0 ? `, about ${duration((seconds / played) * (total - played))} left` : '';
  return `[${bar}] ${formatNumber(played)} of ${counted(total, unit)}${left}`;
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}
