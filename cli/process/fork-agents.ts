import { fork } from 'node:child_process';
import { BYTES_PER_AGENT, checkAgentsFit } from '../../study/play/transport/agent-memory.js';
import { printNote } from '../output/terminal.js';
import { EXIT } from './exit.js';
import { ownArgumentsWithout } from './shell.js';

/** Runs this command several times over, as one agent each, and exits as the worst of them did. */
export async function forkAgents(count: number): Promise<void> {
  checkAgentsFit('processes', count, BYTES_PER_AGENT, printNote);
  const words = ownArgumentsWithout(['processes'], []);
  const forkOne = (): Promise<number> =>
    new Promise((resolve) => {
      fork(process.argv[1], words)
        .on('exit', (status) => resolve(status ?? EXIT.failed))
        .on('error', () => resolve(EXIT.failed));
    });
  process.exitCode = Math.max(...(await Promise.all(Array.from({ length: count }, forkOne))));
}

/** In a process that `forkAgents` started, the channel closes when the parent dies, however it does. */
export function leaveWithParent(): void {
  if (process.connected === false) process.exit(EXIT.failed);
  process.on('disconnect', () => process.exit(EXIT.failed)).channel?.unref();
}
