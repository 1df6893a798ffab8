import type { RunObserver } from '../../coordinator/observer.js';
import type { ProfileSum } from '../../shared/game/profile-sum.js';
import { sharingTraits, trackPotential } from '../../shared/sharing/index.js';
import { csvLine } from '../../shared/util/csv.js';
import { readTrace, type ReadOptions } from '../../study/play/read-trace.js';
import { print } from './terminal.js';

const COLUMNS = ['step', 'player', 'gain', 'cost', 'best', 'potential', 'missed', 'realGain', 'time', 'seen'];

/** A row per move of a trace. Cost, best and potential are those at the end of the move's step. */
export async function printMoves(trace: string, options: ReadOptions): Promise<void> {
  let rows = '';
  let phase: string[] = [];
  let potential: ProfileSum | undefined;
  const flush = (): void => {
    print(rows);
    rows = '';
  };
  const observer: RunObserver = {
    onHeader(header) {
      if (!header.phase?.index) rows = csvLine([...COLUMNS, ...(header.phase ? ['phase'] : [])]);
      phase = header.phase ? [header.phase.name] : [];
      potential = undefined;
    },
    onStep(_, { game, history: { profile }, pricing, effects, cost, best }) {
      if (sharingTraits(pricing.options.sharing).hasPotential)
        potential ??= trackPotential(profile, pricing.exactShares(profile));
      for (const effect of effects.last) {
        const { step, player, gain, time } = effect.move;
        const afterwards = [cost, best.cost, potential?.read(), effect.missed, effects.realGainOf(effect)];
        rows += csvLine([step, game.players[player].id, gain, ...afterwards, time, effect.seen, ...phase]);
      }
    },
    onProgress: flush,
  };
  await readTrace(trace, options, observer);
  flush();
}
