import type { AgentStatus } from '../../shared/page/messages.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { formatPercent } from '../../shared/wording/run.js';
import { card, html, table, update, type Child } from '../dom.js';
import type { Run } from './run.js';

/** An answer that takes longer than this is worth a warning. */
const SLOW_SECONDS = 1;
const HEADS = ['agent', 'state', 'plays for', 'players', 'moves', 'share of waiting', 'joined at step', 'lost at step'];

/** The agents of a run: as they are while it is live, and else as its trace has them. */
export class AgentsPanel {
  readonly element: HTMLElement;
  private readonly body = html('div');

  constructor(private readonly run: Run) {
    this.element = card(run.titled('Agents', 'of'), [], this.body);
  }

  render(hasNews: boolean): void {
    const { agents, summary, firstStep } = this.run;
    const { scenario } = this.run.latestSetup;
    // Before its first profile stands, a fork is at step 0.
    const stepText = (step: number): string => formatNumber(Math.max(step, firstStep));
    const waited = agents.reduce((sum, { waitedSeconds }) => sum + waitedSeconds, 0);
    const end = summary?.stop === 'interrupted' ? 'stopped' : 'finished';
    const rows = agents.map((agent): Child[] => {
      const { name, sample = [], players, moves, waitedSeconds, joinedAt, lostAt } = agent;
      const ids = sample.flatMap((player) => scenario.requests.at(player)?.id ?? []);
      return [
        name,
        lostAt !== null ? warning('lost') : summary ? end : hasNews ? presenceOf(agent) : 'unknown',
        ids.join(', ') + (ids.length > 0 && players > ids.length ? ', …' : ''),
        formatNumber(players),
        formatNumber(moves),
        waited > 0 ? formatPercent(waitedSeconds / waited) : '',
        stepText(joinedAt),
        lostAt === null ? '' : stepText(lostAt),
      ];
    });
    const filled = <Cell>(cells: Cell[]): Cell[] => cells.filter((_, column) => isFilled[column]);
    const isFilled = HEADS.map((_, column) => rows.some((row) => row[column] !== ''));
    const list = table(this.run.titled('Agent processes', 'of'), filled(HEADS), rows.map(filled), isFilled[2] ? 3 : 2);
    const total = `Their questions stood open for ${formatNumber(waited, 3)} s in all.`;
    update(this.body, list, html('p', { class: 'caption' }, total));
    this.element.hidden = agents.length === 0;
  }
}

/** Those that keep play waiting, the slowest first. */
export function slowAgents(agents: readonly AgentStatus[]): AgentStatus[] {
  const secondsOf = ({ secondsOpen = 0 }: AgentStatus): number => secondsOpen;
  return agents.filter((agent) => secondsOf(agent) >= SLOW_SECONDS).sort((a, b) => secondsOf(b) - secondsOf(a));
}

function presenceOf({ secondsOpen }: AgentStatus): Child {
  if (secondsOpen === undefined) return 'connected';
  return secondsOpen < SLOW_SECONDS ? 'waited for' : warning(`waited for, ${Math.floor(secondsOpen)} s`);
}

function warning(text: string): HTMLElement {
  return html('span', { class: 'warning' }, text);
}
