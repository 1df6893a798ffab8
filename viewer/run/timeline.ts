import { counted, formatNumber } from '../../shared/util/numbers.js';
import { bindKeys, button, html, menu, type Child } from '../dom.js';
import type { Scene } from './scene.js';
import type { ViewState } from './state.js';

/** In steps with a move, per second. */
const SPEEDS = [2, 10, 50, 250, 2000];
const PLAY_SECONDS = 40;
const MOVERS_NAMED = 3;

export class Timeline {
  readonly element: HTMLElement;
  private readonly slider = html('input', { type: 'range', min: 0, 'aria-label': 'Timeline' });
  private readonly field = html('input', { type: 'number', min: 0, 'aria-label': 'Step' });
  private readonly playButton = button('Play', () => this.togglePlay(), { class: 'play', title: 'Space' });
  private readonly compareButton: HTMLButtonElement;
  private readonly speed = menu(
    'Speed',
    SPEEDS.map((speed) => `${formatNumber(speed)} / s`),
    () => (this.hasOwnSpeed = true),
  );
  private readonly cost = html('output', { 'aria-label': 'Cost', 'aria-live': 'off' });
  private readonly story = html('span');
  private hasOwnSpeed = false;
  private animation: number | undefined;

  constructor(private readonly state: ViewState) {
    const { slider, field } = this;
    const controls: [text: string, key: string, keyName: string, act: () => void][] = [
      ['Start', 's', 'S', () => state.goTo(0)],
      ['‹ Move', 'ArrowLeft', 'Left arrow', () => state.skip(-1)],
      ['Move ›', 'ArrowRight', 'Right arrow', () => state.skip(1)],
      ['Best', 'b', 'B', () => state.goToBest()],
      ['Last', 'l', 'L', () => state.goTo(Infinity)],
      ['Last against best', 'd', 'D', () => state.toggleComparison()],
    ];
    const buttons = controls.map(([text, , title, act]) => button(text, this.pausing(act), { title }));
    this.compareButton = buttons[buttons.length - 1];
    const keys = new Map(controls.map(([, key, , act]) => [key, this.pausing(act)]));
    bindKeys(
      document.body,
      keys.set(' ', () => this.togglePlay()),
    );
    slider.addEventListener(
      'input',
      this.pausing(() => state.goTo(slider.valueAsNumber)),
    );
    field.addEventListener(
      'input',
      this.pausing(() => field.value && state.goTo(field.valueAsNumber)),
    );
    field.addEventListener('blur', () => state.onChange());
    const movers = html('input', { type: 'checkbox', checked: '' });
    movers.addEventListener('change', () => state.toggleMovers());
    this.element = html(
      'section',
      { class: 'card timeline', 'aria-label': 'Controls' },
      html(
        'div',
        { class: 'tools' },
        this.playButton,
        this.speed,
        ...buttons,
        html('label', {}, movers, 'Mark moves'),
        slider,
        field,
      ),
      html('p', {}, 'Cost ', html('b', {}, this.cost), this.story),
    );
  }

  render(scene: Scene): void {
    const { step, lastStep, frame, recording, comparesWithBest, isCut } = this.state;
    this.slider.max = this.field.max = String(lastStep);
    this.slider.value = String(step);
    if (document.activeElement !== this.field) this.field.value = String(step);
    this.compareButton.setAttribute('aria-pressed', String(comparesWithBest));
    this.compareButton.hidden = isCut;
    if (!this.hasOwnSpeed) {
      const enough = SPEEDS.findIndex((speed) => speed * PLAY_SECONDS >= recording.lastFrame);
      this.speed.selectedIndex = enough < 0 ? SPEEDS.length - 1 : enough;
    }
    this.cost.value = formatNumber(recording.costs[frame]);
    this.story.replaceChildren(` after step ${formatNumber(step)} of ${formatNumber(lastStep)}. `, ...this.tell(scene));
  }

  private tell({ best, contrasts }: Scene): Child[] {
    const { recording, step, frame } = this.state;
    if (best?.playersApart === 0) return ['The last profile is the best.'];
    if (best) {
      const resources = counted(contrasts[0].resources.size + contrasts[1].resources.size, 'resource');
      return [
        `Last differs from best in the reply of ${counted(best.playersApart, 'player')} and the load of ${resources}.`,
      ];
    }
    if (step === 0) return ['This is the initial profile.'];
    if (recording.steps[frame] < step) return ['Nobody moved in this step.'];
    const changes = recording.changes[frame];
    const names = changes
      .slice(0, MOVERS_NAMED)
      .flatMap(({ player }) => [
        ', ',
        button(recording.game.players[player].id, () => this.state.pick(player), { class: 'link' }),
      ])
      .slice(1);
    const others = changes.length > MOVERS_NAMED ? ` and ${counted(changes.length - MOVERS_NAMED, 'other')}` : '';
    const gain = changes.length === 1 ? `, for a gain of ${formatNumber(changes[0].gain, 4)}` : ' together';
    const rise = recording.costs[frame] - recording.costs[frame - 1];
    const effect = rise === 0 ? 'stayed' : `${rise > 0 ? 'rose' : 'fell'} by ${formatNumber(Math.abs(rise), 4)}`;
    return [...names, `${others} moved${gain}; the cost ${effect}.`];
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
    if (state.step === state.lastStep) state.goTo(0);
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
