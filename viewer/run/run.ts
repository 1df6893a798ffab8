import type { Scenario } from '../../shared/game/scenario.js';
import type { AgentStatus, HeaderMessage, RunMessage, TraceCommands } from '../../shared/page/messages.js';
import type { Summary } from '../../shared/results/result.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { colour } from '../palette.js';
import { Recording } from './recording.js';

/** All that the page has been told of one run. */
export class Run {
  readonly header: Header;
  readonly commands: TraceCommands;
  readonly scenario: Scenario;
  agents: AgentStatus[] = [];
  /** Once the initial profile stands. */
  recording: Recording | undefined;
  summary: Summary | undefined;
  /** Known before the summary comes, if the page is catching up. */
  hasEnded = false;
  /** Whether the run went on beyond what the page holds. */
  isCut = false;
  private playedTo = 0;

  /** `letter` tells two runs apart, and is empty on the page of one. */
  constructor(
    { header, commands }: HeaderMessage,
    readonly letter: string,
  ) {
    [this.header, this.commands] = [header, commands];
    this.scenario = JSON.parse(header.scenario);
  }

  get firstStep(): number {
    return this.header.fork?.step ?? 0;
  }

  /** As far as the page can show. */
  get lastStep(): number {
    const lastMove = this.recording?.steps.at(-1) ?? this.firstStep;
    return this.isCut ? lastMove : (this.summary?.steps ?? Math.max(lastMove, this.playedTo));
  }

  /** Such as "Agents of B" on the page of two runs. */
  titled(title: string, preposition: string): string {
    return this.letter ? `${title} ${preposition} ${this.letter}` : title;
  }

  hear(message: RunMessage): void {
    switch (message.type) {
      case 'initial':
        return void (this.recording = new Recording(this.scenario, this.header, message.replies));
      case 'moves':
        return this.recording?.append(message.moves, message.backfired);
      case 'progress':
        return void ([this.agents, this.playedTo] = [message.agents, message.step]);
      case 'overflow':
        return void (this.isCut = true);
      case 'ended':
        return void (this.hasEnded = true);
      case 'summary':
        return void (this.summary = message.summary);
    }
  }
}

export type BegunRun = Run & { recording: Recording };

export function hasBegun(run: Run): run is BegunRun {
  return run.recording !== undefined;
}

/** Of the first and the second of two runs, wherever they are drawn. */
export const RUN_COLOURS = [colour('blue'), colour('vermilion')];
