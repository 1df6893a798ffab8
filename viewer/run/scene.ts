import { pairsOf } from '../../shared/game/request.js';
import type { Cell } from '../../shared/util/csv.js';
import type { Key } from '../../shared/figures/legend.js';
import { colour } from '../palette.js';
import { lastAgainstBest, runAgainstRun } from './difference-shading.js';
import { isClosed, loadShading } from './load-shading.js';
import type { ResourceMap } from './resource-map.js';
import type { Shading } from './shading.js';
import type { ViewState } from './state.js';

/** Resources that stand out, and how. */
export interface Highlight extends Key {
  resources: ReadonlySet<number>;
}

/** What the pictures of the resources show at one step. */
export interface Scene extends Shading {
  /** Drawn over the resources: those that are closed or missing, and what the movers left and took. */
  overlays: Highlight[];
  /** Drawn under them: the picked player's reply in each run. */
  picked: Highlight[];
  /** The nodes that the picked player must join, by id. */
  terminals: Set<string>;
}

const NEW_REPLY = { label: 'new reply', stroke: colour('ink'), width: 2 };
const OLD_REPLY = { label: 'old reply', stroke: colour('purple'), width: 2.5, dash: '5 4' };
const PICKED = [
  { stroke: colour('green'), width: 8, opacity: 0.55 },
  { stroke: colour('orange'), width: 14, opacity: 0.55 },
];
/** Goes under an overlay, so that it shows on any colour. */
export const CASING = { stroke: colour('paper'), width: 4.5, dash: undefined };

export function sceneOf(state: ViewState, map: ResourceMap): Scene {
  const { present, step, player } = state;
  const picks = state.runs.flatMap((run, index) => {
    const recording = state.phaseOf(run);
    const picked = recording.playerWithId(player);
    return picked === undefined || !present.includes(run) ? [] : [{ run, recording, picked, look: PICKED[index] }];
  });
  const picked = picks.map(({ run, recording, picked, look }) => ({
    ...look,
    label: run.titled('picked player', 'in'),
    resources: new Set(map.resourcesOf(recording, recording.profileAt(step).replies[picked])),
  }));
  const terminals = picks.flatMap(({ recording, picked }) => {
    const { request } = recording.game.players[picked];
    const nodes = request.type === 'choice' ? [] : pairsOf(request, false).flat();
    return nodes.flatMap((node) => recording.scenario.nodes?.[node].id ?? []);
  });
  return {
    ...shadingOf(state, map),
    overlays: [...lackingIn(state, map), ...moversOf(state, map)].filter(({ resources }) => resources.size > 0),
    picked: picked.reverse(),
    terminals: new Set(terminals),
  };
}

/** For the resources from `first` up to `end`. */
export function rowsOf(scene: Scene, { resourceIds }: ResourceMap, first: number, end: number): Cell[][] {
  const rows = resourceIds.slice(first, end).map((id, index) => [id, ...scene.cellsOf(first + index)]);
  return [['resource', ...scene.heads], ...rows];
}

function shadingOf(state: ViewState, map: ResourceMap): Shading {
  const { present, step, comparesWithBest } = state;
  const [one, other] = present.map((run) => state.phaseOf(run));
  if (other) return runAgainstRun(one, other, step, map);
  return comparesWithBest ? lastAgainstBest(one, map) : loadShading(one, step, map, present[0].phases);
}

function lackingIn(state: ViewState, map: ResourceMap): Highlight[] {
  return state.present.flatMap((run) => {
    const phase = state.phaseOf(run);
    if (phase.game.resourceIds.length === map.resourceIds.length) return [];
    const lacking = [...map.resourceIds.keys()].filter((resource) => map.inRun(phase, resource) === undefined);
    const areClosed = lacking.every((resource) => isClosed(phase, map.resourceIds[resource]));
    return {
      label: run.letter ? `not in ${run.letter}` : areClosed ? 'closed' : 'not in this phase',
      stroke: colour('ink'),
      width: 2.5,
      dash: run.letter === 'A' ? '8 3 2 3' : '2 3',
      resources: new Set(lacking),
    };
  });
}

function moversOf(state: ViewState, map: ResourceMap): Highlight[] {
  const { present, step, showsMovers, comparesWithBest } = state;
  if (!showsMovers || comparesWithBest) return [];
  const used = (side: 'before' | 'reply'): Set<number> =>
    new Set(
      present
        .map((run) => state.phaseOf(run))
        .flatMap((recording) => recording.movesAt(step).flatMap((move) => map.resourcesOf(recording, move[side]))),
    );
  return [
    { ...OLD_REPLY, resources: used('before') },
    { ...NEW_REPLY, resources: used('reply') },
  ];
}
