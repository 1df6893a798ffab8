import { Oracles } from '../../../agent/oracles/index.js';
import { cheapReply } from '../../../agent/oracles/oracle.js';
import type { ModulePaths } from '../../../agent/plugins/index.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import type { Game } from '../../../shared/game/game.js';
import { trackCost } from '../../../shared/game/profile-sum.js';
import type { Profile } from '../../../shared/game/profile.js';
import type { Reply } from '../../../shared/game/request.js';
import { explainMoves, type ExplainedPlayer, type Explanation } from '../../../shared/results/explanation.js';
import { historyOf } from '../../../shared/run/history.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import { initialRepliesIn, movesIn } from '../../../shared/run/trace-entries.js';
import { paymentOf } from '../../../shared/sharing/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { didYouMean } from '../../../shared/util/suggest.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { requireModules } from '../modules-again.js';
import { checkStep, firstStepOf, readTrace, stateOf } from '../read-trace.js';

export interface ExplainOptions {
  step: number;
  /** The id of a player, whose reply after the step is set beside its oracle's. */
  player?: string;
  /** The module of the run's own sharing. */
  sharing?: ModulePaths['sharing'];
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** The moves of one step of a recorded run, toll by toll. The record is for putting them into words. */
export async function explain(
  path: string,
  options: ExplainOptions,
): Promise<{ explanation: Explanation; record: RunRecord }> {
  const { step, player, sharing, signal, onNote } = options;
  const whole = await readTrace(path, { sharing, signal, onNote });
  signal?.throwIfAborted();
  const isInLastPhase = step > stateOf(whole.record, path).firstStep || whole.record.pastPhases.length === 0;
  // The first profile has no moves to explain, but it has players.
  checkStep('step', step, whole.record, path, firstStepOf(whole.record) + (player === undefined ? 1 : 0));
  const { record, entries } = isInLastPhase ? whole : await readTrace(path, { sharing, signal, toStep: step });
  signal?.throwIfAborted();
  const { game, pricing, header } = record;
  const { firstStep, effects } = stateOf(record, path);
  requireModules([header], record.loaded, ['sharing']);
  const index = player === undefined ? undefined : playerCalled(player, game);

  const history = historyOf(game, initialRepliesIn(entries), header.fork?.recent);
  for (const move of movesIn(entries, step)) {
    history.append(move);
    history.seek(move.step);
    history.forget(step - 1 - effects.longestLag, 0);
  }
  const cost = trackCost(history.profile);
  const [costBefore, costAfter] = [Math.max(step - 1, firstStep), step].map((at) => {
    history.seek(at);
    return cost.read();
  });
  const explanation: Explanation = {
    format: 'gnd-explanation/1',
    step,
    costBefore,
    costAfter,
    moves: step > firstStep ? explainMoves(history, pricing, step, header.fork) : [],
    ...(index !== undefined && { player: explainPlayer(history.profile, pricing, index) }),
  };
  return { explanation, record };
}

function playerCalled(id: string, { players }: Game): number {
  const index = players.findIndex((player) => player.id === id);
  if (index >= 0) return index;
  const fix =
    didYouMean(
      id,
      players.map((player) => player.id),
    ) || ` Its first is ${quote(players[0].id)}.`;
  throw new InputError(`--player names ${quote(id)}, and the run has no such player.${fix}`);
}

function explainPlayer(profile: Profile, pricing: Pricing, player: number): ExplainedPlayer {
  const { players, network, resourceIds } = profile.game;
  const tolls = pricing.tolls(profile).of(player);
  const priced = (reply: Reply): ExplainedPlayer['reply'] =>
    reply.map((one) => ({ id: resourceIds[one], toll: tolls.at(one) }));
  const [reply, best] = [
    profile.replies[player],
    cheapReply(new Oracles(network).for(players[player].request), pricing.forOracle(player, tolls)),
  ];
  const behaviour = pricing.behaviours[player];
  return {
    id: players[player].id,
    ...(behaviour !== 'selfish' && { behaviour }),
    pays: paymentOf(profile, pricing.exactShares(profile), player),
    reply: priced(reply),
    best: priced(best),
  };
}
