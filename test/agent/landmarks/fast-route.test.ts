import { expect } from 'chai';
import { fastRouteFor, USE_ORACLE } from '../../../agent/landmarks/fast-route.js';
import { Oracles } from '../../../agent/oracles/index.js';
import { replyAlone } from '../../../agent/response/responder.js';
import { mesh } from '../../../bench/mesh.js';
import { resolveOptions } from '../../../coordinator/options.js';
import { compileGame } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import { tollOf } from '../../../shared/game/tolls.js';
import { randomIndex, legacyStream } from '../../../shared/numeric/random.js';
import { Pricing } from '../../../shared/run/pricing.js';
import { boundedTolls } from '../../../shared/sharing/bounded-tolls.js';
import { PlayerTolls } from '../../../shared/sharing/player-tolls.js';
import { range } from '../../support/naive.js';

/** Plays by the oracle, with a stray move now and then so that tolls jump, and holds the guide to it at every turn. */
function playBeside(scenario, given, steps = 1500, { isPoll = false } = {}) {
  const game = compileGame(scenario);
  const options = resolveOptions(given, game);
  const oracles = new Oracles(game.network);
  const profile = new Profile(
    game,
    game.players.map((_, player) => replyAlone(game, oracles, player)),
  );
  const sharing = new Pricing(game, options).playedShares(profile);
  const [guide, playerTolls] = [fastRouteFor(profile, sharing, options), new PlayerTolls(profile, sharing)];
  const bounded = boundedTolls(profile, sharing);
  const random = legacyStream('guide', scenario.name);
  const answered = { moves: 0, passes: 0 };
  for (let step = 0; step < steps; step++) {
    const player = isPoll ? step : randomIndex(random, game.players.length);
    const oracle = oracles.for(game.players[player].request);
    const tolls = bounded?.of(player, profile.replies[player]) ?? playerTolls.of(player);
    const ceiling = tollOf(profile.replies[player], tolls) * (1 - 1e-9);
    const [guided, reply] = [guide(player, tolls, ceiling), oracle.find(tolls, ceiling)];
    if (guided !== USE_ORACLE) {
      expect(guided, `step ${step}`).to.deep.equal(reply);
      answered[reply ? 'moves' : 'passes']++;
    }
    if (isPoll && step % 100 > 0) continue;
    const noise = game.costs.map(() => random());
    const next = step % 10 === 0 ? oracle.find({ at: (edge) => noise[edge] }, Infinity) : reply;
    if (next) profile.move(player, next);
  }
  return answered;
}

const changed = (scenario, { edge = () => ({}), request = () => ({}) }) => ({
  ...scenario,
  edges: scenario.edges.map((one, index) => ({ ...one, ...edge(index) })),
  requests: scenario.requests.map((one, index) => ({ ...one, ...request(index) })),
});

/** Two arcs of different costs for an edge, but some diagonals are one-way. */
function directed(scenario) {
  const back = scenario.edges
    .map((edge, index) => ({ ...edge, cost: scenario.edges[(index * 7) % scenario.edges.length].cost }))
    .filter(({ source, target }, index) => index % 3 > 0 || Math.abs(source.slice(1) - target.slice(1)) < 15)
    .map((edge) => ({ ...edge, id: `-${edge.id}`, source: edge.target, target: edge.source }));
  return { ...scenario, directed: true, edges: [...scenario.edges, ...back] };
}

/** Scattered nodes of the 14 by 14 mesh, of which no two are neighbours. */
const withZones = (scenario) => ({
  ...scenario,
  nodes: scenario.nodes.map((node) => ({ ...node, through: node.x % 3 !== 1 || node.y % 3 !== 1 })),
});

/** Nodes that only send, and nodes that only receive, so that some heights are out of a landmark's reach. */
function withDeadEnds(scenario) {
  const ends = range(30);
  const arc = (id, source, target) => ({ id, source, target, cost: { sigma: 1 } });
  return {
    ...scenario,
    nodes: [...scenario.nodes, ...ends.flatMap((end) => [{ id: `in${end}` }, { id: `out${end}` }])],
    edges: [
      ...scenario.edges,
      ...ends.flatMap((end) => [arc(`i${end}`, `in${end}`, `n${6 * end}`), arc(`o${end}`, `n${6 * end}`, `out${end}`)]),
    ],
    requests: scenario.requests.map((one, index) =>
      index % 2 ? one : { ...one, source: `in${index % 30}`, target: `out${(7 * index + 11) % 29}` },
    ),
  };
}

describe('the landmark search', () => {
  const grid = mesh(14, 120);
  const games = {
    'quadratic costs': [grid],
    'cubic costs': [mesh(14, 120, 3)],
    'a real exponent': [mesh(12, 60, 1.5), {}, 1500],
    'marginal sharing': [mesh(14, 120, 2.5), { sharing: 'marginal' }],
    'proportional sharing': [grid, { sharing: 'proportional' }],
    'a directed network': [directed(grid)],
    'dead ends': [withDeadEnds(directed(grid))],
    zones: [withZones(grid)],
    'a road network': [withZones(directed(mesh(14, 120, 5))), { sharing: 'proportional' }],
    'equal links, and so ties': [
      changed(grid, { edge: () => ({ cost: { sigma: 6, xi: 1, alpha: 2 } }), request: () => ({ weight: 1 }) }),
    ],
    'free, fixed and very dear links': [
      changed(grid, {
        edge: (index) => [{ cost: { sigma: 0 } }, { cost: { sigma: 90 } }, { cost: { sigma: 1e12 } }][index % 61],
      }),
    ],
    'weights from 0.01 to 1e4': [changed(grid, { request: (index) => ({ weight: 10 ** ((index % 7) - 2) }) })],
    'parallel edges': [
      {
        ...grid,
        edges: [
          ...grid.edges,
          ...grid.edges.filter((_, index) => index % 9 === 0).map((edge) => ({ ...edge, id: `${edge.id}'` })),
        ],
      },
    ],
  };
  for (const [name, [scenario, options = {}, steps]] of Object.entries(games)) {
    it(`answers as the oracle does, or not at all: ${name}`, () => {
      const { moves, passes } = playBeside(scenario, options, steps);
      expect(Math.min(moves, passes)).to.be.above(10);
    });
  }

  for (const sharing of ['shapley', 'proportional', 'marginal']) {
    it(`answers as the oracle does when a poll's routes share a search, under ${sharing} sharing`, () => {
      const crowded = changed(withZones(directed(mesh(14, 1500))), {
        request: (index) => ({
          source: ['n0', 'n13', 'n190'][Math.floor(index / 500)],
          weight: index % 500 < 250 ? 1 : 6,
        }),
      });
      const { moves, passes } = playBeside(crowded, { sharing }, 1500, { isPoll: true });
      expect(moves + passes).to.be.above(500);
    });
  }

  it('keeps out of games where its bounds would not hold', () => {
    const none = { moves: 0, passes: 0 };
    expect(playBeside(mesh(14, 12), { shares: 'sampled', epsilon: 0.9 }, 3)).to.deep.equal(none);
    expect(playBeside(changed(grid, { request: () => ({ weights: { e0: 2 } }) }), {}, 100)).to.deep.equal(none);
  });
});
