import { html } from '../dom.js';
import type { Figure } from '../figure.js';
import { CostChart } from './cost-chart.js';
import { cheapestLoadOf, type CheapestLoad } from './load-class.js';
import { machinesFigure } from './machines.js';
import { networkFigure } from './network.js';
import { PlayerPanel } from './player.js';
import type { Recording } from './recording.js';
import { Scene } from './scene.js';
import { ViewState } from './state.js';
import { Timeline } from './timeline.js';

const SLICE_MS = 12;
const REDRAW_EVERY_MS = 500;

/** The timeline, and all that follows it. */
export class TimelineView {
  readonly state: ViewState;
  readonly elements: HTMLElement[];
  private readonly cheapestLoads: CheapestLoad[];
  private readonly timeline: Timeline;
  private readonly pictures: Figure[] = [];
  private readonly costChart: CostChart;
  private readonly playerPanel: PlayerPanel;
  private scene: Scene;
  private isDue = false;
  private isMeasuring = false;

  /** `aside` goes under the player's panel. */
  constructor(recording: Recording, aside: HTMLElement) {
    const { costs, network } = recording.game;
    const state = (this.state = new ViewState(recording, () => this.renderSoon()));
    this.cheapestLoads = costs.map(cheapestLoadOf);
    this.scene = new Scene(state, this.cheapestLoads);
    this.timeline = new Timeline(state);
    this.costChart = new CostChart(state);
    this.playerPanel = new PlayerPanel(state);
    if (network.nodeCount > 0) this.pictures.push(networkFigure(state, () => this.scene));
    if (costs.length > network.resourceCount) this.pictures.push(machinesFigure(recording, () => this.scene));
    const columns = [
      html('div', { class: 'column' }, ...this.pictures.map(({ element }) => element)),
      html('div', { class: 'column' }, this.costChart.figure.element, this.playerPanel.element, aside),
    ];
    this.elements = [this.timeline.element, html('div', { class: 'columns' }, ...columns)];
  }

  /** Call it when the recording has grown. */
  showNews(): void {
    this.state.recording.measurePotentials(SLICE_MS);
    this.costChart.figure.redraw();
    this.render();
    if (!this.isMeasuring) void this.measurePotentials();
  }

  private renderSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    // The browser sends a drag's events once a frame, so the picture can follow each at once.
    queueMicrotask(() => this.render());
  }

  private render(): void {
    this.isDue = false;
    this.scene = new Scene(this.state, this.cheapestLoads);
    this.timeline.render(this.scene);
    this.costChart.moveCursor();
    for (const picture of this.pictures) picture.redraw();
    this.playerPanel.render(this.scene);
  }

  /** In slices, between which the page answers its reader. */
  private async measurePotentials(): Promise<void> {
    const { recording } = this.state;
    this.isMeasuring = true;
    while (recording.lacksPotentials) {
      for (const until = performance.now() + REDRAW_EVERY_MS; recording.lacksPotentials && performance.now() < until;) {
        await new Promise((resolve) => setTimeout(resolve));
        recording.measurePotentials(SLICE_MS);
      }
      this.costChart.figure.redraw();
    }
    this.isMeasuring = false;
  }
}
