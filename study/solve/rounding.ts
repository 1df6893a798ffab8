// The paper's centralized alternative to play (Sec. 11.2), on the convex solver of bound/convex/.
import { Oracles } from '../../agent/oracles/index.js';
import { checkScenario } from '../../scenarios/check/index.js';
import { compileGame, namedProfile, type Game } from '../../shared/game/game.js';
import { weightOn } from '../../shared/game/player.js';
import type { Reply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { legacyStream } from '../../shared/numeric/random.js';
import type { CostedProfile } from '../../shared/results/bound.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { formatNumber } from '../../shared/util/numbers.js';
import { checkNumber, checkWhole } from '../../shared/util/option-checks.js';
import { quote, type OnNote } from '../../shared/util/text.js';
import { Bracket } from './bound/bracket.js';
import { Envelope } from './bound/convex/envelope.js';
import type { ConvexProgram, Flow } from './bound/convex/flows.js';
import { Relaxation } from './bound/convex/relaxation.js';
import { Deadline, type Work } from './work.js';

export interface Rounding {
  format: 'gnd-rounding/1';
  scenario: string;
  seed: string;
  /** Null unless the convex program had scaled weights. Costs are always on the true ones. */
  scaleWeights: number | null;
  /** The convex program's value. It has an added term, so it is no lower bound on the optimum. */
  relaxation: number;
  draws: number;
  meanCost: number;
  /** The cheapest of the draws. */
  best: CostedProfile;
}

interface RoundingOptions {
  seed?: string;
  /** How many times to round; once by default, as in the paper. */
  draws?: number;
  /** The paper's epsilon, for scaling the weights as after Definition 11.8. */
  scaleWeights?: number;
  signal?: AbortSignal;
  onNote?: OnNote;
}

/** The paper's CPR (Sec. 11.2): solves its convex program, then gives each request one of its paths at random. */
export async function roundRelaxation(scenario: Scenario, options: RoundingOptions = {}): Promise<Rounding> {
  const { seed = '1', draws = 1, scaleWeights = null, signal, onNote } = options;
  checkWhole('draws', draws, 1);
  const game = compileGame(scenario);
  checkPremises(scenario, game);
  const scaled = scaleWeights === null ? game : compileGame(withScaledWeights(scenario, game, scaleWeights));
  const table = new Oracles(game.network);
  const oracles = game.players.map(({ request }) => table.for(request));
  const relaxation = new Relaxation(scaled, oracles, paperProgram(scaled));
  const bracket = new Bracket(game);
  let meanCost = 0;

  function* solveAndRound(): Work {
    yield* relaxation.solve();
    for (let draw = 0; draw < draws; draw++) {
      const random = legacyStream(seed, 'rounding', draw);
      meanCost += bracket.offer(relaxation.flows.byPlayer.map((flows) => replyAt(flows, random()))) / draws;
      yield;
    }
  }
  const finished = await new Deadline(Infinity, signal).run(solveAndRound());
  if (!finished || !bracket.best) throw new RunError('Interrupted before the rounding was done.');
  if (!relaxation.isSolved) {
    onNote?.(
      `The convex program is not fully solved: its least value may be as low as ${formatNumber(relaxation.lower)}.`,
    );
  }
  const best = { cost: bracket.best.cost, profile: namedProfile(game, bracket.best.replies) };
  return {
    format: 'gnd-rounding/1',
    scenario: game.name,
    seed,
    scaleWeights,
    relaxation: relaxation.value,
    draws,
    meanCost,
    best,
  };
}

function checkPremises(scenario: Scenario, { name, network, players, costs, resourceIds }: Game): void {
  const refuse = (premise: string, fact: string): never => {
    throw new InputError(
      `The paper's rounding needs ${premise}, but in ${quote(name)} ${fact}. gnd bound takes any scenario.`,
    );
  };
  const other = scenario.requests.find(({ type }) => type !== 'route');
  if (other) refuse('route requests', `request ${quote(other.id)} is of type ${other.type}`);
  if (network.directed) refuse('an undirected graph', 'the graph is directed');
  if (network.costsOnNodes) refuse('costs on edges', 'the costs are on nodes');
  const edges = costs.slice(0, network.resourceCount);
  const unrelated = players.find((one) => one.weights && edges.some((_, at) => weightOn(one, at) !== weightOn(one, 0)));
  if (unrelated) refuse('related weights', `request ${quote(unrelated.id)} has a weight that differs by edge`);
  edges.forEach(({ terms }, edge) => {
    const which = `edge ${quote(resourceIds[edge])}`;
    if (terms.length !== 1) refuse('one term in each cost', `${which} has ${terms.length} terms`);
    if (terms[0].alpha === 1) refuse('one term with alpha above 1', `${which} has alpha 1`);
  });
}

/** Rounds each weight up to a multiple of `epsilon * greatest / N`, so that none is more than about `N / epsilon` of those. */
function withScaledWeights(scenario: Scenario, { players, limits }: Game, epsilon: number): Scenario {
  checkNumber('scale-weights', epsilon, 'above 0 and below 1', (value) => value > 0 && value < 1);
  const unit = (epsilon * limits.greatestWeight) / players.length;
  const requests = scenario.requests.map((request, player) => {
    const weight = weightOn(players[player], 0);
    // A weight that is a multiple already must not go up by a rounding error.
    const units = Math.ceil((weight / unit) * (1 - 1e-14));
    return { ...request, weight: units < Infinity ? units * unit : weight, weights: undefined };
  });
  return checkScenario({ ...scenario, requests }, `${scenario.name}, with --scale-weights ${epsilon}`);
}

/** Each envelope is a line up to at least one unit of load, and a request adds `xi * weight^alpha` to each edge it takes. */
function paperProgram({ costs, limits, network, players }: Game): ConvexProgram {
  // The paper's weights are whole numbers. Where one is below 1, it is the unit.
  const unit = Math.min(1, limits.leastWeight);
  const weight = (player: number, edge: number): number => weightOn(players[player], edge);
  return {
    envelopes: costs.slice(0, network.resourceCount).map((cost, edge) => {
      const [{ xi, alpha }] = cost.terms;
      const knee = Math.max(unit, pow(cost.sigma / (alpha - 1), 1 / alpha) / pow(xi, 1 / alpha));
      return new Envelope(cost, knee, limits.largestLoad[edge]);
    }),
    weight,
    surcharge: (player, edge) => costs[edge].terms[0].xi * pow(weight(player, edge), costs[edge].terms[0].alpha),
  };
}

/**
 * The paper rounds each unit of a request to a path, and then follows one unit at random. Together those pick each
 * path with the probability of its flow, which takes one draw.
 */
function replyAt(flows: readonly Flow[], lot: number): Reply {
  let passed = 0;
  return (flows.find(({ fraction }) => (passed += fraction) > lot) ?? flows[0]).reply;
}
