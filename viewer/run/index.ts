// The page of a run. `Run` keeps the messages, with a `Recording` for each phase, which gives the profile at any step. The
// top of the page is answer.ts. All below it belongs to `TimelineView`: each part renders what `ViewState` says the reader
// has chosen, and changes that through its methods. The pictures draw a `Scene`, and the sentences are in shared/wording.
//
// To embed it, take viewer/style.css, call `applyPalette()` once, and pass on what study/play/page-feed.ts makes:
//
//   const page = new RunPage(element, { isLive: true, isBare: true, onChange, onResourceClick });
//   page.hear(message); // each of the feed's `messages`, and now and then its `progress()`
//   page.goTo(0);
//   page.isPlaying = true; // it waits wherever the messages end, until there is a summary
//   page.dropAfter(page.shown.step); // then the messages of a phase that begins there
//   next.pin(page.pinned('seed 1')); // on the page of the next run
//   page.close();
import type { PageMessage } from '../../shared/page/messages.js';
import { counted } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { describeEdited, settingsOf } from '../../shared/wording/run.js';
import { html, svg, update } from '../dom.js';
import { AgentsPanel, slowAgents } from './agents.js';
import { answerOf, describeDiff } from './answer.js';
import { timeAt } from './axis.js';
import { afterStep } from './moment.js';
import { Run, RUN_COLOURS } from './run.js';
import { ViewState, type PinnedRun } from './state.js';
import { TimelineView, type OnResourceClick } from './timeline-view.js';

export type { PinnedRun };

/** The least pause between two showings of a run that is going on. */
const REST_MS = 150;

export interface RunPageConfig {
  /** Shows messages as they come, and not only at their end. */
  isLive: boolean;
  /** Leaves out the result, the agents and the footer, and leaves the window's title alone. The timeline tells the best so far. */
  isBare?: boolean;
  /** After each showing: `shown` or `isPlaying` may have changed. */
  onChange?(): void;
  /** A link, a node that has a cost, or a machine. */
  onResourceClick?: OnResourceClick;
}

/** Where the timeline stands. */
export interface Shown {
  step: number;
  /** The first is 0. Where a phase begins, the step is also that of the one before. */
  phase: number;
  /** Only on a clock. For a step without a move it is an estimate. */
  time?: number;
  /** How many beginnings of phases and steps with a move have come and lie ahead. */
  ahead: number;
}

/** The page of one run, or of two. It takes in messages as they come, and shows them a few times a second. */
export class RunPage {
  private readonly state = new ViewState(() => this.followSoon());
  private readonly parts: { run: Run; answer: HTMLElement; agentsPanel: AgentsPanel }[] = [];
  private readonly status = html('p', { role: 'status' });
  private readonly footer = html('footer', { class: 'caption' });
  private readonly closing = new AbortController();
  private timelineView: TimelineView | undefined;
  private hasNews = true;
  private isDue = false;
  private isFollowing = false;

  constructor(
    private readonly main: Element,
    private readonly config: RunPageConfig,
  ) {
    main.classList.add('column');
    this.state.tellsBest = config.isBare ?? false;
  }

  hear(message: Exclude<PageMessage, { type: 'comparison' }>): void {
    if (message.type === 'diff') this.state.diff = message.diff;
    else if (message.type === 'header') this.add(new Run(message, this.state.diff ? 'AB'[this.parts.length] : ''));
    else this.runs.at(-1)?.hear(message);
    this.renderSoon();
  }

  endOfMessages(): void {
    this.hasNews = false;
    this.render();
  }

  get shown(): Shown {
    const [run] = this.runs;
    if (!run?.hasBegun) return { step: 0, phase: 0, ahead: 0 };
    const { moment, stopsAhead } = this.state;
    return { step: moment.step, phase: run.phaseIndexAt(moment), time: timeAt(run, moment)?.value, ahead: stopsAhead };
  }

  /** To after a step and so many of the phases that begin there, even if they have yet to come. At Infinity the page follows play. */
  goTo(step: number, begun = Infinity): void {
    this.state.goTo({ step, begun });
  }

  get isPlaying(): boolean {
    return this.state.isPlaying;
  }

  set isPlaying(isPlaying: boolean) {
    this.state.setPlaying(isPlaying);
  }

  /** Forgets all that came after a step of a phase, and goes there. Messages may then go on from that step. */
  dropAfter(step: number, phase?: number): void {
    const [run] = this.runs;
    const index = phase ?? run.phaseIndexAt(step === this.shown.step ? this.state.moment : afterStep(step));
    const moment = step === run.phases[index].firstStep ? run.beginningOf(index) : afterStep(step);
    run.dropAfter({ step, time: timeAt(run, moment)?.value }, index);
    this.goTo(step);
    this.renderSoon();
  }

  /** A copy of the run's costs, as far as they have come. */
  pinned(label: string): PinnedRun {
    const [{ phases, lastStep, lastTime, lastPhase }] = this.runs;
    return {
      label,
      hasClock: phases.every(({ hasClock }) => hasClock),
      steps: [...phases.flatMap(({ steps }) => steps), lastStep],
      times: [...phases.flatMap(({ times }) => times), lastTime],
      costs: [...phases.flatMap(({ costs }) => costs), lastPhase.costAfter(lastStep)],
    };
  }

