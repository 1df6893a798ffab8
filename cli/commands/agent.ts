import { hostname } from 'node:os';
import { InputError } from '../../shared/util/errors.js';
import { checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { quote } from '../../shared/util/text.js';
import { readPem } from '../agent-listener.js';
import { defineCommand } from '../command.js';
import { numberFlag, positional, textFlag } from '../flags/define.js';
import { moduleFlag } from '../flags/run.js';
import { printNote } from '../output/terminal.js';
import { leaveWithParent } from '../process/exit.js';

export const agent = defineCommand({
  usage: 'agent <url>',
  summary: 'Play for a coordinator that gnd serve started. The token is read from GND_TOKEN',
  positionals: { url: positional("The coordinator's ws:// or wss:// address") },
  flags: {
    processes: numberFlag('processes', 'Start this many agent processes on this host [default: 1]'),
    'give-up': numberFlag('give-up', 'Seconds to keep trying while there is no connection [default: 60]'),
    ca: textFlag('ca', "A certificate file to trust, if the coordinator's is self-signed"),
    ...moduleFlag('sharing'),
    ...moduleFlag('strategy'),
  },
  examples: [
    ['gnd agent ws://127.0.0.1:7400', 'Join as one agent'],
    ['gnd agent wss://lab.example.org:7400 --processes 8', 'Join with eight processes'],
  ],
  async act({ url, processes = 1, giveUp = 60, ca: caFile, ...named }) {
    if (!/^wss?:\/\/[^#]+$/.test(url) || !URL.canParse(url))
      throw new InputError(`${quote(url)} is not an address such as ws://127.0.0.1:7400.`);
    checkNumber('give-up', giveUp, 'a number of seconds, 0 or more', (seconds) => seconds >= 0);
    const token = process.env.GND_TOKEN;
    if (!token) throw new InputError('Set GND_TOKEN to the token that gnd serve printed, or was given.');
    const ca = caFile === undefined ? undefined : readPem('ca', caFile);
    leaveWithParent();
    const { loadModules, moduleFilesIn } = await import('../../agent/plugins/index.js');
    const modules = await loadModules(moduleFilesIn(named));
    const { forkAgents } = await import('../process/fork-agents.js');
    if (checkWhole('processes', processes, 1) > 1) return forkAgents(processes);

    const [{ playUntilTheEnd }, { AGENT_FILE }] = await Promise.all([
      import('../../agent/process/reconnect.js'),
      import('../../agent/built-files.js'),
    ]);
    await playUntilTheEnd(
      { url, token, ca, modules, name: `${hostname()}/${process.pid}`, agentFile: AGENT_FILE },
      giveUp,
      printNote,
    );
  },
});
