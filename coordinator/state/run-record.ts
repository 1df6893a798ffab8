import type { Game } from '../../shared/game/game.js';
import { bySteps, type Move } from '../../shared/run/history.js';
import type { Ending, Entry, Header } from '../../shared/run/trace-entries.js';
import { traitsOf } from '../rules/index.js';
import { PlayState } from './play-state.js';

export type OnStep = (moves: readonly Move[], state: PlayState) => void;

/** All that is known of a run: what its trace's entries add up to. */
export class RunRecord {
  /** Once the initial profile stands. */
  state: PlayState | undefined;
  ending: Ending | undefined;
  processes = 0;
  readonly seconds = { startup: 0, dynamics: 0 };
  readonly foreignAgents = new Set<string>();

  constructor(
    readonly header: Header,
    readonly game: Game,
  ) {}

  apply(entry: Entry, onStep?: OnStep): void {
    if (entry.type === 'foreign') {
      this.foreignAgents.add(entry.agent);
    } else if (entry.type === 'initial') {
      const { options } = this.header;
      this.state = new PlayState(this.game, options, traitsOf(options.rule), entry.replies);
      this.processes = entry.processes;
      this.seconds.startup = entry.seconds;
    } else if (this.state) {
      this.seconds.dynamics = entry.seconds;
      if (entry.type !== 'moves') this.state.advanceTo(entry.step);
      for (const moves of entry.type === 'moves' ? bySteps(entry.moves) : []) {
        this.state.applyStep(moves);
        onStep?.(moves, this.state);
      }
      if (entry.type === 'end') this.ending = entry;
    }
  }
}
