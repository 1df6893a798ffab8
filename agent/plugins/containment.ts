// Keeps a user's module from ending its host, and from keeping it waiting for ever. The host may be the library's caller.
import { syncBuiltinESMExports } from 'node:module';

export const SECONDS_TO_LOAD = 10;
const FRAMES_SEARCHED = 100;

/** What a module did that would have ended its host or hung it. */
export class Misconduct extends Error {}

/** How stacks name the modules that were loaded on this thread. */
const moduleNames = new Set<string>();

/** From now on `process.exit` throws if one of these files calls it, directly or not. For any other code it is as it was. */
export function forbidExitFrom(names: readonly string[]): void {
  if (moduleNames.size === 0) {
    const exit = process.exit;
    process.exit = (...status) => {
      const { stackTraceLimit } = Error;
      Error.stackTraceLimit = FRAMES_SEARCHED;
      const refusal = new Misconduct(`it called process.exit(${status.join()})`);
      Error.stackTraceLimit = stackTraceLimit;
      if ([...moduleNames].some((name) => refusal.stack?.includes(`${name}:`))) throw refusal;
      return exit.apply(process, status);
    };
    syncBuiltinESMExports();
  }
  for (const name of names) moduleNames.add(name);
}

/** Rejects once nothing is left that could end the loading, or after a long wait. Time spent computing is not waiting. */
export async function unlessStalled<Loaded>(loading: Promise<Loaded>): Promise<Loaded> {
  let giveUp: (why: string) => void;
  const stalled = new Promise<never>((_, reject) => (giveUp = (why) => reject(new Misconduct(why))));
  const onIdle = (): void => giveUp('it awaits something that never happens');
  let ticks = 0;
  const onTick = (): void =>
    void (++ticks === SECONDS_TO_LOAD && giveUp(`it was still waiting after ${ticks} seconds`));
  const ticker = setInterval(onTick, 1000).unref();
  process.once('beforeExit', onIdle);
  try {
    return await Promise.race([loading, stalled]);
  } finally {
    clearInterval(ticker);
    process.off('beforeExit', onIdle);
  }
}
