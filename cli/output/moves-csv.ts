import type { RunObserver } from '../../coordinator/observer.js';
import type { ProfileSum } from '../../shared/game/profile-sum.js';
import { sharingTraits, trackPotential } from '../../shared/sharing/index.js';
import { csvLine } from '../../shared/util/csv.js';
import { readTrace, type ReadOptions } from '../../study/play/read-trace.js';
import { print } from './terminal.js';

/** A row per move of a trace. Cost, best and potential are those at the end of the move's step. */
export async function printMoves(trace: string, options: ReadOptions): Promise<void> {
  let rows = csvLine(['step', 'player', 'gain', 'cost', 'best', 'potential', 'missed', 'realGain']);
  let potential: ProfileSum | undefined;
  const flush = (): void => {
    print(rows);
    rows = '';
  };
  const observer: RunObserver = {
    onStep(_, { game, history: { profile }, pricing, effects, cost, best }) {
      if (sharingTraits(pricing.options.sharing).hasPotential)
        potential ??= trackPotential(profile, pricing.exactShares(profile));
      for (const effect of effects.last) {
        const { step, player, gain } = effect.move;
        const afterwards = [cost, best.cost, potential?.read(), effect.missed, effects.realGainOf(effect)];
        rows += csvLine([step, game.players[player].id, gain, ...afterwards]);
      }
    },
    onProgress: flush,
  };
  await readTrace(trace, options, observer);
  flush();
}
