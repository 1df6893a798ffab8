import type { ScenarioEdge } from '../../shared/game/scenario.js';
import { pow } from '../../shared/numeric/portable-math.js';
import { InputError } from '../../shared/util/errors.js';
import { checkNumber } from '../../shared/util/option-checks.js';
import { checkCount } from '../limits.js';
import { checkPlayers, type Generated, type GenerateOptions } from './options.js';

/** Braess's network, whose costs are total travel times. They are scaled so that any number of drivers act as his six. */
export function braess({ players = 6 }: GenerateOptions): Generated {
  checkPlayers(players);
  const road = (source: string, target: string, time: number, slope: number): ScenarioEdge => {
    const terms = [
      { xi: time, alpha: 1 },
      { xi: (slope * 6) / players, alpha: 2 },
    ];
    return { id: `${source}-${target}`, source, target, cost: { terms: terms.filter(({ xi }) => xi > 0) } };
  };
  return {
    directed: true,
    nodes: [
      { id: 's', x: 0, y: 0 },
      { id: 'a', x: 2, y: 1 },
      { id: 'b', x: 2, y: -1 },
      { id: 't', x: 4, y: 0 },
    ],
    edges: [
      road('s', 'a', 0, 10),
      road('s', 'b', 50, 1),
      road('a', 't', 50, 1),
      road('b', 't', 0, 10),
      road('a', 'b', 10, 1),
    ],
    requests: Array.from({ length: players }, (_, at) => ({
      id: `p${at + 1}`,
      type: 'route',
      source: 's',
      target: 't',
    })),
  };
}

/**
 * The paper's Figure 1. Alone, a player finds its direct edge a little cheaper than the trunk and its spoke. So all
 * stay there, at (N + 1) / 3 times the cost of sharing the trunk.
 */
export function figure1({ players = 9, alpha = 2, xi = 1 }: GenerateOptions): Generated {
  checkCount('--players', 2 * checkPlayers(players) + 1, 'edges');
  checkNumber('xi', xi, 'above 0 for this kind', (value) => value > 0);
  const sigma = xi * pow(players, alpha);
  if (!Number.isFinite(sigma * players)) throw new InputError('Costs would overflow a double. Lower --xi or --alpha.');
  const edge = (id: string, source: string, target: string, sigmas: number, xis: number): ScenarioEdge => {
    return {
      id,
      source,
      target,
      cost: { sigma: (sigma * sigmas) / (players + 1), xi: (xi * xis) / (players + 1), alpha },
    };
  };
  // Where that little is lost in rounding, the start has to be spelt out.
  const isTooClose = xi / (players + 1) < 1e-12 * sigma;
  const numbers = Array.from({ length: players }, (_, index) => index + 1);
  return {
    directed: true,
    nodes: [
      { id: 's', x: 0, y: players / 4 },
      { id: 'hub', x: players / 2, y: (3 * players) / 4 },
      ...numbers.map((i) => ({ id: `t${i}`, x: players, y: i })),
    ],
    edges: [
      edge('trunk', 's', 'hub', players, players),
      ...numbers.flatMap((i) => [
        { id: `direct${i}`, source: 's', target: `t${i}`, cost: { sigma, xi, alpha } },
        edge(`spoke${i}`, 'hub', `t${i}`, 1, 3),
      ]),
    ],
    requests: numbers.map((i) => {
      return { id: `p${i}`, type: 'route', source: 's', target: `t${i}`, ...(isTooClose && { start: [`direct${i}`] }) };
    }),
  };
}
