/** Each colour on a light and on a dark ground. The hues are Okabe and Ito's, which colour-blind readers tell apart. */
const COLOURS = {
  ground: ['#f4f5f7', '#111418'],
  paper: ['#ffffff', '#1b1f25'],
  ink: ['#1a1d21', '#eceef1'],
  muted: ['#5c646e', '#a3abb6'],
  faint: ['#d5d9df', '#3d444e'],
  blue: ['#0072b2', '#3f9fe0'],
  sky: ['#7cc3ec', '#a9dbf7'],
  orange: ['#f0b040', '#f5cd7a'],
  vermilion: ['#c8500a', '#f0752b'],
  green: ['#009e73', '#2fc79c'],
  purple: ['#b8458f', '#e58cc4'],
} as const;

export type Colour = keyof typeof COLOURS;

/** For an attribute. It follows the reader's light or dark mode. */
export function colour(name: Colour): string {
  return `var(--${name})`;
}

/** A saved figure is meant for paper, whatever the mode. */
export function onPaper(value: string): string {
  const name = value === 'currentColor' ? 'ink' : /^var\(--(\w+)\)$/.exec(value)?.[1];
  return name ? COLOURS[name as Colour][0] : value;
}

export function applyPalette(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    for (const [name, shades] of Object.entries(COLOURS))
      document.documentElement.style.setProperty(`--${name}`, shades[Number(dark.matches)]);
  };
  dark.addEventListener('change', apply);
  apply();
}
