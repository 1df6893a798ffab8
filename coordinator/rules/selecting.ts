import { legacyStream } from '../../shared/numeric/random.js';
import type { Response } from '../../shared/protocol/messages.js';
import type { Candidate, SelectionRule } from '../../shared/run/selection.js';
import { pollTurn } from '../steps/poll.js';
import type { Coroutine, StepLoop } from '../steps/step-loop.js';
import type { Rule } from './rule.js';

/** A rule that asks every player at each step, and then selects. `stream` opens each step's random stream. */
export function selecting(select: SelectionRule, stream = legacyStream): Rule {
  return { play: (loop) => playSelections(loop, select, stream) };
}

function* playSelections(loop: StepLoop, select: SelectionRule, stream: typeof legacyStream): Coroutine {
  while (loop.isRunning) {
    const responses = (yield* pollTurn(loop)) as Response[];
    responses.forEach(({ reply }, player) => reply ?? loop.notePass(player, loop.nextStep));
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
      random: stream(loop.options.seed, 'select', step),
    });
    const movers = [...new Set([selected ?? []].flat().map(({ index }) => index))].sort((one, other) => one - other);
    loop.endTurns(
      movers,
      movers.map((player) => responses[player]),
    );
  }
}
