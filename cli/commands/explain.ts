import { InputError } from '../../shared/util/errors.js';
import { defineCommand } from '../command.js';
import { JSON_FLAG, numberFlag, positional, textFlag } from '../flags/define.js';
import { moduleFlag } from '../flags/run.js';
import { printExplanation } from '../output/explanation-text.js';
import { printJson, printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';

export const explain = defineCommand({
  usage: 'explain <trace>',
  summary: 'Show why a player moved at a step, and what that cost the others',
  positionals: { trace: positional('A file that --trace wrote') },
  flags: {
    step: numberFlag('step', 'The step to explain'),
    player: textFlag('player', "Also set this player's reply after the step beside its best one"),
    ...moduleFlag('sharing'),
    ...JSON_FLAG,
  },
  examples: [
    ['gnd explain 1.trace --step 265', 'The tolls on the old and the new reply'],
    ['gnd explain 1.trace --step 265 --player "MRS>STO"', 'Why another player stays, or what it could save'],
  ],
  async act({ trace, step, player, sharing, json }) {
    if (step === undefined)
      throw new InputError('Name a step with --step. gnd replay TRACE --csv lists the steps with a move.');
    const study = await import('../../study/play/what-if/explain.js');
    const options = { step, player, sharing, signal: interruptSignal(), onNote: printNote };
    const { explanation, record } = await study.explain(trace, options);
    if (json) printJson(explanation);
    else printExplanation(explanation, record);
  },
});
