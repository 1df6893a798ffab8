import { POSIX, POWERSHELL, shellLine } from '../shared/util/shell.js';
import { button, commandLine, html, update } from '../viewer/dom.js';
import { download } from '../viewer/save.js';
import { addressOf } from './address.js';
import { TRACE_NAME, type Conclusion } from './jobs.js';
import { commandOf, wordsOf, type Script } from './script.js';
import type { Session } from './session.js';

/** The digest waits until the timeline has rested this long. */
const REST_MS = 150;
const COPIED_MS = 2000;
const SHELL = navigator.userAgent.includes('Windows') ? POWERSHELL : POSIX;

/** The ways to have a run again: its command, digest and trace, and the page's address. All are of the place shown. */
export class Reproduction {
  readonly element: HTMLElement;
  private readonly command = html('div');
  private readonly digest = html('output', { 'aria-label': 'Digest', 'aria-live': 'off' });
  private readonly linkButton = button('Copy link', () => void this.copyLink());
  /** What the rest is of. */
  private shown = { script: undefined as Script | undefined, line: '', isAtRest: false };
  private conclusion: Promise<Conclusion> | undefined;
  private concluding = new AbortController();
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly session: Session,
    private readonly onFault: (error: unknown) => void,
  ) {
    const tools = [this.linkButton, button('Save trace', () => this.saveTrace())];
    const caption = html('span', { class: 'caption' }, 'It plays this run up to the step shown. Digest: ', this.digest);
    const footer = html('div', { class: 'tools' }, caption, ...tools);
    this.element = html('section', { class: 'card reproduction', 'aria-label': 'Command' }, this.command, footer);
  }

  render(): void {
    const { script, place, isPlaying, isCatchingUp } = this.session;
    if (!script) return;
    const before = this.shown;
    const line = shellLine(wordsOf(script.source, commandOf(script, place)), {}, SHELL);
    const isAtRest = !isPlaying && !isCatchingUp;
    if (script === before.script && line === before.line && isAtRest === before.isAtRest) return;
    this.shown = { script, line, isAtRest };
    update(this.command, commandLine(line, 'run'));
    update(this.digest, isPlaying ? 'pause to see it' : '…');
    this.concluding.abort();
    this.conclusion = undefined;
    clearTimeout(this.restTimer);
    if (script !== before.script || (isPlaying && before.isAtRest)) this.writeAddress();
    if (isAtRest) this.restTimer = setTimeout(() => this.concluded().catch(this.onFault), REST_MS);
  }

  /** The address of a run that is playing, or has played to its end, plays it from its beginning. */
  private writeAddress(): void {
    const { script, place, isPlaying, ending } = this.session;
    if (script) history.replaceState(null, '', addressOf({ script, place: isPlaying || ending ? undefined : place }));
  }

  private concluded(): Promise<Conclusion> {
    this.writeAddress();
    return (this.conclusion ??= this.conclude());
  }

  private async conclude(): Promise<Conclusion> {
    const ending = (this.concluding = new AbortController());
    const conclusion = await this.session.conclude(ending.signal);
    ending.abort();
    update(this.digest, conclusion.digest);
    return conclusion;
  }

  private async copyLink(): Promise<void> {
    this.writeAddress();
    try {
      await navigator.clipboard.writeText(location.href);
    } catch {
      return this.onFault('The browser did not let the page copy the link. Copy it from the address bar.');
    }
    update(this.linkButton, 'Copied');
    setTimeout(() => update(this.linkButton, 'Copy link'), COPIED_MS);
  }

  private saveTrace(): void {
    if (!this.session.script) return;
    this.session.setPlaying(false);
    this.render();
    this.concluded().then(({ trace }) => download(TRACE_NAME, 'application/octet-stream', [trace]), this.onFault);
  }
}
