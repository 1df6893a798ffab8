import type { Diff } from '../../shared/results/diff.js';
import { html } from '../dom.js';
import type { Figure } from '../figure.js';
import { CostChart } from './cost-chart.js';
import { DifferencePanel } from './differences.js';
import { machinesFigure } from './machines.js';
import { MovePanel } from './move.js';
import { isLarge, NetworkView } from './network.js';
import { PlayerPanel } from './player.js';
import type { Recording } from './recording.js';
import { ResourceMap } from './resource-map.js';
import type { BegunRun } from './run.js';
import { sceneOf, type Scene } from './scene.js';
import { ViewState } from './state.js';
import { Timeline } from './timeline.js';

/** Pricing a move takes a pass over all players, so it waits until the timeline has rested this long. */
const REST_MS = 100;
const SLICE_MS = 12;
const REDRAW_EVERY_MS = 500;

/** The timeline, and all that follows it. */
export class TimelineView {
  readonly elements: HTMLElement[];
  private readonly state: ViewState;
  private readonly map: ResourceMap;
  private readonly timeline: Timeline;
  private readonly pictures: Figure[] = [];
  private readonly costChart: CostChart;
  private readonly movePanels: MovePanel[];
  private readonly playerPanels: (DifferencePanel | PlayerPanel)[];
  private scene: Scene;
  private shownNews = '';
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private isDue = false;
  private isMeasuring = false;

  /** `asides` go under the pictures. */
  constructor(runs: readonly BegunRun[], diff: Diff | undefined, asides: HTMLElement[]) {
    const state = (this.state = new ViewState(runs, diff, () => this.renderSoon()));
    const map = (this.map = new ResourceMap(runs.map(({ recording }) => recording)));
    const { network, resourceIds } = map;
    this.scene = sceneOf(state, map);
    this.timeline = new Timeline(state);
    this.costChart = new CostChart(state);
    this.movePanels = runs.map((run) => new MovePanel(state, run));
    this.playerPanels = [new DifferencePanel(state), new PlayerPanel(state)];
    if (network.nodeCount > 0)
      this.pictures.push(new NetworkView(map, runs[0].header.options.seed, () => this.scene).figure);
    if (resourceIds.length > network.resourceCount) this.pictures.push(machinesFigure(map, () => this.scene));
    this.elements = [this.timeline.element, ...this.arranged(), ...asides];
  }

  /** Call it when a run may have grown. */
  showNews(): void {
    const { runs, lastStep, stops } = this.state;
    const news = [lastStep, stops.length, runs[0].isCut, runs[0].summary?.digest].join();
    if (news === this.shownNews) return;
    this.shownNews = news;
    if (runs.length === 1 && !this.isMeasuring) void this.measurePotentials(runs[0].recording);
    this.costChart.figure.redraw();
    this.timeline.drawMarks();
    this.render();
  }

  /** In two columns, but a large network has a row to itself. */
  private arranged(): HTMLElement[] {
    const [pictures, moves, player] = [this.pictures, this.movePanels, this.playerPanels].map((parts) =>
      parts.map(({ element }) => element),
    );
    const chart = this.costChart.figure.element;
    const columns = (...both: HTMLElement[][]): HTMLElement =>
      html('div', { class: 'columns' }, ...both.map((parts) => html('div', { class: 'column' }, ...parts)));
    if (!isLarge(this.map.network)) return [columns([...pictures, ...player], [chart, ...moves])];
    return [pictures[0], columns([chart, ...pictures.slice(1), ...player], moves)];
  }

  private renderSoon(): void {
    if (this.isDue) return;
    this.isDue = true;
    // The browser sends a drag's events once a frame, so the picture can follow each at once.
    queueMicrotask(() => this.render());
  }

  private render(): void {
    this.isDue = false;
    this.scene = sceneOf(this.state, this.map);
    this.timeline.render();
    this.costChart.moveCursor();
    for (const picture of this.pictures) picture.redraw();
    for (const panel of [...this.movePanels, ...this.playerPanels]) panel.render();
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.renderAtRest(), REST_MS);
  }

  private renderAtRest(): void {
    this.timeline.renderAtRest();
    for (const panel of this.movePanels) panel.renderAtRest();
  }

  /** In slices, between which the page answers its reader. */
  private async measurePotentials(recording: Recording): Promise<void> {
    this.isMeasuring = true;
    recording.measurePotentials(SLICE_MS);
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
