import type { PageMessage } from '../../shared/results/page-messages.js';
import { addBound, boundWithFlags, type BoundFlags } from '../flags/bound.js';
import { PROGRESS } from '../output/run-progress.js';
import { printNote } from '../output/terminal.js';
import { interruptSignal } from '../process/exit.js';
import { shownBound } from '../serve/live-page.js';

export async function runMessages([trace]: readonly string[], flags: BoundFlags): Promise<PageMessage[]> {
  const [{ replay }, { PageFeed }] = await Promise.all([
    import('../../study/play/replay.js'),
    import('../../study/view/page-feed.js'),
  ]);
  const signal = interruptSignal();
  const feed = new PageFeed();
  let scenario = '';
  const observer = feed.beside({ ...PROGRESS, onHeader: (header) => (scenario = header.scenario) });
  const result = await replay(trace, { signal, onNote: printNote }, observer);
  const bound = await boundWithFlags(JSON.parse(scenario), flags, signal);
  signal.throwIfAborted();
  if (bound) await addBound(result, bound, JSON.parse(scenario));
  if (feed.isFull) printNote('The run has more moves than a page can hold. The timeline shows the first of them.');
  feed.conclude(result, shownBound(result));
  return feed.messages;
}
