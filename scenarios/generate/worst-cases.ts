// Games that show a theorem at its worst. docs/guarantees.md and docs/bounds.md say why each works.
import type { ScenarioCost, ScenarioEdge, ScenarioRequest } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { checkNumber } from '../../shared/util/option-checks.js';
import { checkCount } from '../limits.js';
import { checkPlayers, type Generated, type GenerateOptions } from './options.js';

const oneTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

/**
 * All start on one shared fixed cost of 1. In their order each player saves a little by leaving, to squares that the
 * later ones crowd, so the potential hardly falls while the cost climbs to nearly twice the N-th harmonic number.
 */
export function theorem96({ players = 8 }: GenerateOptions): Generated {
  checkPlayers(players, players / 8);
  /** What player k pays on arrival: a little less than its share once those before it have left. */
  const pays = (k: number): number => 0.9999 / (players - k + 1);
  /** The first k with the least `pays(k) / k`. */
  const middle = Math.ceil(players / 2);
  /** The part of that which is for squares: the greatest convex function from the origin that is not above it. */
  const crowded = (k: number): number => (k < middle ? (Math.max(0, k) * pays(middle)) / middle : pays(k));
  const squares = oneTo(players)
    .map((j) => ({ j, id: `square${j}`, xi: crowded(j) - 2 * crowded(j - 1) + crowded(j - 2) }))
    .filter(({ j, xi }) => xi > 1e-12 * crowded(j));
  return {
    resources: [
      { id: 'shared', cost: { sigma: 1 } },
      ...squares.map(({ id, xi }) => ({ id, cost: { xi, alpha: 2 } })),
      ...oneTo(middle - 1).map((k) => ({ id: `own${k}`, cost: { sigma: pays(k) - crowded(k) } })),
    ],
    requests: oneTo(players).map((k) => {
      const other = [...squares.filter(({ j }) => j <= k).map(({ id }) => id), ...(k < middle ? [`own${k}`] : [])];
      return { id: `p${k}`, type: 'choice', replies: [['shared'], other], start: ['shared'] };
    }),
  };
}

/** Anshelevich and others' game. The k-th player has a link of its own at 1 / k, and all could share one at 1.001. */
export function harmonic({ players = 8 }: GenerateOptions): Generated {
  checkCount('--players', 2 * checkPlayers(players) + 1, 'edges');
  return {
    directed: true,
    nodes: [
      { id: 's', x: 0, y: players / 4 },
      { id: 'hub', x: players / 2, y: (3 * players) / 4 },
      ...oneTo(players).map((k) => ({ id: `t${k}`, x: players, y: k })),
    ],
    edges: [
      { id: 'shared', source: 's', target: 'hub', cost: { sigma: 1.001 } },
      ...oneTo(players).flatMap((k) => [
        { id: `own${k}`, source: 's', target: `t${k}`, cost: { sigma: 1 / k } },
        { id: `spoke${k}`, source: 'hub', target: `t${k}`, cost: { sigma: 0 } },
      ]),
    ],
    requests: oneTo(players).map((k) => ({ id: `p${k}`, type: 'route', source: 's', target: `t${k}` })),
  };
}

/** The heavy request makes the two instances alike under every `--scale-weights` from this on. */
const FINEST_SCALING = 0.01;
/** What the heavy request's link costs to open, and again to carry it. The others cost at least 1. */
const NEGLIGIBLE = 1e-9;

/**
 * The two instances of the paper's Theorem 11.9, on parallel links of which one is cheap to open. Light requests should
 * all share that one, and those of weight `sigma^(1 / alpha)` should take a link each.
 */
export function theorem119({ variant = 1, alpha = 2, sigma = 1000 }: GenerateOptions): Generated {
  checkNumber('alpha', alpha, 'above 1 for this kind', (value) => value > 1);
  checkNumber('sigma', sigma, 'above 1 for this kind', (value) => value > 1);
  const count = Math.round(pow(sigma, 1 / (2 * alpha - 1)));
  checkCount('--sigma', count + 2, 'edges');
  const knee = pow(sigma, 1 / alpha);
  const heavy = Math.ceil(((count + 1) * knee) / FINEST_SCALING);
  const link = (id: string, cost: ScenarioCost): ScenarioEdge => ({ id, source: 's', target: 't', cost });
  const weight = variant === 1 ? 1 : knee;
  const apart = { sigma: NEGLIGIBLE, xi: NEGLIGIBLE / pow(heavy, alpha), alpha };
  return {
    nodes: [
      { id: 's', x: 0, y: 0 },
      { id: 't', x: 2, y: 0 },
      { id: 'u', x: 0, y: 1 },
      { id: 'v', x: 2, y: 1 },
    ],
    edges: [
      link('cheap', { sigma: 1, xi: 1, alpha }),
      ...oneTo(count).map((k) => link(`dear${k}`, { sigma, xi: 1, alpha })),
      { id: 'apart', source: 'u', target: 'v', cost: apart },
    ],
    requests: [
      ...oneTo(count).map((k): ScenarioRequest => ({ id: `p${k}`, type: 'route', source: 's', target: 't', weight })),
      { id: 'heavy', type: 'route', source: 'u', target: 'v', weight: heavy },
    ],
  };
}
