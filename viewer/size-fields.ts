import { html } from './dom.js';

export interface Size {
  width: number;
  height: number;
}

const [LEAST, MOST] = [300, 20_000];

/** The width and the height, in pixels, at which to save a picture. */
export class SizeFields {
  private readonly width = field('Saved width');
  private readonly height = field('Saved height');
  readonly element = html('span', { class: 'size' }, 'Save at ', this.width, ' × ', this.height);
  private onScreen: Size = { width: 1, height: 1 };

  /** An empty field shows the size on the screen. */
  follow(size: Size): void {
    if (size.width === this.onScreen.width && size.height === this.onScreen.height) return;
    this.onScreen = size;
    [this.width.placeholder, this.height.placeholder] = [String(size.width), String(size.height)];
  }

  /** Undefined if both are empty. With one, the other keeps the shape on the screen. */
  chosen(): Size | undefined {
    const [width, height] = [this.width, this.height].map(({ value, valueAsNumber }) => value && within(valueAsNumber));
    const shape = this.onScreen.height / this.onScreen.width;
    if (width) return { width, height: height || within(width * shape) };
    return height ? { width: within(height / shape), height } : undefined;
  }
}

function field(label: string): HTMLInputElement {
  const input = html('input', {
    type: 'number',
    min: LEAST,
    max: MOST,
    'aria-label': label,
    title: `${label}, in pixels`,
  });
  input.addEventListener('change', () => input.value && (input.value = String(within(input.valueAsNumber))));
  return input;
}

function within(pixels: number): number {
  return Math.round(Math.min(Math.max(pixels, LEAST), MOST));
}
