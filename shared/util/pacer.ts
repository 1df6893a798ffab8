import { inNextTask } from './next-task.js';

const PAUSE_EVERY_MS = 50;

/** Has a long loop give way to the event loop now and then, so that signals are heard. The first pause is due at once. */
export class Pacer {
  private dueAt = 0;

  get isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  /** The next pause is due a while later, but no later than `latest`, a time of `performance.now()`. */
  async pause(latest = Infinity): Promise<void> {
    await new Promise<void>(inNextTask);
    this.dueAt = Math.min(performance.now() + PAUSE_EVERY_MS, latest);
  }
}