  /** Draws another run's cost beside this one's, or none. */
  pin(run: PinnedRun | undefined): void {
    this.state.pinned = run;
    this.renderSoon();
  }

  /** Empties the element, and lets go of the window's keys. */
  close(): void {
    this.closing.abort();
    this.main.replaceChildren();
  }

  private get runs(): Run[] {
    return this.state.runs;
  }

  private add(run: Run): void {
    this.runs.push(run);
    this.parts.push({ run, answer: html('div'), agentsPanel: new AgentsPanel(run) });
  }

  private renderSoon(): void {
    if (!this.config.isLive || this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.render(), REST_MS);
  }

  /** The browser sends a drag's events once a frame, so the picture can follow each at once. */
  private followSoon(): void {
    if (this.isFollowing) return;
    this.isFollowing = true;
    queueMicrotask(() => {
      this.isFollowing = false;
      if (!this.timelineView || this.closing.signal.aborted) return;
      this.timelineView.render();
      this.config.onChange?.();
    });
  }

  private render(): void {
    const { runs, main, config, closing } = this;
    this.isDue = false;
    if (closing.signal.aborted || runs.length === 0) return;
    if (!config.isBare) this.renderResults();
    if (!runs.every(({ hasBegun }) => hasBegun)) return;
    if (!this.timelineView) {
      const { elements } = (this.timelineView = new TimelineView(this.state, closing.signal, config.onResourceClick));
      if (config.isBare) main.replaceChildren(...elements);
      else main.firstElementChild?.after(...elements);
    }
    this.timelineView.showNews();
    config.onChange?.();
  }

  private renderResults(): void {
    const { parts, runs, hasNews } = this;
    if (!this.status.isConnected) this.layOut();
    const isOver = runs.every(({ summary }) => summary);
    const said = isOver ? '' : hasNews ? this.liveStatus() : this.lostStatus();
    if (this.status.textContent !== said) this.status.textContent = said;
    this.status.classList.toggle('warning', !isOver && (!hasNews || slowAgents(runs[0].agents).length > 0));
    for (const { run, answer, agentsPanel } of parts) {
      agentsPanel.render(hasNews);
      if (run.hasBegun) update(answer, ...answerOf(run));
    }
    update(this.footer, ...footerOf(runs));
  }

  private layOut(): void {
    const { parts, runs } = this;
    const { diff } = this.state;
    const names = [...new Set(runs.map(({ scenario }) => scenario.name))].join(' and ');
    const title = diff ? `${names}, two runs` : describeEdited(names, runs[0].header.edits);
    document.title = `${title} · gnd`;
    const answers = parts.map(({ run, answer }, index) => html('div', {}, ...headingOf(run, index), answer));
    const top = html(
      'section',
      { class: 'card', 'aria-label': 'Result' },
      html('h1', {}, title),
      ...(diff
        ? [html('p', {}, describeDiff(diff, runs)), html('div', { class: 'columns two-runs' }, ...answers)]
        : answers),
      this.status,
    );
    this.main.replaceChildren(top, ...parts.map(({ agentsPanel }) => agentsPanel.element), this.footer);
  }

  private lostStatus(): string {
    return this.runs[0].hasEnded
      ? 'Play has ended, but the connection was lost before all of its moves had come. The result is in the terminal.'
      : 'The connection was lost before the page had heard how play ends. See the terminal.';
  }

  private liveStatus(): string {
    const [{ agents, hasBegun, hasEnded }] = this.runs;
    if (hasEnded) return 'Play has ended. The page is catching up with its moves.';
    const [slowest, ...others] = slowAgents(agents);
    if (slowest) {
      const more = others.length > 0 ? `, and for ${counted(others.length, 'other')}` : '';
      return `Live: play is waiting for the agent ${quote(slowest.name)}${more}.`;
    }
    const isAnyConnected = agents.length === 0 || agents.some(({ lostAt }) => lostAt === null);
    return hasBegun && isAnyConnected ? 'Live: play is going on.' : 'Waiting for the agents.';
  }
}

function headingOf({ letter, scenario, header, commands }: Run, index: number): HTMLElement[] {
  const edited = letter ? [describeEdited(scenario.name, header.edits)] : [];
  const settings = [...edited, counted(scenario.requests.length, 'player'), ...settingsOf(header.options)].join(' · ');
  const caption = html('p', { class: 'caption' }, header.phase ? `At first: ${settings}` : settings);
  if (!letter) return [caption];
  const swatch = svg(
    'svg',
    { width: 18, height: 10 },
    svg('rect', { width: 12, height: 10, fill: RUN_COLOURS[index] }),
  );
  return [html('h2', {}, swatch, `${letter}: ${commands.trace}`), caption];
}

function footerOf(runs: readonly Run[]): HTMLElement[] {
  const descriptions = new Set(runs.flatMap(({ scenario }) => scenario.description ?? []));
  const origins = runs.map((run) => {
    const digest = run.summary ? ` · ${run.titled('digest', 'of')} ${run.summary.digest}` : '';
    return `gnd-sim ${run.header.version}${digest}`;
  });
  return [...descriptions, ...origins].map((text) => html('p', {}, text));
}
