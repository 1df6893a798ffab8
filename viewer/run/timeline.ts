import { bindKeys, button, html, svg, update } from '../dom.js';
import { onNewWidth } from '../figure.js';
import { colour, type Colour } from '../palette.js';
import { onePerColumn } from './decimate.js';
import { afterStep, THE_END } from './moment.js';
import { placeMarks } from './phases.js';
import { Playback } from './playback.js';
import { backfiredSteps, type ViewState } from './state.js';
import { Story } from './story.js';

/** In pixels: of a row of marks under the slider, and of one with names. */
const TICK_ROW = 8;
const NAME_ROW = 16;

interface Control {
  text: string;
  key: string;
  keyName: string;
  act(): void;
  /** By default it always is. */
  isShown?(): boolean;
}

export class Timeline {
  readonly element: HTMLElement;
  private readonly slider = html('input', { type: 'range', 'aria-label': 'Timeline' });
  private readonly field = html('input', { type: 'number', 'aria-label': 'Step' });
  private readonly playButton = button('Play', () => this.togglePlay(), { class: 'play', title: 'Space' });
  private readonly marks = svg('svg', { 'font-size': 12 });
  private readonly controls: (Control & { element: HTMLButtonElement })[];
  private readonly playback: Playback;
  private readonly stories: Story[];

  /** `signal` ends play, and the hold on the window's keys. */
  constructor(
    private readonly state: ViewState,
    signal: AbortSignal,
  ) {
    const { slider, field } = this;
    this.playback = new Playback(state);
    signal.addEventListener('abort', () => this.playback.stop());
    this.controls = controlsOf(state).map((control) => {
      const act = this.pausing(control.act);
      return { ...control, act, element: button(control.text, act, { title: control.keyName }) };
    });
    const keys = new Map(this.controls.map(({ key, act, element }) => [key, () => void (element.hidden || act())]));
    bindKeys(document.body, new Map([...keys, [' ', () => this.togglePlay()]]), signal);
    slider.min = field.min = String(state.firstStep);
    for (const input of [slider, field])
      input.addEventListener(
        'input',
        this.pausing(() => input.value && state.dragTo(afterStep(Math.round(input.valueAsNumber)))),
      );
    field.addEventListener('blur', () => (field.value = String(state.step)));
    onNewWidth(slider, () => this.drawMarks());
    const movers = html('input', { type: 'checkbox', checked: '' });
    movers.addEventListener('change', () => state.toggleMovers());
    this.stories = state.runs.map((run) => new Story(state, run));
    const tools = [
      this.playButton,
      this.playback.menu,
      ...this.controls.map(({ element }) => element),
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
    const { step, lastStep, comparesWithBest, isPlaying } = this.state;
    this.slider.max = this.field.max = String(lastStep);
    this.slider.value = String(step);
    if (document.activeElement !== this.field) this.field.value = String(step);
    for (const { key, element, isShown } of this.controls) {
      element.hidden = isShown?.() === false;
      if (key === 'd') element.ariaPressed = String(comparesWithBest);
    }
    update(this.playButton, isPlaying ? 'Pause' : 'Play');
    this.playback.render();
    for (const story of this.stories) story.render();
  }

  renderAtRest(): void {
    for (const story of this.stories) story.renderAtRest();
  }

  /** Under the slider: the moves that backfired, where two runs part, and a row for each run's phases. */
  drawMarks(): void {
    const { firstStep, lastStep, runs, partAt } = this.state;
    const phased = runs.filter(({ hasPhases }) => hasPhases);
    this.element.classList.toggle('phased', phased.length > 0);
    this.element.classList.toggle('wordy', runs.length === 1 && (phased.length > 0 || this.state.axis.isTime));
    const width = this.marks.clientWidth;
    const xOf = (step: number): number => Math.round((width * (step - firstStep)) / (lastStep - firstStep || 1));
    const ticks = (label: string, steps: number[], paint: Colour, top = 0): SVGElement[] => {
      const shown = onePerColumn(steps, xOf).filter((step) => step <= lastStep);
      const d = shown.map((step) => `M${xOf(step)},${top}v${TICK_ROW}`).join('');
      return d ? [svg('path', { d, stroke: colour(paint), 'aria-label': label }, svg('title', {}, label))] : [];
    };
    const phaseRows = phased.map((run, row) => {
      const [label, top] = [run.titled('Where phases begin', 'in'), TICK_ROW + row * NAME_ROW];
      const phases = run.phases.filter((phase) => phase.firstStep <= lastStep);
      const marks = phases.map(({ name, firstStep: step }, index) => ({
        name: index === 0 && run.letter ? `${run.letter}: ${name}` : name,
        x: xOf(step),
        step,
      }));
      const { named, ruled } = placeMarks(marks, width);
      const names = named.map(({ name, left }) => svg('text', { x: left, y: top + NAME_ROW - 4 }, name));
      const steps = ruled.map(({ step }) => step);
      return svg(
        'g',
        { role: 'group', 'aria-label': label, fill: colour('muted') },
        ...ticks('A phase begins', steps, 'ink', top - 2),
        ...names,
      );
    });
    this.marks.style.height = `${TICK_ROW + NAME_ROW * phased.length}px`;
    this.marks.replaceChildren(
      ...runs.flatMap((run) => ticks(run.titled('Moves that backfired', 'in'), backfiredSteps(run), 'purple')),
      ...ticks('The runs part', partAt === undefined ? [] : [partAt], 'ink'),
      ...phaseRows,
    );
  }

  private pausing(act: () => void): () => void {
    return () => {
      this.state.setPlaying(false);
      act();
    };
  }

  private togglePlay(): void {
    const { state } = this;
    if (!state.isPlaying) state.goTo(state.isAtEnd && !state.isWaiting ? state.stops[0] : state.moment);
    state.setPlaying(!state.isPlaying);
  }
}

function controlsOf(state: ViewState): Control[] {
  const { partAt, runs } = state;
  const isOne = runs.length === 1;
  const hasPhases = (): boolean => runs.some(({ phases }) => phases.length > 1);
  const hasBackfired = (): boolean =>
    runs.some(({ phases }) => phases.some(({ backfiredFrames }) => backfiredFrames.length > 0));
  const controls: (Control | false)[] = [
    { text: 'Start', key: 's', keyName: 'S', act: () => state.goTo(state.stops[0]) },
    { text: '‹ Move', key: 'ArrowLeft', keyName: 'Left arrow', act: () => state.skip(-1) },
    { text: 'Move ›', key: 'ArrowRight', keyName: 'Right arrow', act: () => state.skip(1) },
    { text: '‹ Phase', key: ',', keyName: 'Comma', act: () => state.skipPhase(-1), isShown: hasPhases },
    { text: 'Phase ›', key: '.', keyName: 'Full stop', act: () => state.skipPhase(1), isShown: hasPhases },
    { text: 'Backfired ›', key: 'x', keyName: 'X', act: () => state.goToBackfire(), isShown: hasBackfired },
    partAt !== undefined && {
      text: 'Parting',
      key: 'p',
      keyName: 'P',
      act: () => state.goTo({ step: partAt, begun: Infinity }),
    },
    isOne && { text: 'Best', key: 'b', keyName: 'B', act: () => state.goToBest() },
    { text: 'Last', key: 'l', keyName: 'L', act: () => state.goTo(THE_END) },
    isOne && {
      text: 'Last against best',
      key: 'd',
      keyName: 'D',
      act: () => state.toggleComparison(),
      isShown: () => !runs[0].isCut,
    },
  ];
  return controls.filter((control) => control !== false);
}
