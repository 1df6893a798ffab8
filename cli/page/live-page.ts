import { once } from 'node:events';
import type { RunObserver } from '../../coordinator/observer.js';
import type { Result } from '../../shared/results/result.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { PROGRESS } from '../output/run-progress.js';
import { printNote } from '../output/terminal.js';
import { EXIT, exit } from '../process/exit.js';
import { commandsOn } from './trace-commands.js';

/**
 * `play` plays with the observer that it is given, and prints the result. With `view`, a page follows it,
 * and names `trace` in the commands that it shows.
 */
export async function watchWithFlags(
  view: boolean | undefined,
  signal: AbortSignal,
  play: (observer: RunObserver) => Promise<Result>,
  trace?: string,
): Promise<void> {
  if (!view) return void (await play(PROGRESS));
  const [{ PageFeed }, { serveView }] = await Promise.all([
    import('../../study/play/page-feed.js'),
    import('./server.js'),
  ]);
  const feed = new PageFeed((header) => commandsOn(trace, header));
  const server = await serveView(feed);
  try {
    // Not before the header, so that a run that is refused offers no address.
    const onHeader = ({ phase }: Header): unknown => phase?.index || printNote(`Watch at ${server.url}`);
    const result = await play(feed.beside({ ...PROGRESS, onHeader }));
    feed.conclude(result);
    if (signal.aborted) return;
    printNote(`The page stays at ${server.url} until you press Ctrl-C.`);
    await once(signal, 'abort');
    exit.status = EXIT.done;
  } finally {
    await server.close();
  }
}
