import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, RunError } from '../shared/errors.js';
import { counted, type OnNote } from '../shared/text.js';
import { playOverSocket, type ConnectionPlan } from './connection.js';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 3000;

/** Plays for a coordinator until its run ends. A lost connection is tried again, for `patience` seconds at a stretch. */
export async function playUntilTheEnd(plan: ConnectionPlan, patience: number, onNote: OnNote): Promise<void> {
  let [lostAt, pause] = [Date.now(), FIRST_PAUSE_MS];
  for (;;) {
    let hadJoined = false;
    const onJoin = (): void => {
      hadJoined = true;
      onNote(`Joined ${plan.url} as ${plan.name}.`);
    };
    const parting = await playOverSocket({ ...plan, onJoin });
    if (parting.how === 'finished') return onNote('The run has ended.');
    if (parting.how === 'crashed') throw new RunError(`The agent crashed: ${parting.reason}`);
    if (parting.how === 'refused')
      throw new (hadJoined ? RunError : InputError)(`The agent cannot play at ${plan.url}: ${parting.reason}.`);

    if (hadJoined) [lostAt, pause] = [Date.now(), FIRST_PAUSE_MS];
    const left = lostAt + 1000 * patience - Date.now();
    if (left <= 0)
      throw new RunError(`Gave up on ${plan.url} after ${counted(patience, 'second')}: ${parting.reason}.`);
    if (pause === FIRST_PAUSE_MS)
      onNote(`No connection to ${plan.url}: ${parting.reason}. Trying again for ${counted(patience, 'second')}.`);
    await sleep(Math.min(pause, left));
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
  }
}
