import type { Entry } from '../shared/run/trace-entries.js';
import { RunPage, type PinnedRun } from '../viewer/run/index.js';
import { entriesThrough, type Batch, type Conclusion, type Link, type Stop } from './jobs.js';
import { commandOf, placeAfter, placeAt, type Place, type Script } from './script.js';
import { RunningJob } from './workers.js';

/** Play stays this many steps with a move ahead of the one that is shown. */
const LEAD = 100;
const BEGINNING: Place = { step: 0, phase: 0 };

export interface SessionEvents {
  /** The script, the place or whether it plays may have changed. */
  onChange(): void;
  onLinkClick(id: string): void;
  onFault(error: unknown): void;
}

/** Keeps the run's page fed with the play of a script. A script that is refused leaves the one before it playing. */
export class Session {
  /** Undefined until one is accepted. */
  script: Script | undefined;
  links: readonly Link[] = [];
  pinned: PinnedRun | undefined;
  private page: RunPage | undefined;
  /** The trace of all that the page has been told. */
  private entries: Entry[] = [];
  /** Where the page is to stand, until play has come that far. */
  private awaited: Place | undefined;
  private reached = BEGINNING;
  /** Why play has ended, once it has. */
  private stop: Stop | undefined;
  /** These end the job that feeds the page, and the one that is to take over from it. */
  private feeding = new AbortController();
  private starting = new AbortController();
  /** Set while the worker waits to be asked for more. */
  private askForMore: (() => void) | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly events: SessionEvents,
  ) {}

  get place(): Place {
    const { step, phase } = this.awaited ?? this.page?.shown ?? BEGINNING;
    return { step, phase };
  }

  get isCatchingUp(): boolean {
    return this.awaited !== undefined;
  }

  get isPlaying(): boolean {
    return this.page?.isPlaying ?? false;
  }

  /** Why play has ended, if the page stands at that end. */
  get ending(): Stop | undefined {
    const isAtEnd = this.page?.shown.ahead === 0 && (this.stop === 'full' || this.place.step >= this.reached.step);
    return isAtEnd ? this.stop : undefined;
  }

  setPlaying(isPlaying: boolean): void {
    if (this.page) this.page.isPlaying = isPlaying;
  }

  /** Keeps this run's costs in the chart, beside those of later runs. Without a label it lets them go. */
  pin(label?: string): void {
    this.pinned = label === undefined ? undefined : this.page?.pinned(label);
    this.page?.pin(this.pinned);
  }

  /** Plays a script from its beginning, or shows it paused at a place. */
  async begin(script: Script, place?: Place): Promise<void> {
    const job = await this.accept(script, []);
    const { onChange, onLinkClick } = this.events;
    this.page?.close();
    const page = (this.page = new RunPage(this.element, {
      isLive: true,
      isBare: true,
      onResourceClick: onLinkClick,
      onChange: () => {
        this.keepAhead();
        onChange();
      },
    }));
    page.pin(this.pinned);
    page.isPlaying = !place;
    this.follow(job, page, place ?? placeAfter(script, 0));
  }

  /** Goes on from a step with a script that has played the same so far. */
  async continueWith(script: Script, step: number): Promise<void> {
    const { page, entries } = this;
    const [shared, place] = [placeAt(script, step), placeAfter(script, step)];
    const known = entriesThrough(entries, shared);
    const canDrop = entries.filter(({ type }) => type === 'initial').length > shared.phase && !this.isCatchingUp;
    const plays = this.isPlaying || this.ending !== undefined;
    if (!page || !canDrop) return this.begin(script, place).then(() => this.setPlaying(plays));
    const job = await this.accept(script, known);
    page.dropAfter(step, shared.phase);
    this.setPlaying(plays);
    this.follow(job, page, place);
  }

  /** Plays the command that ends at the present place. */
  conclude(signal: AbortSignal): Promise<Conclusion> {
    const [script, { place }] = [this.script as Script, this];
    const known = entriesThrough(this.entries, place);
    return new RunningJob(
      { type: 'conclude', source: script.source, command: commandOf(script, place), known },
      signal,
    ).next<'conclusion'>();
  }

  /** Once a worker has found the script sound, it takes the place of the one that feeds the page. */
  private async accept(script: Script, known: Entry[]): Promise<RunningJob> {
    this.starting.abort();
    const ending = (this.starting = new AbortController());
    const job = new RunningJob(
      { type: 'watch', source: script.source, command: commandOf(script), known },
      ending.signal,
    );
    const { links } = await job.next<'accepted'>();
    this.feeding.abort();
    [this.feeding, this.starting, this.askForMore] = [ending, new AbortController(), undefined];
    if (script.source !== this.script?.source) this.links = links;
    [this.script, this.entries, this.stop] = [script, known, undefined];
    return job;
  }

  private follow(job: RunningJob, page: RunPage, place: Place): void {
    this.awaited = place;
    this.standAt(place);
    const feed = async (): Promise<void> => {
      while (!this.stop) {
        this.hear(await job.next<'batch'>(), page);
        this.askForMore = this.stop ? undefined : () => job.send({ type: 'more' });
        this.keepAhead();
      }
      this.feeding.abort();
    };
    feed().catch(this.events.onFault);
    this.events.onChange();
  }

  private hear({ messages, entries, reached, stop }: Batch, page: RunPage): void {
    // A page at the very end would follow play as fast as it comes.
    if (!this.awaited && page.shown.ahead === 0) this.standAt(page.shown);
    for (const message of messages) if (message.type !== 'comparison') page.hear(message);
    for (const entry of entries) this.entries.push(entry);
    const { step = 0, phase = 0 } = this.awaited ?? {};
    if (stop || (reached.step >= step && reached.phase >= phase)) this.awaited = undefined;
    [this.reached, this.stop] = [reached, stop];
  }

  private standAt({ step, phase }: Place): void {
    this.page?.goTo(step, phase - placeAt(this.script as Script, step).phase);
  }

  private keepAhead(): void {
    if (!this.awaited && Number(this.page?.shown.ahead) >= LEAD) return;
    this.askForMore?.();
    this.askForMore = undefined;
  }
}
