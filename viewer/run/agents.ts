import type { Game } from '../../shared/game/game.js';
import type { AgentStatus } from '../../shared/results/page-messages.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { card, html, table } from '../dom.js';

/** The agent processes of a live run. */
export class AgentsPanel {
  private readonly body = html('div');
  readonly element = card('Agents', [], this.body);

  constructor() {
    this.element.hidden = true;
  }

  /** `presence` is the word for an agent that has not left. Before there is a game, players have no names. */
  render(agents: readonly AgentStatus[], presence: string, game: Game | undefined): void {
    const rows = agents.map(({ name, connected, sample, players, moves }) => [
      name,
      connected ? presence : html('span', { class: 'warning' }, 'disconnected'),
      game
        ? [...sample.map((player) => game.players[player].id), ...(players > sample.length ? ['…'] : [])].join(', ')
        : '',
      formatNumber(players),
      formatNumber(moves),
    ]);
    const scrolled = this.body.firstElementChild?.scrollTop ?? 0;
    const list = table('Agent processes', ['agent', 'state', 'plays for', 'players', 'moves'], rows, 3);
    this.body.replaceChildren(list);
    if (scrolled > 0) list.scrollTop = scrolled;
    this.element.hidden = agents.length === 0;
  }
}
