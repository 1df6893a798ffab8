import { costAt } from '../../shared/game/cost.js';
import { sameReply, type Reply } from '../../shared/game/request.js';
import type { Cell } from '../../shared/util/csv.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import type { Key } from '../legend.js';
import { colour } from '../palette.js';
import { LOAD_CLASSES, loadClassOf, type CheapestLoad, type LoadClass } from './load-class.js';
import type { Recording } from './recording.js';
import type { ViewState } from './state.js';

/** Resources that stand out, and how. */
export interface Highlight extends Key {
  resources: ReadonlySet<number>;
}

const GAINED = { stroke: colour('ink'), width: 2 };
const LOST = { stroke: colour('purple'), width: 2.5, dash: '5 4' };
const PICKED = { stroke: colour('green'), width: 8, opacity: 0.55 };
/** Goes under a contrast, so that it shows on any colour. */
export const CASING = { stroke: colour('paper'), width: 4.5, dash: undefined };

/** What the pictures of the resources show at one step. */
export class Scene {
  readonly loads: Float64Array;
  readonly replies: readonly Reply[];
  /** What the movers took and left, or where last differs from best. */
  readonly contrasts: Highlight[] = [];
  readonly picked: Highlight | undefined;
  /** Only when last is set against best. */
  readonly best: { loads: Float64Array; playersApart: number } | undefined;
  private readonly users: Int32Array;
  private readonly recording: Recording;

  constructor(
    { recording, frame, step, player, comparesWithBest, showsMovers }: ViewState,
    readonly cheapestLoads: readonly CheapestLoad[],
  ) {
    this.recording = recording;
    const atBest = comparesWithBest ? recording.profileAt(recording.bestFrame) : undefined;
    const best = atBest && { loads: atBest.loads.slice(), replies: [...atBest.replies] };
    const { loads, users, replies } = recording.profileAt(frame);
    [this.loads, this.users, this.replies] = [loads.slice(), users.slice(), [...replies]];
    if (best) {
      const playersApart = replies.filter((reply, index) => !sameReply(reply, best.replies[index])).length;
      this.best = { loads: best.loads, playersApart };
      const where = (sign: number): Set<number> =>
        new Set([...loads.keys()].filter((resource) => Math.sign(loads[resource] - best.loads[resource]) === sign));
      this.contrasts.push({ ...LOST, label: 'less load than at best', resources: where(-1) });
      this.contrasts.push({ ...GAINED, label: 'more load than at best', resources: where(1) });
    } else if (showsMovers && step > 0 && recording.steps[frame] === step) {
      const changes = recording.changes[frame];
      this.contrasts.push({ ...LOST, label: 'old reply', resources: new Set(changes.flatMap(({ before }) => before)) });
      this.contrasts.push({ ...GAINED, label: 'new reply', resources: new Set(changes.flatMap(({ reply }) => reply)) });
    }
    if (player !== undefined) this.picked = { ...PICKED, label: 'picked player', resources: new Set(replies[player]) };
  }

  get highlights(): Highlight[] {
    return [this.picked ?? [], this.contrasts].flat().filter(({ resources }) => resources.size > 0);
  }

  standing(resource: number): LoadClass {
    return loadClassOf(this.recording.game.costs[resource], this.cheapestLoads[resource], this.loads[resource]);
  }

  /** When last is set against best, what is the same in both recedes. */
  recedes(resource: number): boolean {
    return this.best !== undefined && this.best.playersApart > 0 && this.best.loads[resource] === this.loads[resource];
  }

  describe(resource: number): string[] {
    const [load, { cheapestLoad }] = [this.loads[resource], this.cheapestLoads[resource]];
    const cost = costAt(this.recording.game.costs[resource], load);
    const atBest = this.best ? [`load at best ${formatNumber(this.best.loads[resource], 6)}`] : [];
    if (load === 0) return ['unused', ...atBest, cheapestText(cheapestLoad)];
    return [
      `load ${formatNumber(load, 6)}, from ${counted(this.users[resource], 'player')}`,
      ...atBest,
      `cost ${formatNumber(cost, 6)}, or ${formatNumber(cost / load, 4)} a unit`,
      cheapestText(cheapestLoad),
    ];
  }

  /** For the resources from `first` up to `end`. */
  rows(first: number, end: number): Cell[][] {
    const { resourceIds, costs } = this.recording.game;
    const rows = resourceIds.slice(first, end).map((id, index): Cell[] => {
      const resource = first + index;
      const [load, { cheapestLoad }] = [this.loads[resource], this.cheapestLoads[resource]];
      const cells = [
        id,
        load,
        this.users[resource],
        costAt(costs[resource], load),
        cheapestLoad,
        this.standing(resource),
      ];
      return this.best ? [...cells, this.best.loads[resource]] : cells;
    });
    const heads = ['resource', 'load', 'users', 'cost', 'cheapestLoad', 'standing'];
    return [this.best ? [...heads, 'loadAtBest'] : heads, ...rows];
  }
}

export const STANDING_KEYS: Key[] = Object.entries(LOAD_CLASSES).map(([label, name]) => ({
  label: label === 'at' ? 'at cheapest load' : label,
  stroke: colour(name),
  width: label === 'unused' ? 1.5 : 6,
}));

export const STANDING_CAPTION =
  'Colour sets the load against the one at which a unit is cheapest; "far" means that a unit costs over 25% more.';

function cheapestText(load: number | undefined): string {
  if (load === undefined) return 'a unit costs the same at any load';
  if (load === 0) return 'a unit is cheaper the less the load';
  if (load === Infinity) return 'a unit is cheaper the more the load';
  return `a unit is cheapest at load ${formatNumber(load, 6)}`;
}
