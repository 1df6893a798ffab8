import { fork } from 'node:child_process';
import { builtFile } from '../../agent/built-files.js';
import { BYTES_PER_AGENT, checkAgentsFit } from '../../study/play/transport/agent-memory.js';
import { printNote } from '../output/terminal.js';
import { EXIT, exit } from './exit.js';
import { ownArgumentsWithout } from './shell.js';

/** Runs this command several times over, as one agent each, and exits as the worst of them did. */
export async function forkAgents(count: number): Promise<void> {
  checkAgentsFit('processes', count, BYTES_PER_AGENT, printNote);
  const words = ownArgumentsWithout(['processes'], []);
  const forkOne = (): Promise<number> =>
    new Promise((resolve) => {
      fork(builtFile('gnd.js'), words)
        .on('exit', (status) => resolve(status ?? EXIT.failed))
        .on('error', () => resolve(EXIT.failed));
    });
  exit.status = Math.max(...(await Promise.all(Array.from({ length: count }, forkOne))));
}
