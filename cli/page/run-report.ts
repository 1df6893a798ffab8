import type { PageMessage } from '../../shared/page/messages.js';
import { quote } from '../../shared/util/text.js';
import { addBound, boundWithFlags, type BoundFlags } from '../flags/bound.js';
import { PROGRESS } from '../output/run-progress.js';
import { printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';
import { commandsOn } from './trace-commands.js';

/** For the page of one trace, or of two. */
export async function runMessages(traces: readonly string[], flags: BoundFlags): Promise<PageMessage[]> {
  const signal = interruptSignal();
  const parts: PageMessage[][] = [];
  if (traces.length === 2) {
    const { diff } = await import('../../study/play/what-if/diff.js');
    parts.push([{ type: 'diff', diff: await diff(traces[0], traces[1], { signal }) }]);
  }
  for (const trace of traces) parts.push(await messagesOf(trace, 1 / traces.length, flags, signal));
  return parts.flat();
}

/** `share` is the part of a page that the run may fill. */
async function messagesOf(
  trace: string,
  share: number,
  flags: BoundFlags,
  signal: AbortSignal,
): Promise<PageMessage[]> {
  const [{ replay }, { MOST_WEIGHT, PageFeed }] = await Promise.all([
    import('../../study/play/replay.js'),
    import('../../study/play/page-feed.js'),
  ]);
  const feed = new PageFeed((header) => commandsOn(trace, header), share * MOST_WEIGHT);
  let scenario = '';
  const observer = feed.beside({ ...PROGRESS, onHeader: (header) => (scenario = header.scenario) });
  const result = await replay(trace, { signal, onNote: printNote }, observer);
  const bound = await boundWithFlags(JSON.parse(scenario), flags, signal);
  signal.throwIfAborted();
  if (bound) await addBound(result, bound, JSON.parse(scenario));
  if (feed.isFull)
    printNote(`The run in ${quote(trace)} has more moves than a page can hold. The timeline shows the first of them.`);
  feed.conclude(result);
  return feed.messages;
}
