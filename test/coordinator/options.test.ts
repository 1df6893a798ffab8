import { expect } from 'chai';
import { resolveOptions } from '../../coordinator/options.js';
import { compileGame } from '../../shared/game/game.js';
import { InputError } from '../../shared/util/errors.js';
import { jobsOn, randomRoutes } from '../support/random-games.js';

const routes = compileGame(randomRoutes(1));
const jobs = (alpha, players) => compileGame(jobsOn([{}, { xi: 1, alpha }], Array(players).fill(1)));

describe('the options of a run', () => {
  it('have their defaults', () => {
    expect(resolveOptions({}, routes)).to.deep.equal({
      seed: '1',
      rule: 'random',
      sharing: 'shapley',
      shares: 'exact',
      epsilon: 0,
      delay: 0,
      activation: null,
      noise: null,
      maxSteps: null,
      start: 'alone',
      jitter: 0,
      stubborn: 0,
      altruists: 0,
      altruism: 1,
      temperature: 0,
      cool: null,
      ...{ interval: 1000, timer: 'poisson', latency: 0, latencySpread: 0, refresh: 0, maxTime: null },
      ...{ strategy: 'best', param: null, adopters: 1, oracleFactor: 1 },
    });
  });

  const IMPLIED = [
    [{ seed: 7 }, { seed: '7' }],
    [{ shares: 'sampled' }, { epsilon: 0.05, maxSteps: null }],
    [{ rule: 'simultaneous' }, { activation: 0.5, maxSteps: 1000 }],
    [{ rule: 'fpl' }, { sharing: 'proportional', noise: 1, maxSteps: 1000 }],
    [{ rule: 'max-gain', sharing: 'marginal' }, { maxSteps: null }],
    [{ sharing: 'proportional' }, { maxSteps: 7000 }],
    [{ delay: 1 }, { maxSteps: 7000 }],
    [{ rule: 'free-running' }, { maxSteps: 7000 }],
    [{ rule: './mine.js' }, { maxSteps: 7000 }],
    [{ maxSteps: 0 }, { maxSteps: 0 }],
    [{ jitter: 1 }, { maxSteps: 7000 }],
    [{ altruists: 0.5 }, { maxSteps: 7000 }],
    [{ sharing: './mine.js' }, { maxSteps: 7000 }],
    [
      { stubborn: 0.5, start: 'last.json' },
      { maxSteps: null, start: 'file' },
    ],
    [{ temperature: 0, cool: 5, altruists: 0, altruism: 0.5 }, { maxSteps: null }],
  ];
  for (const [given, implied] of IMPLIED) {
    it(`${JSON.stringify(given)} implies ${JSON.stringify(implied)}, and resolves to itself`, () => {
      const options = resolveOptions(given, routes);
      expect(options).to.include(implied);
      expect(resolveOptions(options, routes)).to.deep.equal(options);
    });
  }

  const UNDELAYED = ['above-average', 'max-gain', 'max-ratio', 'heaviest', 'free-running', 'fpl', './mine.js'];
  const REFUSED = [
    [{ rule: 'fastest' }, /--rule must be one of random, .*fpl.*not "fastest"/],
    [{ rule: 'constructor' }, /--rule must be one of/],
    [{ rule: 7 }, /--rule must be one of/],
    [{ sharing: 'equal' }, /--sharing must be one of shapley, proportional, marginal, or the path .*; not "equal"/],
    [{ shares: 'guessed' }, /--shares must be one of exact, sampled/],
    ...[1, -0.1, NaN, '0.1'].map((epsilon) => [{ epsilon }, /--epsilon must be at least 0 and below 1/]),
    ...[-1, 1.5, Infinity].map((delay) => [{ delay }, /--delay must be a whole number/]),
    ...[-1, 2.5, 1e16].map((maxSteps) => [{ maxSteps }, /--max-steps must be a whole number, 0 or more/]),
    ...[0, 1.1].map((activation) => [
      { rule: 'simultaneous', activation },
      /--activation must be above 0 and at most 1/,
    ]),
    ...[-1, 1e10].map((noise) => [{ rule: 'fpl', noise }, /--noise must be from 0 to 1e9/]),
    ...UNDELAYED.map((rule) => [{ rule, delay: 3 }, new RegExp(`--delay is for .* not for --rule ${rule}`)]),
    [{ rule: 'fpl', maxSteps: 0 }, /--max-steps must be a whole number, 1 or more/],
    [{ activation: 0.5 }, /--activation is for --rule simultaneous, not for --rule random/],
    [{ noise: 1 }, /--noise is for --rule fpl, not for --rule random/],
    [{ shares: 'sampled', epsilon: 0 }, /--shares sampled needs an --epsilon above 0/],
    [{ shares: 'sampled', sharing: 'marginal' }, /--shares sampled .* --sharing marginal/],
    [{ shares: 'sampled', rule: 'fpl', sharing: 'shapley' }, /--shares sampled does not go with --rule fpl/],
    [{ rule: 'max-gain', jitter: 1 }, /--jitter is for the rules random, round-robin, shuffle, simultaneous; not/],
    [{ rule: 'max-gain', temperature: 1 }, /--temperature is for .*free-running; not for --rule max-gain/],
    ...['stubborn', 'altruists'].map((name) => [
      { rule: 'fpl', [name]: 0.5 },
      new RegExp(`--${name} is for .* not for --rule fpl`),
    ]),
    [{ rule: 'fpl', sharing: './mine.js' }, /--sharing with your own module does not go with --rule fpl/],
    [{ stubborn: 1.5 }, /--stubborn must be from 0 to 1/],
    [{ stubborn: 0.6, altruists: 0.5 }, /--stubborn 0.6 and --altruists 0.5 .* over 1/],
    [{ altruism: 0.5 }, /--altruism .* Add --altruists/],
    [{ cool: 5 }, /--cool .* Add --temperature/],
    [{ temperature: 1 }, /"p0" is no job or choice. --menu/],
    [{ temperature: 1, epsilon: 0.1 }, /--temperature needs --epsilon 0/, jobs(2, 2)],
    [{ rule: 'fpl', epsilon: 0.1 }, /--epsilon .* --rule fpl/],
    [{ rule: 'fpl' }, /--rule fpl is for route requests, and "j0" is not one/, jobs(2, 2)],
    [{}, /up to alpha 12, and the resource "m1" has alpha 12.5.* or --shares sampled/, jobs(12.5, 16)],
    [{ shares: 'sampled' }, /up to alpha 12.*16 users.*--sharing proportional or marginal\.$/, jobs(13, 17)],
  ];
  for (const [given, message, game = routes] of REFUSED) {
    it(`refuses ${JSON.stringify(given)} with ${message}`, () => {
      expect(() => resolveOptions(given, game)).to.throw(InputError, message);
    });
  }

  it('allows steep costs wherever their shares can be worked out', () => {
    const allowed = [
      [{}, jobs(12, 99)],
      [{ sharing: 'marginal' }, jobs(32, 99)],
      [{ shares: 'sampled' }, jobs(32, 16)],
    ];
    for (const [given, game] of allowed) expect(resolveOptions(given, game)).to.include({ rule: 'random', ...given });
  });
});
