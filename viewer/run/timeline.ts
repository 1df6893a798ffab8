import { formatNumber } from '../../shared/util/numbers.js';
import { bindKeys, button, html, menu, svg } from '../dom.js';
import { colour, type Colour } from '../palette.js';
import { onePerColumn } from './decimate.js';
import type { ViewState } from './state.js';
import { Story } from './story.js';

/** In steps with a move, per second. */
const SPEEDS = [2, 10, 50, 250, 2000];
const PLAY_SECONDS = 40;
/** The slider's marks are placed to this fraction of its length. */
const MARK_COLUMNS = 1000;

interface Control {
  text: string;
  key: string;
  keyName: string;
  act(): void;
}

export class Timeline {
  readonly element: HTMLElement;
  private readonly slider = html('input', { type: 'range', 'aria-label': 'Timeline' });
  private readonly field = html('input', { type: 'number', 'aria-label': 'Step' });
  private readonly playButton = button('Play', () => this.togglePlay(), { class: 'play', title: 'Space' });
  private readonly marks = svg('svg', { viewBox: `0 0 ${MARK_COLUMNS} 1`, preserveAspectRatio: 'none' });
  /** By their keys. */
  private readonly buttons: ReadonlyMap<string, HTMLButtonElement>;
  private readonly speed = menu(
    'Speed',
    SPEEDS.map((speed) => `${formatNumber(speed)} / s`),
    () => (this.hasOwnSpeed = true),
  );
  private readonly stories: Story[];
  private hasOwnSpeed = false;
  private animation: number | undefined;

  constructor(private readonly state: ViewState) {
    const { slider, field } = this;
    const controls = controlsOf(state).map((control) => ({ ...control, act: this.pausing(control.act) }));
    this.buttons = new Map(controls.map(({ text, key, keyName, act }) => [key, button(text, act, { title: keyName })]));
    bindKeys(
      document.body,
      new Map(controls.map(({ key, act }) => [key, act])).set(' ', () => this.togglePlay()),
    );
    slider.min = field.min = String(state.firstStep);
    slider.addEventListener(
      'input',
      this.pausing(() => state.goTo(slider.valueAsNumber)),
    );
    field.addEventListener(
      'input',
      this.pausing(() => field.value && state.goTo(field.valueAsNumber)),
    );
    field.addEventListener('blur', () => (field.value = String(state.step)));
    const movers = html('input', { type: 'checkbox', checked: '' });
    movers.addEventListener('change', () => state.toggleMovers());
    this.stories = state.runs.map((run) => new Story(state, run));
    const tools = [
      this.playButton,
      this.speed,
      ...this.buttons.values(),
      html('label', {}, movers, 'Mark moves'),
      html('div', { class: 'slider' }, slider, this.marks),
      field,
    ];
    this.element = html(
      'section',
      { class: 'card timeline', 'aria-label': 'Controls' },
      html('div', { class: 'tools' }, ...tools),
      ...this.stories.map(({ element }) => element),
    );
  }

  render(): void {
    const { step, lastStep, stops, runs, comparesWithBest } = this.state;
    this.slider.max = this.field.max = String(lastStep);
    this.slider.value = String(step);
    if (document.activeElement !== this.field) this.field.value = String(step);
    this.buttons.get('d')?.setAttribute('aria-pressed', String(comparesWithBest));
    this.buttons.get('d')?.toggleAttribute('hidden', runs[0].isCut);
    this.buttons.get('x')?.toggleAttribute(
      'hidden',
      runs.every(({ recording }) => recording.backfiredSteps.length === 0),
    );
    if (!this.hasOwnSpeed) {
      const enough = SPEEDS.findIndex((speed) => speed * PLAY_SECONDS >= stops.length - 1);
      this.speed.selectedIndex = enough < 0 ? SPEEDS.length - 1 : enough;
    }
    for (const story of this.stories) story.render();
  }

  renderAtRest(): void {
    for (const story of this.stories) story.renderAtRest();
  }

  /** Under the slider: the moves that backfired, and where two runs part. */
  drawMarks(): void {
    const { firstStep, lastStep, runs, partAt } = this.state;
    const columnOf = (step: number): number =>
      Math.round((MARK_COLUMNS * (step - firstStep)) / (lastStep - firstStep || 1));
    const ticks = (label: string, steps: readonly number[], paint: Colour): SVGElement[] => {
      const shown = onePerColumn(steps, columnOf).filter((step) => step <= lastStep);
      const d = shown.map((step) => `M${columnOf(step)},0v1`).join('');
      return d ? [svg('path', { d, stroke: colour(paint), 'aria-label': label }, svg('title', {}, label))] : [];
    };
    this.marks.replaceChildren(
      ...runs.flatMap((run) => ticks(run.titled('Moves that backfired', 'in'), run.recording.backfiredSteps, 'purple')),
      ...ticks('The runs part', partAt === undefined ? [] : [partAt], 'ink'),
    );
  }

  private pausing(act: () => void): () => void {
    return () => {
      this.pause();
      act();
    };
  }

  private pause(): void {
    if (this.animation !== undefined) cancelAnimationFrame(this.animation);
    this.animation = undefined;
    this.playButton.textContent = 'Play';
  }

  private togglePlay(): void {
    if (this.animation !== undefined) return this.pause();
    const { state } = this;
    if (state.step === state.lastStep) state.goTo(state.firstStep);
    let [before, due] = [performance.now(), 0];
    const advance = (): void => {
      const now = performance.now();
      due += (Math.min(now - before, 500) / 1000) * SPEEDS[this.speed.selectedIndex];
      if (due >= 1) state.skip(Math.floor(due));
      [before, due] = [now, due % 1];
      if (state.step === state.lastStep) this.pause();
      else this.animation = requestAnimationFrame(advance);
    };
    this.playButton.textContent = 'Pause';
    advance();
  }
}

function controlsOf(state: ViewState): Control[] {
  const { partAt } = state;
  const isOne = state.runs.length === 1;
  const controls: (Control | false)[] = [
    { text: 'Start', key: 's', keyName: 'S', act: () => state.goTo(state.firstStep) },
    { text: '‹ Move', key: 'ArrowLeft', keyName: 'Left arrow', act: () => state.skip(-1) },
    { text: 'Move ›', key: 'ArrowRight', keyName: 'Right arrow', act: () => state.skip(1) },
    { text: 'Backfired ›', key: 'x', keyName: 'X', act: () => state.goToBackfire() },
    partAt !== undefined && { text: 'Parting', key: 'p', keyName: 'P', act: () => state.goTo(partAt) },
    isOne && { text: 'Best', key: 'b', keyName: 'B', act: () => state.goToBest() },
    { text: 'Last', key: 'l', keyName: 'L', act: () => state.goTo(Infinity) },
    isOne && { text: 'Last against best', key: 'd', keyName: 'D', act: () => state.toggleComparison() },
  ];
  return controls.filter((control) => control !== false);
}
