// The playground: a page on which the real coordinator and agent play, in a worker, and the run's page of viewer/ draws them.
//
// What is played is a `Script`, which is a `gnd run` command as a value. The controls and address.ts make scripts. `Session`
// has worker/ play each, and feeds the run's page. reproduction.ts gives the command, the digest and the trace of the step
// shown. This file lays out the page, and turns what the reader does into the next script.
import { BUILT_IN_ELEMENT, MOST_BYTES, type BuiltIn } from '../shared/page/playground.js';
import { InputError, messageOf, withPlace } from '../shared/util/errors.js';
import { checkOptions } from '../shared/util/option-table.js';
import { quote } from '../shared/util/text.js';
import { button, html, update } from '../viewer/dom.js';
import { fromBase64 } from '../viewer/messages.js';
import { applyPalette } from '../viewer/palette.js';
import { addressOf, readAddress, type Address } from './address.js';
import { Controls } from './controls.js';
import type { Stop } from './jobs.js';
import { Reproduction } from './reproduction.js';
import {
  changed,
  placeAfter,
  restarted,
  SETTINGS,
  settingsIn,
  spelt,
  withPhase,
  type Script,
  type Settings,
  type Source,
} from './script.js';
import { Session } from './session.js';
import { STARTING_POINTS } from './starting-points.js';

/** The build puts the text of each bundled scenario here, by its name. */
declare const BUNDLED: Record<string, string>;

const OWN_RUN = 'Each player picks the links or machines that serve it, shares their cost, and looks out for itself.';
const HINT = 'Click a link to fail or repair it, or change a setting: play goes on from that step.';
const RESTARTED = 'Play has restarted, and has dropped the phases.';
const AT_ITS_LIMIT = `Play has reached its limit, and has not settled. ${HINT}`;
const ENDINGS: Record<Stop, string> = {
  converged: `Play has converged: no player gains. ${HINT}`,
  cycle: `Play has come round to an earlier profile, and would go round for ever. ${HINT}`,
  'max-steps': AT_ITS_LIMIT,
  'max-time': AT_ITS_LIMIT,
  full: 'The page holds no more moves. The command plays further, with a greater --max-steps.',
};

class Playground {
  private readonly stage = html('div', { class: 'stage' });
  private readonly sentence = html('p', { class: 'sentence' });
  private readonly status = html('p', { class: 'caption', role: 'status' });
  private readonly faultText = html('p', { class: 'warning', role: 'alert' });
  private readonly fault: HTMLElement = html(
    'div',
    { class: 'card fault', hidden: '' },
    this.faultText,
    button('Close', () => (this.fault.hidden = true)),
  );
  private readonly pinButton = button('Pin run', () => this.togglePin(), {
    title: "Keep this run's cost in the chart",
  });
  private readonly startButtons = STARTING_POINTS.map(({ name, address }) => button(name, () => this.go(address)));
  private readonly session = new Session(this.stage, {
    onChange: () => this.render(),
    onLinkClick: (id) => this.toggleLink(id),
    onFault: (error) => this.showFault(error),
  });
  private readonly reproduction = new Reproduction(this.session, (error) => this.showFault(error));
  private readonly controls = new Controls(Object.keys(BUNDLED), {
    change: (read) => this.change(read),
    choose: (read) => this.act(async () => this.restart(this.sourceNamed(read()))),
    open: (file) => this.open(file),
    toggleLink: (id) => this.toggleLink(id),
  });
  /** The reader's own, by their names. */
  private readonly files = new Map<string, Source>();
  /** An address that names a file which the page does not have yet. */
  private waiting: Address | undefined;
  /** A change builds on the one before, so each waits for that. */
  private changes = Promise.resolve();
  /** How many of the reader's actions are under way or waiting. Until none is, the controls are ahead of the script. */
  private unfinished = 0;
  /** Whether the last of them restarted a run that had phases. */
  private hasDroppedPhases = false;
  private shown: { script?: Script; phase?: number } = {};

  constructor(main: Element, builtIn: Source | undefined) {
    const header = html(
      'header',
      { class: 'card' },
      html(
        'div',
        { class: 'tools' },
        html('h1', {}, 'gnd playground'),
        html('nav', { class: 'tools', 'aria-label': 'Starting points' }, ...this.startButtons),
      ),
      this.sentence,
      this.status,
    );
    const restartButton = button('Restart', () => this.act(() => this.restart()), {
      title: 'Begin again with these settings',
    });
    this.controls.element.prepend(
      html('header', {}, html('h2', {}, 'Settings'), html('div', { class: 'tools' }, this.pinButton, restartButton)),
    );
    main.classList.add('playground');
    main.replaceChildren(header, this.fault, this.controls.element, this.stage, this.reproduction.element);
    // The timeline would take the space bar from these buttons.
    for (const part of [header, this.fault, this.reproduction.element])
      part.addEventListener('keydown', (event) => event.key === ' ' && event.stopPropagation());
    addEventListener('dragover', (event) => event.preventDefault());
    addEventListener('drop', (event) => {
      const file = event.dataTransfer?.files.item(0);
      if (!file) return;
      event.preventDefault();
      this.open(file);
    });
    if (builtIn) this.addFile(builtIn);
    const usual = builtIn ? addressOf({ script: restarted(builtIn, {}) }) : STARTING_POINTS[0].address;
    addEventListener('hashchange', () => this.go(location.hash || usual));
    this.go(location.hash || usual, usual);
  }

