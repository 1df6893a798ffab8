/**
 * Each colour on a light and on a dark ground. The hues are Okabe and Ito's, which colour-blind readers tell apart, with
 * vermilion and purple darkened so that they can be text.
 */
export const COLOURS = {
  ground: ['#f4f5f7', '#111418'],
  paper: ['#ffffff', '#1b1f25'],
  ink: ['#1a1d21', '#eceef1'],
  muted: ['#5c646e', '#a3abb6'],
  faint: ['#d5d9df', '#3d444e'],
  blue: ['#0072b2', '#3f9fe0'],
  sky: ['#56b4e9', '#a9dbf7'],
  orange: ['#e69f00', '#f5cd7a'],
  vermilion: ['#c8500a', '#f0752b'],
  green: ['#009e73', '#2fc79c'],
  purple: ['#b8458f', '#e58cc4'],
} as const;

export type Colour = keyof typeof COLOURS;

/** A figure is meant for paper, so it takes the light colours. */
export const [[INK], [MUTED], [GRID], [PAPER]] = [COLOURS.ink, COLOURS.muted, COLOURS.faint, COLOURS.paper];

/** For series, in an order that makes the first few differ in grey. */
export const HUES: Colour[] = ['blue', 'orange', 'ink', 'purple', 'green', 'vermilion', 'sky'];

/** Cynthia Brewer's yellow, green and blue. It darkens all the way, so it keeps its order in grey. */
const RAMP = [
  [255, 255, 217],
  [199, 233, 180],
  [65, 182, 196],
  [34, 94, 168],
  [8, 29, 88],
];

/** From light at 0 to dark at 1. */
export function shade(part: number): string {
  const place = part * (RAMP.length - 1);
  const [below, above] = [RAMP[Math.floor(place)], RAMP[Math.ceil(place)]];
  const channels = below.map((channel, at) => Math.round(channel + (above[at] - channel) * (place % 1)));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

/** For text on that shade. */
export function inkOn(part: number): string {
  return part > 0.63 ? PAPER : INK;
}
