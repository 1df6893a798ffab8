import { expect } from 'chai';
import { compileGame } from '../../../../shared/game/game.js';
import { hashedStream } from '../../../../shared/numeric/random.js';
import { binomial } from '../../../../study/solve/exhaustive/counting.js';
import { MinimalReplies } from '../../../../study/solve/exhaustive/minimal-replies.js';
import { Effort, finish } from '../../../../study/solve/work.js';
import { generateScenario } from '../../../../scenarios/generate/index.js';
import { allReplies } from '../../../support/enumerate.js';
import { range } from '../../../support/naive.js';
import { requestOn, smallGraph } from './small-games.js';

const list = ({ network, players }) =>
  finish(new MinimalReplies(network, new Effort()).list(players[0].request, Infinity));

describe('the minimal replies', () => {
  for (const type of ['route', 'multi-route', 'connect']) {
    it(`of a ${type} are those that trying every set finds, each once`, async () => {
      let served = 0;
      for (let seed = 0; seed < 150; seed++) {
        const random = hashedStream(String(seed), 'replies', type);
        const graph = smallGraph(random, 6, 4);
        for (const node of graph.nodes) node.through = random() < 0.9;
        const game = compileGame({ ...graph, requests: [{ id: 'p', ...requestOn(graph, type, random) }] });
        const expected = allReplies(game.network, game.players[0].request).map(String).sort();
        expect((await list(game)).map(String).sort(), `seed ${seed}`).to.deep.equal(expected);
        served += Number(expected.length > 1);
      }
      expect(served).to.be.above(50);
    });
  }

  it('are the known numbers of paths across a grid, and of its spanning trees', async () => {
    const on = (size, requestOf) => {
      const grid = generateScenario('grid', { size });
      return list(compileGame({ ...grid, requests: [{ id: 'p', ...requestOf(grid.nodes.map(({ id }) => id)) }] }));
    };
    expect(await on(5, (nodes) => ({ type: 'route', source: nodes[0], target: nodes.at(-1) }))).to.have.length(8512);
    expect(await on(3, (terminals) => ({ type: 'connect', terminals }))).to.have.length(192);
  });
});

describe('counting profiles', () => {
  it('is exact below 2^53', () => {
    for (
      let all = 1, row = [1n, 1n];
      all < 90;
      all++, row = range(all + 1).map((at) => (row[at - 1] ?? 0n) + (row[at] ?? 0n))
    )
      row.forEach((count, chosen) =>
        expect(binomial(all, chosen)).to.be.closeTo(Number(count), count < 2n ** 53n ? 0 : Number(count) * 1e-14),
      );
  });
});
