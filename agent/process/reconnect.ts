import { setTimeout as sleep } from 'node:timers/promises';
import { CRASHES_IN_A_ROW, SOUND_LIFE_MS } from '../../shared/protocol/messages.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { counted } from '../../shared/util/numbers.js';
import type { OnNote } from '../../shared/util/text.js';
import { playOverSocket, type ConnectionConfig } from './connection.js';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 3000;

/**
 * Plays for a coordinator until its run ends. A lost connection is tried again, for `patience` seconds at a stretch.
 * After a crash the agent joins afresh, so that a run that no agent can play fails instead of waiting for ever.
 */
export async function playUntilTheEnd(config: ConnectionConfig, patience: number, onNote: OnNote): Promise<void> {
  let [lostAt, pause] = [Date.now(), FIRST_PAUSE_MS];
  for (let crashes = 0; ;) {
    const triedAt = Date.now();
    let hadJoined = false;
    const onJoin = (): void => {
      // Each phase begins with a setup of its own.
      if (!hadJoined) onNote(`Joined ${config.url} as ${config.name}.`);
      hadJoined = true;
    };
    const disconnect = await playOverSocket({ ...config, onJoin });
    if (disconnect.how === 'finished') return onNote('The run has ended.');
    if (disconnect.how === 'crashed') {
      crashes = Date.now() - triedAt > SOUND_LIFE_MS ? 1 : crashes + 1;
      if (crashes === CRASHES_IN_A_ROW)
        throw new RunError(`The agent crashed ${crashes} times in a row: ${disconnect.reason}`);
      onNote(`The agent crashed, and starts afresh: ${disconnect.reason}`);
      [lostAt, pause] = [Date.now(), FIRST_PAUSE_MS];
      continue;
    }
    if (disconnect.how === 'refused')
      throw new (hadJoined ? RunError : InputError)(`The agent cannot play at ${config.url}: ${disconnect.reason}.`);

    if (hadJoined) [lostAt, pause] = [Date.now(), FIRST_PAUSE_MS];
    const left = lostAt + 1000 * patience - Date.now();
    if (left <= 0)
      throw new RunError(`Gave up on ${config.url} after ${counted(patience, 'second')}: ${disconnect.reason}.`);
    if (pause === FIRST_PAUSE_MS)
      onNote(`No connection to ${config.url}: ${disconnect.reason}. Trying again for ${counted(patience, 'second')}.`);
    await sleep(Math.min(pause, left));
    pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
  }
}
