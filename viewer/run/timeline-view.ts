import { html } from '../dom.js';
import type { Figure } from '../figure.js';
import { CostChart } from './cost-chart.js';
import { DifferencePanel } from './differences.js';
import { machinesFigure } from './machines.js';
import { MovePanel } from './move.js';
import { isLarge, NetworkView } from './network.js';
import { PhasesPanel } from './phases.js';
import { PlayerPanel } from './player.js';
import type { Recording } from './recording.js';
import { ResourceMap } from './resource-map.js';
import { sceneOf, type Scene } from './scene.js';
import type { ViewState } from './state.js';
import { Timeline } from './timeline.js';

/** Pricing a move takes a pass over all players, so it waits until the timeline has rested this long. */
const REST_MS = 100;
const SLICE_MS = 12;
const REDRAW_EVERY_MS = 500;

export type OnResourceClick = (id: string, isClosed: boolean) => void;

/** The timeline, and all that follows it. */
export class TimelineView {
  readonly elements: HTMLElement[];
  private readonly body = html('div', { class: 'column' });
  private readonly timeline: Timeline;
  private readonly phasePanels: PhasesPanel[];
  private readonly movePanels: MovePanel[];
  private readonly differences: DifferencePanel;
  private readonly players: PlayerPanel;
  /** These two are made anew when a phase brings new resources, or another axis. */
  private pictures: Pictures;
  private costChart: CostChart;
  private scene: Scene;
  private readonly knownPhases = new WeakSet<Recording>();
  private shownNews = '';
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private isMeasuring = false;

  /** `signal` ends its hold on the window. */
  constructor(
    private readonly state: ViewState,
    private readonly signal: AbortSignal,
    private readonly onResourceClick?: OnResourceClick,
  ) {
    this.pictures = this.newPictures();
    this.scene = sceneOf(state, this.pictures.map);
    this.timeline = new Timeline(state, signal);
    this.costChart = new CostChart(state);
    this.phasePanels = state.runs.map((run) => new PhasesPanel(state, run));
    this.movePanels = state.runs.map((run) => new MovePanel(state, run));
    [this.differences, this.players] = [new DifferencePanel(state), new PlayerPanel(state)];
    this.arrange();
    addEventListener('resize', () => this.costChart.figure.redraw(), { signal });
    this.elements = [...this.phasePanels.map(({ element }) => element), this.timeline.element, this.body];
  }

  /** Call it when a run may have grown or shrunk. */
  showNews(): void {
    const { runs, lastStep, stops, pinned } = this.state;
    const [{ isCut, summary, results }] = runs;
    const news = [lastStep, stops.length, isCut, summary?.digest, results.length].join();
    const isTheSame = !this.fitNewPhases() && news === this.shownNews && pinned === this.costChart.pinned;
    if (isTheSame) return;
    this.shownNews = news;
    if (runs.length === 1 && !this.isMeasuring) void this.measurePotentials();
    this.costChart.figure.redraw();
    this.timeline.drawMarks();
    for (const panel of this.phasePanels) panel.render();
    this.render();
  }

  render(): void {
    if (this.fitNewPhases()) this.shownNews = '';
    this.scene = sceneOf(this.state, this.pictures.map);
    this.timeline.render();
    this.costChart.moveCursor();
    for (const picture of this.pictures.figures) picture.redraw();
    for (const panel of [...this.movePanels, this.differences, this.players]) panel.render();
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.renderAtRest(), REST_MS);
  }

  private renderAtRest(): void {
    this.timeline.renderAtRest();
    for (const panel of this.movePanels) panel.renderAtRest();
    for (const panel of this.phasePanels) panel.render();
  }

  private get phases(): Recording[] {
    return this.state.runs.flatMap(({ phases }) => phases);
  }

  /** Whether there were any. */
  private fitNewPhases(): boolean {
    const fresh = this.phases.filter((phase) => !this.knownPhases.has(phase));
    for (const phase of fresh) {
      this.knownPhases.add(phase);
      this.players.addPlayersOf(phase);
    }
    const isCovered = fresh.every((phase) => this.pictures.map.covers(phase));
    const hasItsAxis = this.costChart.axis.isTime === this.state.axis.isTime;
    if (!isCovered) {
      this.pictures.ending.abort();
      this.pictures = this.newPictures();
    }
    if (!hasItsAxis) this.costChart = new CostChart(this.state);
    if (!isCovered || !hasItsAxis) this.arrange();
    return fresh.length > 0;
  }

  private newPictures(): Pictures {
    const { state, onResourceClick } = this;
    const [map, ending] = [new ResourceMap(this.phases), new AbortController()];
    const { network, resourceIds } = map;
    const scene = (): Scene => this.scene;
    const onClick =
      onResourceClick &&
      ((resource: number): void =>
        onResourceClick(resourceIds[resource], map.inRun(state.phaseOf(state.runs[0]), resource) === undefined));
    const signal = AbortSignal.any([this.signal, ending.signal]);
    const { seed } = state.runs[0].header.options;
    const figures = [
      ...(network.nodeCount > 0 ? [new NetworkView(map, { seed, scene, onClick, signal }).figure] : []),
      ...(resourceIds.length > network.resourceCount ? [machinesFigure(map, scene, onClick)] : []),
    ];
    return { map, figures, ending };
  }

  /** In two columns, but a large network has a row to itself. */
  private arrange(): void {
    const [pictures, moves, player] = [this.pictures.figures, this.movePanels, [this.differences, this.players]].map(
      (parts) => parts.map(({ element }) => element),
    );
    const chart = this.costChart.figure.element;
    const columns = (...both: HTMLElement[][]): HTMLElement =>
      html('div', { class: 'columns' }, ...both.map((parts) => html('div', { class: 'column' }, ...parts)));
    this.body.replaceChildren(
      ...(isLarge(this.pictures.map.network)
        ? [pictures[0], columns([chart, ...pictures.slice(1), ...player], moves)]
        : [columns([...pictures, ...player], [chart, ...moves])]),
    );
  }

  /** In slices, between which the page answers its reader. */
  private async measurePotentials(): Promise<void> {
    const isLacking = (): boolean => !this.signal.aborted && this.phases.some((phase) => phase.lacksPotentials);
    const measure = (): void => {
      const until = performance.now() + SLICE_MS;
      for (const phase of this.phases) phase.measurePotentials(until);
    };
    this.isMeasuring = true;
    measure();
    while (isLacking()) {
      for (const until = performance.now() + REDRAW_EVERY_MS; isLacking() && performance.now() < until; measure())
        await new Promise((resolve) => setTimeout(resolve));
      this.costChart.figure.redraw();
    }
    this.isMeasuring = false;
  }
}

interface Pictures {
  map: ResourceMap;
  figures: Figure[];
  ending: AbortController;
}
