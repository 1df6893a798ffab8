// A question that lists its turns, and the check of its answer.
import type { Decision, ListedQuestion, OwnState } from '../../shared/protocol/messages.js';
import { requireThat } from '../../shared/protocol/protocol-error.js';
import { mayLoseAt } from '../../shared/run/turn.js';
import { BEST } from '../../shared/strategies/index.js';
import type { StepLoop } from './step-loop.js';

/** A turn to list, and what its player has from earlier turns that play has yet to reach. */
export interface ListedTurn {
  readonly step: number;
  readonly player: number;
  readonly seen: number;
  readonly ahead?: Omit<OwnState, 'player'>;
}

/** A question is cut short once it holds this many characters of memory. */
const MOST_MEMORY_ASKED = 1_000_000;

export function listedQuestion({ state, options }: StepLoop, turns: readonly ListedTurn[]): ListedQuestion {
  const question: ListedQuestion = { kind: 'listed', players: [], steps: [], seen: [] };
  const own = new Map<number, OwnState>();
  let size = 0;
  for (const { step, player, seen, ahead } of turns) {
    if (size > MOST_MEMORY_ASKED) break;
    question.players.push(player);
    question.steps.push(step);
    question.seen.push(seen);
    const [reply, memory] = [ahead?.reply, ahead?.memory ?? state.memories.of(player)];
    if (!(reply ?? memory) || own.has(player)) continue;
    own.set(player, { player, ...(reply && { reply }), ...(memory && { memory }) });
    size += memory?.length ?? 0;
  }
  const { clock } = state;
  if (clock && options.strategy !== BEST) question.times = question.steps.map((step) => clock.ringOf(step));
  if (own.size > 0) question.own = [...own.values()];
  return question;
}

export function checkDecisions(
  { moveChecker, header, state }: StepLoop,
  { players, steps, own = [] }: ListedQuestion,
  decisions: readonly Decision[],
): void {
  const latest = new Map(own.map(({ player, reply }) => [player, reply]));
  decisions.forEach(({ gain, reply, declined, memory, fault }, index) => {
    const player = players[index];
    const isPlain = !declined && memory === undefined && fault === undefined;
    requireThat(isPlain || state.pricing.followsStrategy(player), 'it gave a strategy to a player that has none');
    if (!reply) return;
    requireThat(gain > 0 || mayLoseAt(steps[index], header), 'it gave a move with no gain');
    moveChecker.checkReply(player, reply, latest.get(player) ?? state.history.latest[player]);
    latest.set(player, reply);
  });
}
