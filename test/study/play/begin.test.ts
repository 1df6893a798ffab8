import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { crc32 } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import fc from 'fast-check';
import { plainCrc32 } from '../../../coordinator/trace/frames.js';
import { gndJson, ROOT, scratch } from '../../support/cli.js';
import { useBrowser } from '../../viewer/browser.js';

const CORE = `
  import { traceOf } from './coordinator/trace/frames.js';
  import { checkScenario } from './scenarios/check/index.js';
  import { beginRun } from './study/play/begin.js';
  import { planPhases } from './study/play/phases/plan.js';
  import { resultOf } from './study/play/result.js';
  import { runCoordinator } from './study/play/run-coordinator.js';
  import { memoryTransport } from './study/play/transport/memory.js';

  globalThis.play = async (json, options, phases) => {
    const scenario = checkScenario(JSON.parse(json), 'backbone');
    const plan = await planPhases({ scenario, options }, phases.map((settings) => ({ settings })));
    const [record, entries] = [beginRun(scenario, options, { plan }), []];
    const observer = { onEntry: (entry) => entries.push(entry) };
    const last = await runCoordinator({ record, transport: memoryTransport(), observer });
    return { digest: resultOf(last, last.state).digest, trace: traceOf(record.header, entries).flatMap((part) => [...part]) };
  };`;

describe("a run's core in a browser", () => {
  const open = useBrowser();

  async function play(options, phases) {
    const stdin = { contents: CORE, resolveDir: ROOT };
    const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', write: false });
    const path = scratch('core.html');
    writeFileSync(path, `<meta charset="utf-8"><h1>core</h1><script>${outputFiles[0].text}</script>`);
    const page = await open(pathToFileURL(path).href);
    const json = readFileSync(join(ROOT, 'scenarios/bundled/backbone.json'), 'utf8');
    return page.evaluate((given) => globalThis.play(...given), [json, options, phases]);
  }

  it("bundles with no stub, and plays backbone to Node's digest", async () => {
    expect((await play({}, [])).digest).to.equal('f48d6b3b8cc8a95302493c654117026b95a6c95bd69d0a7939b1f91f32c61e5f');
  });

  it('plays phases on a clock, into a trace that verifies', async () => {
    const { digest, trace } = await play({ rule: 'async', latency: 50 }, [{ close: ['PRG-VIE'] }]);
    const flags = '--agents 0 --rule async --latency 50 --then close=PRG-VIE'.split(' ');
    expect(digest).to.equal((await gndJson('run', 'backbone', ...flags)).digest);
    const path = scratch('browser.trace');
    writeFileSync(path, Uint8Array.from(trace));
    expect((await gndJson('replay', path, '--verify')).digest).to.equal(digest);
  });

  it("has zlib's checksums", () => {
    fc.assert(
      fc.property(fc.uint8Array(), fc.integer({ min: 0, max: 2 ** 32 - 1 }), (bytes, before) => {
        fc.pre(bytes.length > 0);
        expect(plainCrc32(bytes, before)).to.equal(crc32(bytes, before));
      }),
      { seed: 1 },
    );
  });
});
