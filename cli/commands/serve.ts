import { protectInputs } from '../../study/play/files.js';
import { listenWithFlags } from '../agent-listener.js';
import { defineCommand } from '../command.js';
import { numberFlag } from '../flags/define.js';
import { LISTEN_FLAGS } from '../flags/listen.js';
import { PHASE_FLAGS, playFlags } from '../flags/run.js';
import { SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { playWithFlags, RUN_FLAGS } from '../play.js';

export const serve = defineCommand({
  usage: 'serve <scenario>',
  summary: 'Be the coordinator alone, for agents on any host',
  positionals: SCENARIO_POSITIONAL,
  flags: {
    agents: numberFlag('agents', 'Play begins when this many agents have joined'),
    ...LISTEN_FLAGS,
    ...playFlags(),
    ...PHASE_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    ['gnd serve backbone --port 7400 --agents 2', 'Wait for two agents, and print the command to join with'],
    [
      'gnd serve backbone --host 0.0.0.0 --port 7400 --agents 8 --cert cert.pem --key key.pem',
      'Across hosts, over wss://',
    ],
  ],
  async act(flags) {
    protectInputs(flags.trace, [flags.cert, flags.key]);
    await playWithFlags(flags, await listenWithFlags(flags));
  },
});
