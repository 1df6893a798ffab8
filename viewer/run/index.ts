// The page of a run. `Run` keeps the messages, and its `Recording` gives the profile at any step. The top of the page is
// answer.ts. All below it belongs to `TimelineView`: each part renders what `ViewState` says the reader has chosen, and
// changes that through its methods. The pictures draw a `Scene`, and the sentences come from shared/wording.
import type { Diff } from '../../shared/results/diff.js';
import type { PageMessage } from '../../shared/page/messages.js';
import { settingsOf } from '../../shared/wording/run.js';
import { counted } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';
import { html, svg, update } from '../dom.js';
import { AgentsPanel, slowAgents } from './agents.js';
import { answerOf, describeDiff } from './answer.js';
import { hasBegun, Run, RUN_COLOURS } from './run.js';
import { TimelineView } from './timeline-view.js';

/** The least pause between two showings of a run that is going on. */
const REST_MS = 150;

/** The page of one run, or of two. It takes in messages as they come, and shows them a few times a second. */
export class RunPage {
  private readonly parts: { run: Run; answer: HTMLElement; agentsPanel: AgentsPanel }[] = [];
  private readonly status = html('p', { role: 'status' });
  private readonly footer = html('footer', { class: 'caption' });
  private diff: Diff | undefined;
  private timelineView: TimelineView | undefined;
  private hasNews = true;
  private isDue = false;

  constructor(
    private readonly main: Element,
    private readonly isLive: boolean,
  ) {}

  hear(message: Exclude<PageMessage, { type: 'comparison' }>): void {
    if (message.type === 'diff') this.diff = message.diff;
    else if (message.type === 'header') this.add(new Run(message, this.diff ? 'AB'[this.parts.length] : ''));
    else this.parts.at(-1)?.run.hear(message);
    if (!this.isLive || this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.render(), REST_MS);
  }

  endOfMessages(): void {
    this.hasNews = false;
    this.render();
  }

  private get runs(): Run[] {
    return this.parts.map(({ run }) => run);
  }

  private add(run: Run): void {
    this.parts.push({ run, answer: html('div'), agentsPanel: new AgentsPanel(run) });
  }

  private render(): void {
    const { parts, runs, hasNews } = this;
    this.isDue = false;
    if (!this.status.isConnected) this.layOut();
    const isOver = runs.every(({ summary }) => summary);
    const said = isOver ? '' : hasNews ? this.liveStatus() : this.lostStatus();
    if (this.status.textContent !== said) this.status.textContent = said;
    this.status.classList.toggle('warning', !isOver && (!hasNews || slowAgents(runs[0].agents).length > 0));
    for (const { run, answer, agentsPanel } of parts) {
      agentsPanel.render(hasNews);
      if (hasBegun(run)) update(answer, ...answerOf(run));
    }
    update(this.footer, ...footerOf(runs));
    if (!runs.every(hasBegun)) return;
    if (!this.timelineView) {
      const panels = parts.map(({ agentsPanel }) => agentsPanel.element);
      this.timelineView = new TimelineView(runs, this.diff, panels);
      this.main.firstElementChild?.after(...this.timelineView.elements);
    }
    this.timelineView.showNews();
  }

  private layOut(): void {
    const { parts, runs, diff } = this;
    const title = [...new Set(runs.map(({ scenario }) => scenario.name))].join(' and ') + (diff ? ', two runs' : '');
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
    const [{ agents, recording, hasEnded }] = this.runs;
    if (hasEnded) return 'Play has ended. The page is catching up with its moves.';
    const [slowest, ...others] = slowAgents(agents);
    if (slowest) {
      const more = others.length > 0 ? `, and for ${counted(others.length, 'other')}` : '';
      return `Live: play is waiting for the agent ${quote(slowest.name)}${more}.`;
    }
    const isAnyConnected = agents.length === 0 || agents.some(({ lostAt }) => lostAt === null);
    return recording && isAnyConnected ? 'Live: play is going on.' : 'Waiting for the agents.';
  }
}

function headingOf({ letter, scenario, header, commands }: Run, index: number): HTMLElement[] {
  const settings = [counted(scenario.requests.length, 'player'), ...settingsOf(header.options)].join(' · ');
  const caption = html('p', { class: 'caption' }, settings);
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
