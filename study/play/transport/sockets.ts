import { randomBytes } from 'node:crypto';
import type { ListenerHooks } from '../../../coordinator/network/agent-socket.js';
import type { OnNote } from '../../../shared/util/text.js';

const REFUSALS_NOTED = 20;

export function runToken(): string {
  return process.env.GND_TOKEN || randomBytes(24).toString('base64url');
}

/** Strangers must not be able to fill a log. */
export function refusalNoter(onNote?: OnNote): ListenerHooks['onRefusal'] {
  let count = 0;
  return (address, reason) => {
    if (++count <= REFUSALS_NOTED) onNote?.(`Turned away a connection from ${address}: ${reason}.`);
    if (count === REFUSALS_NOTED) onNote?.('Further connections that are turned away will not be noted.');
  };
}
