import type { Key } from '../legend.js';
import { colour } from '../palette.js';
import { LOAD_CLASSES } from './load-class.js';
import type { Recording } from './recording.js';
import { STANDING_CAPTION, STANDING_KEYS, type Highlight, type Scene } from './scene.js';

/** What the size and the colour of a network's resources stand for. */
export interface NetworkStyle {
  amountOf(resource: number): number;
  paintOf(resource: number): string;
  /** The amount that is drawn at full size, and its name. */
  full: number;
  amountName: string;
  keys: Key[];
  /** What is drawn on top. */
  overlays: Highlight[];
  caption: string;
}

/** Loads or, where last is set against another profile that is the best, their differences. */
export function styleOf({ game, peakLoads, lastLoads }: Recording, scene: Scene): NetworkStyle {
  const { resourceCount, costsOnNodes } = game.network;
  const { loads, best, contrasts } = scene;
  const size = costsOnNodes ? 'Area' : 'Width';
  const greatest = (values: Float64Array): number =>
    values.subarray(0, resourceCount).reduce((most, value) => Math.max(most, value), 0);
  if (!best?.playersApart) {
    return {
      amountOf: (resource) => loads[resource],
      paintOf: (resource) => colour(LOAD_CLASSES[scene.standing(resource)]),
      // One scale for all steps. A crowded start may overshoot it, so that the end is not all hairlines.
      full: Math.max(greatest(lastLoads), greatest(peakLoads) / 2),
      amountName: 'load',
      keys: STANDING_KEYS,
      overlays: contrasts.filter(({ resources }) => resources.size > 0),
      caption: `${size} shows load. ${STANDING_CAPTION}`,
    };
  }
  const differences = loads.map((load, resource) => Math.abs(load - best.loads[resource]));
  const same = { label: 'same load', stroke: colour('faint'), width: 1.5 };
  return {
    amountOf: (resource) => differences[resource],
    paintOf: (resource) => (contrasts.find(({ resources }) => resources.has(resource)) ?? same).stroke,
    full: greatest(differences),
    amountName: 'difference',
    keys: [...contrasts.map(({ label, stroke }) => ({ label, stroke, width: 6 })), same],
    overlays: [],
    caption: `${size} shows how far the load in the last profile differs from that in the best.`,
  };
}
