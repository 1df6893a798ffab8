import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { AgentStatus, RunMessage } from '../../shared/results/page-messages.js';
import { settingsOf } from '../../shared/results/wording.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { counted } from '../../shared/util/numbers.js';
import { html } from '../dom.js';
import { AgentsPanel } from './agents.js';
import { answerOf } from './answer.js';
import { Recording } from './recording.js';
import { TimelineView } from './timeline-view.js';

/** The least pause between two showings of a run that is going on. */
const REST_MS = 150;

/** The page of one run. It takes in messages as they come, and shows them a few times a second. */
export class RunPage {
  private readonly scenario: Scenario;
  private readonly status = html('p', { role: 'status' });
  private readonly answer = html('div');
  private readonly footer = html('p', { class: 'caption' });
  private readonly agentsPanel = new AgentsPanel();
  private agents: AgentStatus[] = [];
  private timelineView: TimelineView | undefined;
  private hasNews = true;
  private isDue = false;

  constructor(
    private readonly main: Element,
    private readonly header: Header,
    private readonly isLive: boolean,
  ) {
    this.scenario = JSON.parse(header.scenario);
    const { name, description = '', requests } = this.scenario;
    const settings = [counted(requests.length, 'player'), ...settingsOf(header.options)].join(' · ');
    document.title = `${name} · gnd`;
    const heading = [html('h1', {}, name), html('p', { class: 'caption' }, settings)];
    const top = html('section', { class: 'card', 'aria-label': 'Result' }, ...heading, this.answer, this.status);
    main.replaceChildren(top, this.agentsPanel.element, html('footer', { class: 'caption' }, description, this.footer));
    this.render();
  }

  hear(message: RunMessage): void {
    const state = this.timelineView?.state;
    if (message.type === 'initial') this.begin(message.replies);
    if (message.type === 'progress') this.agents = message.agents;
    if (state) {
      if (message.type === 'moves') state.recording.append(message.moves);
      if (message.type === 'progress') state.playedTo = message.step;
      if (message.type === 'overflow') state.isCut = true;
      if (message.type === 'summary') state.summary = message.summary;
    }
    if (!this.isLive || this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.render(), REST_MS);
  }

  endOfMessages(): void {
    this.hasNews = false;
    this.render();
  }

  private begin(replies: Reply[]): void {
    const recording = new Recording(this.scenario, this.header.options, replies);
    this.timelineView = new TimelineView(recording, this.agentsPanel.element);
  }

  private render(): void {
    const { timelineView, status, hasNews } = this;
    const summary = timelineView?.state.summary;
    this.isDue = false;
    const going =
      this.isLive && timelineView ? 'Live: play is going on.' : this.isLive ? 'Waiting for the agents.' : 'Loading.';
    const said = summary ? '' : hasNews ? going : 'The connection was lost before play ended. See the terminal.';
    if (status.textContent !== said) status.textContent = said;
    status.classList.toggle('warning', !hasNews && !summary);
    const presence = summary ? 'finished' : hasNews ? 'connected' : 'unknown';
    this.agentsPanel.render(this.agents, presence, timelineView?.state.recording.game);
    if (!timelineView) return;
    if (!timelineView.elements[0].isConnected) this.main.firstElementChild?.after(...timelineView.elements);
    this.answer.replaceChildren(...answerOf(timelineView.state));
    this.footer.textContent = `gnd-sim ${this.header.version}${summary ? ` · digest ${summary.digest}` : ''}`;
    timelineView.showNews();
  }
}
