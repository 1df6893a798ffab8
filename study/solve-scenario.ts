// Hands the solver a game as a run would have it: with the same options, initial replies and sharing.
import { loadModules, moduleFilesIn } from '../agent/plugins/index.js';
import { editsIn } from '../scenarios/edit-options.js';
import type { Edits, Scenario } from '../shared/game/scenario.js';
import type { Solution } from '../shared/results/solution.js';
import { hashesIn } from '../shared/run/modules.js';
import type { PlayOptions } from '../shared/run/options.js';
import { quote, type OnNote } from '../shared/util/text.js';
import { beginRun } from './play/begin.js';
import { checkWritable, protectInputs, writeWhole } from './play/files.js';
import { solveGame, type SolveControl } from './solve/exhaustive/index.js';
import { nfgOf } from './solve/exhaustive/nfg.js';

export interface SolveOptions extends Pick<PlayOptions, 'sharing' | 'start' | 'seed'>, Edits, SolveControl {
  /** The file to write the game to, in Gambit's strategic format. */
  nfg?: string;
  /** Replace that file if it exists. */
  force?: boolean;
  onNote?: OnNote;
}

/** Solves a scenario that `prepareScenario` has made ready, with the edits given. */
export async function solveScenario(scenario: Scenario, given: SolveOptions = {}): Promise<Solution> {
  const { sharing, start, seed, nfg, force = false, onNote } = given;
  const modules = await loadModules(moduleFilesIn({ sharing }));
  const { game, pricing, header } = beginRun(scenario, { sharing, start, seed }, { modules });
  if (nfg !== undefined) {
    protectInputs(
      nfg,
      modules.map(({ path }) => path),
    );
    checkWritable(nfg, force);
    await writeWhole(nfg, await nfgOf(game, pricing, given), force);
    onNote?.(`Wrote ${quote(nfg)}.`);
    if (pricing.behaviours.some((behaviour) => behaviour !== 'selfish'))
      onNote?.('The payoffs for Gambit are payments, so in that file every player is selfish.');
  }
  const answers = await solveGame(game, pricing, given);
  for (const note of answers.notes) onNote?.(note);
  const { options, rho } = header;
  return {
    format: 'gnd-solution/1',
    scenario: game.name,
    edits: editsIn(given),
    players: game.players.length,
    sharing: options.sharing,
    ...hashesIn(header, ['sharing']),
    start: options.start,
    seed: options.seed,
    rho,
    ...answers,
  };
}
