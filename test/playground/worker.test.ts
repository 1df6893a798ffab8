import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { entriesThrough } from '../../playground/jobs.js';
import { changed, commandOf, placeAfter, placeAt, restarted, settingsIn, withPhase } from '../../playground/script.js';
import { conclude, Watch } from '../../playground/worker/play.js';
import { loadScenario, replay, run } from '../../study/index.js';
import { readPhase } from '../../study/play/phases/settings.js';
import { scratch } from '../support/cli.js';

const source = { name: 'grid:size=3:players=8' };

/** The trace so far, once play has passed a step or has ended. */
function watched(script, known, step) {
  return new Promise((resolve, reject) => {
    const entries = [...known];
    const watch = new Watch((batch) => {
      if (batch.type !== 'batch') return;
      entries.push(...batch.entries);
      const isThere = batch.reached.step >= step && batch.reached.phase === script.phases.length;
      if (batch.stop || isThere) resolve({ entries, reached: batch.reached.step });
      else setImmediate(() => watch.goOn());
    });
    watch.play({ type: 'watch', source, command: commandOf(script), known }).catch(reject);
  });
}

describe("the playground's worker", () => {
  it('goes on from recorded moves to the digest of a fresh run, and to a trace that verifies', async () => {
    const scenario = await loadScenario(source.name);
    const change = fc.constantFrom(
      ...['random', 'round-robin', 'shuffle', 'max-gain'].map((rule) => ({ rule })),
      ...[1, 0.5].map((activation) => ({ rule: 'simultaneous', activation })),
      ...[0, 900].map((latency) => ({ rule: 'async', latency })),
      ...['best', 'backoff', 'fictitious', 'smooth'].map((strategy) => ({ strategy })),
      ...[[], [scenario.edges[0].id]].map((close) => ({ close })),
      { delay: 7, jitter: 3 },
      { weightScale: 3 },
    );
    const actions = fc.array(fc.tuple(fc.constantFrom(0, 1, 5, 20, 60), change), { minLength: 2, maxLength: 5 });
    const path = scratch('saved.trace');
    const property = fc.asyncProperty(change, actions, async (first, list) => {
      let [script, known, step] = [restarted(source, changed({}, first)), [], 0];
      for (const [wait, settings] of list) {
        const { entries, reached } = await watched(script, known, step + wait);
        const place = placeAfter(script, (step = Math.min(step + wait, reached)));
        const command = commandOf(script, place);
        const { digest, trace } = await conclude({
          type: 'conclude',
          source,
          command,
          known: entriesThrough(entries, place),
        });
        writeFileSync(path, new Uint8Array(await trace.arrayBuffer()));
        const fresh = await run(scenario, { ...command.options, agents: 0, phases: command.then.map(readPhase) });
        expect([digest, (await replay(path, { verify: true })).digest]).to.deep.equal([fresh.digest, fresh.digest]);

        const next = withPhase(script, place, changed(settingsIn(script, place.phase), settings));
        [script, known] = [next, next.first === script.first ? entriesThrough(entries, placeAt(next, step)) : []];
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
