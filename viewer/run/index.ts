import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { AgentStatus, RunNews } from '../../shared/results/page-messages.js';
import { settingsOf } from '../../shared/results/wording.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { counted } from '../../shared/util/text.js';
import { html } from '../dom.js';
import { AgentsPanel } from './agents.js';
import { answerOf } from './answer.js';
import { Recording } from './recording.js';
import { Stage } from './timeline-view.js';

/** The least pause between two showings of a run that is going on. */
const REST_MS = 150;

/** The page of one run. It takes in the news as it comes, and shows it a few times a second. */
export class RunPage {
  private readonly scenario: Scenario;
  private readonly status = html('p', { role: 'status' });
  private readonly answer = html('div');
  private readonly footer = html('p', { class: 'caption' });
  private readonly agentsPanel = new AgentsPanel();
  private agents: AgentStatus[] = [];
  private stage: Stage | undefined;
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

  hear(news: RunNews): void {
    const state = this.stage?.state;
    if (news.type === 'initial') this.begin(news.replies);
    if (news.type === 'progress') this.agents = news.agents;
    if (state) {
      if (news.type === 'moves') state.recording.append(news.moves);
      if (news.type === 'progress') state.playedTo = news.step;
      if (news.type === 'overflow') state.isCut = true;
      if (news.type === 'verdict') state.verdict = news.verdict;
    }
    if (!this.isLive || this.isDue) return;
    this.isDue = true;
    setTimeout(() => this.render(), REST_MS);
  }

  endOfNews(): void {
    this.hasNews = false;
    this.render();
  }

  private begin(replies: Reply[]): void {
    const recording = new Recording(this.scenario, this.header.options, replies);
    this.stage = new Stage(recording, this.agentsPanel.element);
  }

  private render(): void {
    const { stage, status, hasNews } = this;
    const verdict = stage?.state.verdict;
    this.isDue = false;
    const going =
      this.isLive && stage ? 'Live: play is going on.' : this.isLive ? 'Waiting for the agents.' : 'Loading.';
    const said = verdict ? '' : hasNews ? going : 'The connection was lost before play ended. See the terminal.';
    if (status.textContent !== said) status.textContent = said;
    status.classList.toggle('warning', !hasNews && !verdict);
    const presence = verdict ? 'finished' : hasNews ? 'connected' : 'unknown';
    this.agentsPanel.render(this.agents, presence, stage?.state.recording.game);
    if (!stage) return;
    if (!stage.elements[0].isConnected) this.main.firstElementChild?.after(...stage.elements);
    this.answer.replaceChildren(...answerOf(stage.state, this.header.rho));
    this.footer.textContent = `gnd-sim ${this.header.version}${verdict ? ` · digest ${verdict.digest}` : ''}`;
    stage.showNews();
  }
}
