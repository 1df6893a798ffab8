import type { ModuleFile } from '../../shared/run/modules.js';
import type { OwnSharing } from '../../shared/sharing/own.js';
import { RunError } from '../../shared/util/errors.js';
import { isNumber } from '../../shared/util/guards.js';
import { counted } from '../../shared/util/numbers.js';
import { describeValue, quote } from '../../shared/util/text.js';
import { importModule } from './module.js';

/** Loads a sharing of one's own, and holds each of its answers to the contract. A fault is a RunError. */
export async function loadSharing(file: ModuleFile): Promise<OwnSharing> {
  const { call, describeFailure } = await importModule(file);
  return (user) => {
    const { weight, others } = user;
    const count = others.length;
    const failure = (what: string): RunError =>
      new RunError(
        `For a user of weight ${weight} beside ${counted(count, 'other')}, the sharing ${quote(file.path)} ${what}`,
      );
    let share: unknown;
    try {
      share = call(user);
    } catch (error) {
      throw failure(describeFailure(error));
    }
    if (isNumber(share) && share >= 0) return share;
    // Left unhandled, an async function's own failure would end the process before this one is told.
    void Promise.allSettled([share]);
    throw failure(`gave ${describeValue(share)}. It must return a finite number, at least 0, and may not be async.`);
  };
}
