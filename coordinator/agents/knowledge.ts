import type { Ask, Question } from '../../shared/protocol/messages.js';
import type { PlayState } from '../state/play-state.js';
import type { RoundLog } from '../state/round-log.js';

/** What one agent has been told. Each question brings the rest, which is the broadcast, made just in time. */
export class AgentKnowledge {
  private players: readonly number[] | undefined;
  /** How many moves it has; undefined while it lacks the present profile. */
  private moves: number | undefined;
  /** While a learner goes through the earlier rounds: how many batches of them it has. */
  private batches = 0;

  /** For a learner that has yet to catch up, the ask has another question than the one given. */
  askWithMissedMoves(question: Question, players: readonly number[], state: PlayState | undefined): Ask {
    const ask: Ask = { type: 'ask', moves: [], step: state?.step ?? 0, question };
    if (this.players !== players) {
      ask.players = [...(this.players = players)];
      // A learner must go through every round again for its new players.
      if (state?.rounds) [this.moves, this.batches] = [undefined, 0];
    }
    if (!state) return ask;
    const { history, rounds, schedule, clock } = state;
    const earliestSeen = schedule.earliestSeenAt(state.step + 1);
    if (clock) ask.earliestSeen = earliestSeen;
    const known = this.moves;
    this.moves = history.length;
    if (known !== undefined && known >= history.forgotten) ask.moves = history.since(known);
    else if (rounds && players.length > 0) this.addEarlierRounds(ask, rounds, players[0]);
    else ({ replies: ask.snapshot, moves: ask.moves } = history.snapshot(earliestSeen));
    return ask;
  }

  private addEarlierRounds(ask: Ask, rounds: RoundLog, player: number): void {
    if (this.batches === 0) ask.snapshot = [...rounds.initial];
    if (this.batches === rounds.batchCount) {
      ask.moves = [...rounds.latest];
      this.batches = 0;
      return;
    }
    ask.moves = rounds.batch(this.batches++);
    ask.step = ask.moves[ask.moves.length - 1].step;
    // This has it sum the rounds that it has, after which it can let go of their moves.
    ask.question = { kind: 'hindsight', players: [player] };
    this.moves = undefined;
  }
}
