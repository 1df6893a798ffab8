import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { gnd, gndJson, scratch, until } from '../support/cli.js';
import { useFirefox } from './firefox.js';
import { playgroundUrl, resultOfCommand } from './support.js';

const RUNS = [
  'backbone&rule=async&latency=300&latency-spread=0.5&then=at=200:close=PRG-VIE:strategy=backoff&step=500',
  'real-exponents&rule=max-gain&step=10',
  'trees&rule=simultaneous&delay=2&oracle-factor=2&step=8',
  'machines&temperature=20&start=random&step=300',
  'geometric:size=12:players=8:alpha=2.5&shares=sampled&epsilon=0.3&step=10',
];

describe('in Firefox', () => {
  const { open, read } = useFirefox();
  const textOf = (label) => read(`document.querySelector('[aria-label="${label}"]')?.textContent`);

  it("the playground gives the command's digests", async () => {
    const url = await playgroundUrl();
    for (const run of RUNS) {
      await open('about:blank');
      await open(`${url}#scenario=${run}`);
      const digest = await until(
        async () => /^\w{64}$/.exec(await textOf('Digest'))?.[0],
        () => `the digest of ${run}`,
      );
      const command = await textOf('The run command');
      expect(command).to.include(run.split('&')[0]);
      expect((await resultOfCommand(command)).digest, command).to.equal(digest);
    }
  });

  it('a saved figure is drawn', async () => {
    const [study, figure] = [scratch('study.json'), scratch('figure.svg')];
    writeFileSync(study, JSON.stringify(await gndJson('compare', 'braess', '--vary', 'delay=0,1,2', '--seeds', 2)));
    expect((await gnd('report', study, '--measure', 'steps', '-o', figure)).status).to.equal(0);
    await open(pathToFileURL(figure).href);
    expect(await read('document.documentElement.tagName')).to.equal('svg');
    const drawn = (tag) =>
      `[...document.querySelectorAll('${tag}')].filter((one) => one.getBoundingClientRect().width > 0)`;
    expect(await read(`${drawn('text')}.map((text) => text.textContent).join()`)).to.include('delay');
    expect(await read(`${drawn('path')}.length`)).to.be.above(0);
  });
});
