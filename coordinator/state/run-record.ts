// What is known of a run. A record adds up a trace's entries, in play and in a replay alike. Its play-state.ts follows
// the profile, and keeps what is measured on the way: the digest, the best profile, cycles, the effects of stale moves,
// and the players' memories.
import type { Game } from '../../shared/game/game.js';
import type { PhaseResult } from '../../shared/results/result.js';
import { scheduleOf, type Clock } from '../../shared/run/clock.js';
import { engineOf } from '../../shared/run/engine.js';
import { featuresNeeded, PHASES } from '../../shared/run/features.js';
import { bySteps, type Move } from '../../shared/run/history.js';
import { modulesFor, type Modules, type UserModule } from '../../shared/run/modules.js';
import { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Delays } from '../../shared/run/schedule.js';
import type { AgentAccount, Ending, Entry, Header, PlannedPhase } from '../../shared/run/trace-entries.js';
import { PlayState } from './play-state.js';
import { RoundLog } from './round-log.js';

export type OnStep = (moves: readonly Move[], state: PlayState) => void;

/** What the later phases keep of one that is over. Its mean costs go on to the next one's beginning. */
export interface PastPhase {
  readonly result: PhaseResult;
  readonly bySteps: ReturnType<PlayState['meanCostUntil']>;
  readonly byTime: ReturnType<PlayState['meanCostUntil']> | undefined;
}

/** All that is known of a run, or of one phase of it: what its trace's entries add up to. */
export class RunRecord {
  readonly modules: Modules;
  readonly pricing: Pricing;
  readonly schedule: Clock | Delays;
  /** Once the initial profile stands. */
  state: PlayState | undefined;
  ending: Ending | undefined;
  pastPhases: readonly PastPhase[] = [];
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
    readonly lateAgents = true,
  ) {
    this.modules = modulesFor(header, loaded);
    this.pricing = new Pricing(game, header.options, this.modules.sharing?.exports);
    this.schedule = scheduleOf(game, header.options, header.fork);
  }

  /** What an agent must have for this run. */
  get features(): string[] {
    const { options, fork, plan } = this.header;
    const later = plan ? [PHASES, ...plan.phases.flatMap(({ features }) => features)] : [];
    return [...new Set([...featuresNeeded(this.game, options, fork?.step ?? 0), ...later])];
  }

  get nextPhase(): PlannedPhase | undefined {
    const { plan, phase } = this.header;
    return phase && plan?.phases[phase.index];
  }

  /** Whether the whole run has ended, and not only this phase. */
  get isOver(): boolean {
    return this.ending !== undefined && !this.nextPhase;
  }

  /** Whether this program makes the moves that the run's engine made. */
  get isOfThisEngine(): boolean {
    return this.header.engine === engineOf(this.game, this.header.options);
  }

  /** The `steps` of its result. Those that only confirmed an equilibrium do not count. */
  get steps(): number {
    return (this.ending?.stop === 'converged' ? this.state?.lastChangeStep : this.state?.step) ?? 0;
  }

  /** The `time` of its result. */
  get time(): number | null {
    return this.ending?.stop === 'max-time' ? this.header.options.maxTime : (this.state?.timeOf(this.steps) ?? null);
  }

  apply(entry: Entry, onStep?: OnStep): void {
    const { state } = this;
    if (entry.type === 'foreign') {
      this.foreignAgents.add(entry.agent);
    } else if (entry.type === 'initial') {
      this.state = new PlayState(this.game, this.pricing, entry.replies, this.schedule, this.header);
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
      state.noteMemories(entry.memories ?? []);
    } else if (state && entry.type !== 'moves') {
      this.seconds.dynamics = entry.seconds;
      state.advanceTo(entry.step);
      if (entry.agents) this.agents = [...(this.agents ?? []), ...entry.agents];
      if (entry.type === 'end') this.ending = entry;
    }
  }
}
