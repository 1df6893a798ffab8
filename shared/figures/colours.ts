export const INK = '#1a1d21';
export const MUTED = '#5c646e';
export const GRID = '#e4e6ea';
export const PAPER = '#ffffff';

/** Okabe and Ito's hues, which colour-blind readers tell apart, in an order that makes the first few differ in grey. */
export const HUES = ['#0072b2', '#e69f00', INK, '#cc79a7', '#009e73', '#d55e00', '#56b4e9'];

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
