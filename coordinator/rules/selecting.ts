import { randomStream } from '../../shared/numeric/random.js';
import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import { movesOf, pollResponses } from '../steps/poll.js';
import type { Coroutine, StepLoop } from '../steps/step-loop.js';
import { asksAll, type Rule } from './rule.js';

/** A rule that asks every player at each step, and then selects. */
export function selecting(select: SelectionRule): Rule {
  return { play: (loop) => playSelections(loop, select), oneAtATime: true, responses: asksAll };
}

function* playSelections(loop: StepLoop, select: SelectionRule): Coroutine {
  while (loop.isRunning) {
    const responses = yield* pollResponses(loop, loop.state.step);
    if (loop.everyoneIsIdle) return;
    const players = responses.map(({ pays, gain, reply }, index): Candidate => {
      const { id, weight } = loop.game.players[index];
      return { index, id, weight, pays, gain, wouldMove: reply !== null };
    });
    const step = loop.nextStep;
    const selected = select({
      step,
      cost: loop.state.cost,
      players,
      random: randomStream(loop.options.seed, 'select', step),
    });
    const movers = [...new Set([selected ?? []].flat().map(({ index }) => index))].sort((one, other) => one - other);
    loop.endStep(
      movesOf(
        step,
        movers,
        movers.map((player) => responses[player]),
      ),
    );
  }
}
