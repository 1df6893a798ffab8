import { expect } from 'chai';
import { Oracles } from '../../../agent/oracles/index.js';
import { FirstReplies } from '../../../agent/response/first-replies.js';
import { replyAlone } from '../../../agent/response/responder.js';
import { mesh } from '../../../bench/mesh.js';
import { compileGame } from '../../../shared/game/game.js';
import { withDefaults } from '../../../shared/run/options.js';
import { Pricing } from '../../../shared/run/pricing.js';

const grid = mesh(8, 1);
const requests = ['n0', 'n9', 'n30'].flatMap((source) =>
  [1, 7].flatMap((weight) =>
    grid.nodes.map(({ id }) => ({ id: `${source} ${weight} ${id}`, type: 'route', source, target: id, weight })),
  ),
);
const costing = (sigmas) => ({
  edges: grid.edges.map((edge, index) => ({
    ...edge,
    cost: { sigma: sigmas[((index * index) % 13) % sigmas.length] },
  })),
});
const arcs = grid.edges.flatMap((edge, index) => [
  edge,
  { id: `-${edge.id}`, source: edge.target, target: edge.source, cost: grid.edges.at(-1 - index).cost },
]);

const NETWORKS = {
  'uneven costs': {},
  'equal links': costing([1]),
  'ties but for rounding': costing([0.1, 0.2, 0.3]),
  'free links': costing([0, 1, 2.5, 4.1]),
  arcs: { directed: true, edges: arcs },
  zones: { nodes: grid.nodes.map((node) => ({ ...node, through: node.x % 3 !== 1 || node.y % 3 !== 1 })) },
};

/** The first replies, and how many of them the oracle was asked for. */
function firstRepliesOf(game) {
  const oracles = new Oracles(game.network);
  let searches = 0;
  const first = new FirstReplies(game, { for: (request) => (searches++, oracles.for(request)) });
  return { replies: game.players.map((_, player) => first.of(player)), searches };
}

describe('first replies that share a search', () => {
  for (const [name, changes] of Object.entries(NETWORKS)) {
    it(`are those of the oracle: ${name}`, () => {
      const game = compileGame({ ...grid, requests, ...changes });
      const oracles = new Oracles(game.network);
      expect(firstRepliesOf(game).replies).to.deep.equal(game.players.map((_, one) => replyAlone(game, oracles, one)));
    });
  }

  it('spare most searches where there are no ties', () => {
    expect(firstRepliesOf(compileGame({ ...grid, requests })).searches).to.be.below(requests.length / 4);
  });
});

describe('the first replies of a game that is played again', () => {
  it('take no search', () => {
    const game = compileGame(mesh(8, 30));
    const { replies } = firstRepliesOf(game);
    expect(firstRepliesOf(game)).to.deep.equal({ replies, searches: 0 });
  });

  it("are each run's own where oracles have a factor", () => {
    const game = compileGame(mesh(8, 30));
    const plain = firstRepliesOf(game).replies;
    const oracles = new Oracles(game.network);
    const pricing = new Pricing(game, withDefaults({ oracleFactor: 3 }));
    const first = new FirstReplies(game, oracles, pricing);
    const replies = game.players.map((_, player) => first.of(player));
    expect(replies).to.deep.equal(game.players.map((_, player) => replyAlone(game, oracles, player, pricing)));
    expect(replies).not.to.deep.equal(plain);
    expect(firstRepliesOf(game).replies).to.deep.equal(plain);
  });
});
