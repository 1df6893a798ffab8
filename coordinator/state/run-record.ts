import type { Game } from '../../shared/game/game.js';
import { engineOf } from '../../shared/run/engine.js';
import { featuresNeeded } from '../../shared/run/features.js';
import { bySteps, type Move } from '../../shared/run/history.js';
import { modulesFor, type Modules, type UserModule } from '../../shared/run/modules.js';
import { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { AgentAccount, Ending, Entry, Header } from '../../shared/run/trace-entries.js';
import { PlayState } from './play-state.js';
import { RoundLog } from './round-log.js';

export type OnStep = (moves: readonly Move[], state: PlayState) => void;

/** All that is known of a run: what its trace's entries add up to. */
export class RunRecord {
  readonly modules: Modules;
  readonly pricing: Pricing;
  /** Once the initial profile stands. */
  state: PlayState | undefined;
  ending: Ending | undefined;
  processes = 0;
  readonly seconds = { startup: 0, dynamics: 0 };
  readonly foreignAgents = new Set<string>();
  /** Undefined until an entry tells of them. */
  agents: AgentAccount[] | undefined;

  /** `loaded` are the modules that the user has named. A record that is only read, or checked, needs no `lateAgents`. */
  constructor(
    readonly header: Header,
    readonly game: Game,
    readonly loaded: readonly UserModule[] = [],
    private readonly lateAgents = true,
  ) {
    this.modules = modulesFor(header, loaded);
    this.pricing = new Pricing(game, header.options, this.modules.sharing?.exports);
  }

  /** What an agent must have for this run. */
  get features(): string[] {
    return featuresNeeded(this.game, this.header.options, this.header.fork?.step ?? 0);
  }

  /** Whether this program makes the moves that the run's engine made. */
  get isOfThisEngine(): boolean {
    return this.header.engine === engineOf(this.game, this.header.options);
  }

  /** The `steps` of its result. Those that only confirmed an equilibrium do not count. */
  get steps(): number {
    return (this.ending?.stop === 'converged' ? this.state?.lastChangeStep : this.state?.step) ?? 0;
  }

  apply(entry: Entry, onStep?: OnStep): void {
    const { state } = this;
    if (entry.type === 'foreign') {
      this.foreignAgents.add(entry.agent);
    } else if (entry.type === 'initial') {
      this.state = new PlayState(this.game, this.pricing, entry.replies, this.header.fork);
      if (this.lateAgents && ruleTraits(this.header.options.rule).learns)
        this.state.rounds = new RoundLog(entry.replies);
      this.processes = entry.processes;
      this.seconds.startup = entry.seconds;
    } else if (state && entry.type === 'moves') {
      this.seconds.dynamics = entry.seconds;
      for (const moves of bySteps(entry.moves)) {
        state.applyStep(moves);
        onStep?.(moves, state);
      }
    } else if (state && entry.type !== 'moves') {
      this.seconds.dynamics = entry.seconds;
      state.advanceTo(entry.step);
      if (entry.agents) this.agents = [...(this.agents ?? []), ...entry.agents];
      if (entry.type === 'end') this.ending = entry;
    }
  }
}
