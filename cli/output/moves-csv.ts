import type { RunObserver } from '../../coordinator/observer.js';
import type { ProfileSum } from '../../shared/game/profile-sum.js';
import type { SharingName } from '../../shared/run/options.js';
import { exactSharing, trackPotential } from '../../shared/sharing/index.js';
import { csvLine } from '../../shared/util/csv.js';
import { readTrace } from '../../study/play/read-trace.js';
import { print } from './terminal.js';

/** A row per move of a trace. Cost, best and potential are those at the end of the move's step. */
export async function printMoves(trace: string, toStep: number | undefined, signal: AbortSignal): Promise<void> {
  let rows = csvLine(['step', 'player', 'gain', 'cost', 'best', 'potential']);
  let sharing: SharingName;
  let potential: ProfileSum | undefined;
  const flush = (): void => {
    print(rows);
    rows = '';
  };
  const observer: RunObserver = {
    onHeader: ({ options }) => (sharing = options.sharing),
    onStep(moves, { game, history: { profile }, cost, best }) {
      if (sharing === 'shapley') potential ??= trackPotential(profile, exactSharing(profile, sharing));
      for (const { step, player, gain } of moves)
        rows += csvLine([step, game.players[player].id, gain, cost, best.cost, potential?.read()]);
    },
    onProgress: flush,
  };
  await readTrace(trace, { toStep, signal }, observer);
  flush();
}