  /** If the address cannot be played, the page says why, and plays `fallback`. */
  private go(hash: string, fallback?: string): void {
    const play = async (address: string): Promise<void> => {
      const { script, place } = readAddress(address);
      const { name, flags } = script.source;
      if (flags && !this.files.has(name)) this.waiting = { script, place };
      await this.session.begin({ ...script, source: this.sourceNamed(flags ? `file=${name}` : name) }, place);
    };
    void this.act(() =>
      play(hash).catch(async (error: unknown) => {
        if (fallback && !isAbort(error)) await play(fallback);
        throw withPlace('This address cannot be played', error);
      }),
    );
  }

  /** `name` is as in the menu of scenarios. */
  private sourceNamed(name: string): Source {
    if (Object.hasOwn(BUNDLED, name)) return { name, content: new Blob([BUNDLED[name]]) };
    if (!name.startsWith('file=')) return { name };
    const file = name.slice('file='.length);
    const source = this.files.get(file);
    if (source) return source;
    throw new InputError(`It names the file ${quote(file)}, which a link does not carry. Drop that file on this page.`);
  }

  private addFile(source: Source): void {
    if (!this.files.has(source.name)) this.controls.addFile(source.name);
    this.files.set(source.name, source);
  }

  private open(file: File): void {
    void this.act(async () => {
      // A copy, which a later change on the disk does not reach. The worker refuses what is past the limit.
      const content = new Blob([await file.slice(0, MOST_BYTES + 1).arrayBuffer()]);
      const [source, { waiting }] = [{ name: file.name, content, flags: [] }, this];
      if (waiting?.script.source.name === file.name)
        await this.session.begin({ ...waiting.script, source }, waiting.place);
      else await this.restart(source);
      this.waiting = undefined;
      this.addFile(source);
    });
  }

  private get settings(): Settings {
    const { script, place } = this.session;
    return script ? settingsIn(script, place.phase) : {};
  }

  private async restart(source = this.session.script?.source): Promise<void> {
    // Another scenario has other players.
    const settings = changed(this.settings, source === this.session.script?.source ? {} : { drop: undefined });
    if (source) await this.restartWith(source, settings);
  }

  private async restartWith(source: Source, settings: Settings): Promise<void> {
    const hadPhases = Boolean(this.session.script?.phases.length);
    await this.session.begin(restarted(source, settings));
    this.hasDroppedPhases ||= hadPhases;
  }

  private toggleLink(id: string): void {
    this.change(() => {
      const { close = [] } = this.settings;
      return { close: close.includes(id) ? close.filter((other) => other !== id) : [...close, id] };
    });
  }

  private change(read: () => Settings): void {
    const apply = async (): Promise<void> => {
      const { script, place } = this.session;
      if (!script) return;
      const wanted = changed(this.settings, read());
      checkOptions(SETTINGS, wanted);
      const next = withPhase(script, place, wanted);
      if (next?.first === script.first) await this.session.continueWith(next, place.step);
      else if (next) await this.session.begin(next, this.session.isPlaying ? undefined : placeAfter(next, 0));
      else await this.restartWith(script.source, wanted);
    };
    this.changes = this.act(() => this.changes.then(apply));
  }

  /** If it fails, the page says why, and the controls go back to what is playing. */
  private async act(action: () => Promise<void>): Promise<void> {
    this.fault.hidden = true;
    this.stage.ariaBusy = 'true';
    this.hasDroppedPhases = false;
    this.unfinished++;
    await action().catch((error: unknown) => this.showFault(error));
    if (--this.unfinished > 0) return;
    this.stage.ariaBusy = 'false';
    this.shown = {};
    this.render();
  }

  private togglePin(): void {
    const { script, pinned } = this.session;
    this.session.pin(pinned || !script ? undefined : labelOf(script));
    this.pinButton.ariaPressed = String(!pinned && script !== undefined);
  }

  private showFault(error: unknown): void {
    if (isAbort(error)) return;
    update(this.faultText, messageOf(error));
    this.fault.hidden = false;
  }

  private render(): void {
    const { script, place, links, ending, isCatchingUp } = this.session;
    const status = isCatchingUp ? 'The players are working out their moves…' : ending ? ENDINGS[ending] : HINT;
    update(this.status, this.hasDroppedPhases ? `${RESTARTED} ${status}` : status);
    this.reproduction.render();
    if (!script || this.unfinished > 0 || (script === this.shown.script && place.phase === this.shown.phase)) return;
    this.shown = { script, phase: place.phase };
    this.controls.show({ source: script.source, settings: this.settings, links });
    const current = STARTING_POINTS.findIndex(({ address }) => address === addressOf({ script }));
    this.startButtons.forEach((element, index) => (element.ariaPressed = String(index === current)));
    update(this.sentence, STARTING_POINTS[current]?.sentence ?? OWN_RUN);
  }
}

/** A legend has no room for the settings of every phase. */
function labelOf({ source, first, phases }: Script): string {
  const settings = spelt(first)
    .map((pair) => pair.join(' '))
    .join(', ');
  const parts = phases.length > 0 ? [`${phases.length + 1} phases`, settings && `at first ${settings}`] : [settings];
  return [source.name, ...parts].filter(Boolean).join(', ');
}

/** A job that another has replaced ends so. */
function isAbort(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

function builtInSource(): Source | undefined {
  const packed = document.getElementById(BUILT_IN_ELEMENT)?.textContent;
  if (!packed) return undefined;
  const { name, source, flags, json } = JSON.parse(new TextDecoder().decode(fromBase64(packed))) as BuiltIn;
  return { name, path: source, flags, content: new Blob([json]) };
}

applyPalette();
document.title = 'gnd playground';
new Playground(document.getElementsByTagName('main')[0], builtInSource());
