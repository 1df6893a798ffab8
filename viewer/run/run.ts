import type { Scenario } from '../../shared/game/scenario.js';
import type { AgentStatus, HeaderMessage, RunMessage, TraceCommands } from '../../shared/page/messages.js';
import { changed } from '../../shared/page/scenario-changes.js';
import type { PhaseResult, Summary } from '../../shared/results/result.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { colour } from '../palette.js';
import { lastAtMost } from '../search.js';
import { afterStep, type Moment } from './moment.js';
import { Recording, type PhaseSetup } from './recording.js';

/** All that the page has been told of one run. */
export class Run {
  /** These three are of its first phase. */
  readonly header: Header;
  readonly commands: TraceCommands;
  readonly scenario: Scenario;
  /** Those whose first profile stands. There is one before any part of the page but the agents' is shown. */
  readonly phases: Recording[] = [];
  /** Of the last phase that the page has heard of, which may have no profile yet. */
  latestSetup: PhaseSetup;
  /** The moment of each frame of each phase. */
  readonly stops: Moment[] = [];
  agents: AgentStatus[] = [];
  summary: Summary | undefined;
  /** Known before the summary comes, if the page is catching up. */
  hasEnded = false;
  /** Whether the run went on beyond what the page holds. */
  isCut = false;
  private pastResults: PhaseResult[] = [];
  private playedTo: { step: number; time?: number } = { step: 0 };

  /** `letter` tells two runs apart, and is empty on the page of one. */
  constructor(
    { header, commands }: HeaderMessage,
    readonly letter: string,
  ) {
    [this.header, this.commands] = [header, commands];
    this.scenario = JSON.parse(header.scenario);
    this.latestSetup = { header, commands, scenario: this.scenario };
  }

  get hasBegun(): boolean {
    return this.phases.length > 0;
  }

  get hasPhases(): boolean {
    return this.header.phase !== undefined || this.phases.length > 1;
  }

  get lastPhase(): Recording {
    return this.phases[this.phases.length - 1];
  }

  /** A page that is cut may not have the phase that the result is of. */
  get lacksLastPhase(): boolean {
    return this.results.length > this.phases.length;
  }

  /** Of the phases that are over. */
  get results(): readonly PhaseResult[] {
    return this.summary?.phases ?? this.pastResults;
  }

  get firstStep(): number {
    return this.header.fork?.step ?? 0;
  }

  /** As far as the page can show. */
  get lastStep(): number {
    const lastMove = this.stops.at(-1)?.step ?? this.firstStep;
    return this.isCut ? lastMove : (this.summary?.steps ?? Math.max(lastMove, this.playedTo.step));
  }

  /** Likewise, on the last phase's clock. */
  get lastTime(): number {
    const { times, lastFrame } = this.lastPhase;
    return Math.max(times[lastFrame], this.isCut ? 0 : ((this.summary ?? this.playedTo).time ?? 0));
  }

  phaseAt(moment: Moment): Recording {
    return this.phases[this.phaseIndexAt(moment)];
  }

  phaseIndexAt({ step, begun }: Moment): number {
    const lastFrom = (limit: number): number =>
      lastAtMost(this.phases.length, (index) => this.phases[index].firstStep, limit);
    return Math.min(lastFrom(step - 1) + begun, lastFrom(step));
  }

  beginningOf(index: number): Moment {
    const step = this.phases[index].firstStep;
    return { step, begun: index - this.phaseIndexAt(afterStep(step)) };
  }

  /** To a command, a step is of the phase that took it. But the run's last step stands for its very end. */
  phaseMeantBy(step: number): Recording {
    return step === this.summary?.steps ? this.lastPhase : this.phaseAt(afterStep(step));
  }

  /** Such as "Agents of B" on the page of two runs. */
  titled(title: string, preposition: string): string {
    return this.letter ? `${title} ${preposition} ${this.letter}` : title;
  }

  hear(message: RunMessage): void {
    switch (message.type) {
      case 'phase':
        return void (this.latestSetup = { ...message, scenario: changed(this.scenario, message.changes) });
      case 'initial':
        this.phases.push(new Recording(this.latestSetup, message.replies));
        // The steps that only confirmed an equilibrium are taken again in the next phase.
        this.playedTo = { step: 0 };
        return void this.stops.push(this.beginningOf(this.phases.length - 1));
      case 'moves': {
        const { lastPhase } = this;
        const known = lastPhase.steps.length;
        lastPhase.append(message.moves, message.backfired);
        for (const step of lastPhase.steps.slice(known)) this.stops.push(afterStep(step));
        return;
      }
      case 'phaseResult':
        return void (this.pastResults[message.index] = message.result);
      case 'progress':
        return void ([this.agents, this.playedTo] = [message.agents, message]);
      case 'overflow':
        return void (this.isCut = true);
      case 'ended':
        return void (this.hasEnded = true);
      case 'summary':
        return void (this.summary = message.summary);
    }
  }

  /** Forgets all after a step of a phase, as if play had just come that far. */
  dropAfter(playedTo: { step: number; time?: number }, index: number): void {
    const { phases, stops } = this;
    phases.splice(index, Infinity, phases[index].through(playedTo.step));
    stops.length = phases.reduce((frames, { steps }) => frames + steps.length, 0);
    this.pastResults = this.results.slice(0, index);
    [this.latestSetup, this.playedTo, this.summary] = [phases[index], playedTo, undefined];
    this.hasEnded = this.isCut = false;
  }
}

/** Of the first and the second of two runs, wherever they are drawn. */
export const RUN_COLOURS = [colour('blue'), colour('vermilion')];
