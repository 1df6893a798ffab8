import { defineCommand } from '../command.js';
import { AGENTS_FLAG, PHASE_FLAGS, playFlags } from '../flags/run.js';
import { SCENARIO_POSITIONAL } from '../flags/scenario.js';
import { playWithFlags, RUN_FLAGS } from '../play.js';

export const run = defineCommand({
  usage: 'run <scenario>',
  summary: 'Play a scenario across agent processes, and report last against best',
  positionals: SCENARIO_POSITIONAL,
  flags: { ...playFlags(), ...PHASE_FLAGS, ...AGENTS_FLAG, ...RUN_FLAGS },
  examples: [
    ['gnd run backbone', 'Play the bundled backbone to equilibrium'],
    ['gnd run backbone --agents each --seed 7 --trace 7.trace', 'One process per player, with a trace'],
    ['gnd run backbone --rule async --latency 50 --json', 'Own clocks, and news 50 ms late; the result as JSON'],
    ['gnd run backbone --then close=PRG-VIE --then name=repaired', 'A link fails, and is repaired'],
  ],
  act: (flags) => playWithFlags(flags),
});
