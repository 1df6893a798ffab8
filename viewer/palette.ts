import { COLOURS, type Colour } from '../shared/figures/colours.js';

export type { Colour };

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
