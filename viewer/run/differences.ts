import type { Profile } from '../../shared/game/profile.js';
import type { Diff } from '../../shared/results/diff.js';
import { describeDifference, loadChangeRows } from '../../shared/wording/diff.js';
import { describeReply } from '../../shared/wording/reply.js';
import { button, card, html } from '../dom.js';
import { PagedTable } from './paged-table.js';
import type { Recording } from './recording.js';
import type { ViewState } from './state.js';

type Difference = Pick<Diff, 'players' | 'resources'>;

/** One of the two profiles. A page that could not hold its run lacks it. */
interface Side {
  name: string;
  recording: Recording;
  profile: Profile | undefined;
}

/** Lists the players and the resources that differ: between the ends of two runs, or between last and best. */
export class DifferencePanel {
  private readonly count = html('p');
  private readonly players = new PagedTable('Players that differ', 3);
  private readonly resources = new PagedTable('Resources that differ', 1);
  readonly element = card('What differs', [], this.count, this.players.element, this.resources.element);
  private shown: Difference | undefined;

  constructor(private readonly state: ViewState) {}

  render(): void {
    const { runs, diff, comparesWithBest } = this.state;
    const recording = runs[0].lastPhase;
    const difference = diff ?? (comparesWithBest ? recording.bestAgainstLast() : undefined);
    this.element.hidden = !difference || difference.players.length + difference.resources.length === 0;
    if (!difference || difference === this.shown) return;
    this.shown = difference;
    const sides = diff
      ? runs.map(({ letter, lastPhase: recording, isCut }) => ({
          name: `in ${letter}`,
          recording,
          profile: isCut ? undefined : recording.latest,
        }))
      : [
          { name: 'at best', recording, profile: recording.bestProfile() },
          { name: 'at last', recording, profile: recording.latest },
        ];
    this.count.textContent = `${diff ? 'The last profiles' : 'Best and last'} differ ${describeDifference(difference)}.`;
    this.list(difference, sides);
  }

  private list({ players, resources }: Difference, sides: Side[]): void {
    this.players.show({
      heads: ['player', ...sides.map(({ name }) => `reply ${name}`)],
      count: players.length,
      rowAt: (index) => [
        button(players[index], () => this.state.pick(players[index]), { class: 'link' }),
        ...sides.map((side) => replyOf(players[index], side)),
      ],
    });
    const rows = loadChangeRows(resources);
    const heads = ['resource', ...sides.map(({ name }) => `load ${name}`), 'change'];
    this.resources.show({ heads, count: rows.length, rowAt: (index) => rows[index] });
  }
}

function replyOf(id: string, { name, recording, profile }: Side): string {
  const player = recording.playerWithId(id);
  if (player === undefined) return `not ${name}`;
  return profile
    ? describeReply(recording.scenario, recording.game, player, profile.replies[player])
    : 'not on this page';
}
