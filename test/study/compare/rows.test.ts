import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { checkScenario } from '../../../scenarios/check/index.js';
import { readRuleName } from '../../../study/compare/plan/rule-name.js';
import { scratch } from '../../support/cli.js';
import { rowsOf } from '../../support/comparisons.js';
import { readCase } from '../../support/scenarios.js';

const routes = readCase('routes-cubic');

describe("a rule's name", () => {
  it('carries options', () => {
    expect(readRuleName('simultaneous:activation=.1:max-steps=1e3:shares=sampled')).to.eql({
      rule: 'simultaneous',
      activation: 0.1,
      maxSteps: 1000,
      shares: 'sampled',
    });
  });

  it('is a built-in rule if it begins with one', () => {
    expect(readRuleName('random:sharing=./equal.js')).to.eql({ rule: 'random', sharing: './equal.js' });
  });

  it('may be a path with colons and equals signs', () => {
    for (const rule of ['C:\\rules\\mine.js', './12:30/a=b.mjs', 'x.js.d/mine.js'])
      expect(readRuleName(`${rule}:epsilon=0.1`)).to.eql({ rule, epsilon: 0.1 });
  });
});

describe('the rows of a comparison', () => {
  it("lets a rule's own options override the common ones, and each rule take its default sharing", async () => {
    const { rows } = await rowsOf([routes], { rules: ['random', 'random:delay=7', 'fpl:delay=0'], delay: 2 });
    expect(rows.map(({ name, tasks }) => [name.sharing, tasks[0].spec.options.delay])).to.eql([
      ['shapley', 2],
      ['shapley', 7],
      ['proportional', 0],
    ]);
  });

  it('sets each rule against the first of the same scenario and sharing', async () => {
    const { rows } = await rowsOf([routes, routes], {
      rules: ['shuffle', 'random'],
      sharing: ['marginal', 'shapley'],
    });
    expect(rows.map(({ firstRule }) => rows.indexOf(firstRule))).to.eql([-1, 0, -1, 2, -1, 4, -1, 6]);
  });

  it('gives scenarios of the same name distinct ones', async () => {
    const { rows } = await rowsOf(
      ['a', 'a', 'a (2)', 'a'].map((name) => ({ ...routes, name })),
      {},
    );
    expect(rows.map(({ name }) => name.scenario)).to.eql(['a', 'a (3)', 'a (2)', 'a (4)']);
  });

  it('names generators of one kind by their text', async () => {
    const { rows } = await rowsOf(['grid:size=2', 'grid:size=3', 'machines:size=2']);
    expect(rows.map(({ name }) => name.scenario)).to.eql(['grid:size=2', 'grid:size=3', 'machines']);
  });

  it('sets each row against the first value of the last varied name', async () => {
    const { rows } = await rowsOf([routes], { rules: ['random', 'shuffle'], vary: ['epsilon=0,0.1', 'delay=0..2'] });
    expect(rows.map(({ firstValue }) => rows.indexOf(firstValue))).to.eql([-1, -1, 0, 1, 0, 1, -1, -1, 6, 7, 6, 7]);
  });

  it('closes each resource in turn, and skips a closure that leaves a request unserved', async () => {
    const nodes = [...'abcd'].map((id) => ({ id }));
    const edges = ['ab', 'bc', 'ac', 'cd'].map((id) => ({ id, source: id[0], target: id[1] }));
    const requests = [{ id: 'far', type: 'route', source: 'a', target: 'd' }];
    const kite = checkScenario(
      { format: 'gnd-scenario/1', name: 'kite', cost: { sigma: 1 }, nodes, edges, requests },
      'kite',
    );
    const { rows, skipped } = await rowsOf([kite], { vary: { close: 'each' } });
    expect(rows.map(({ name }) => name.params.close)).to.eql([null, 'ab', 'bc', 'ac']);
    expect(skipped.map(({ scenario, params, reason }) => [scenario, params, /"far"/.test(reason)])).to.eql([
      ['kite', { close: 'cd' }, true],
    ]);
  });

  it('goes through the ids of every combination, where they differ', async () => {
    const { rows, skipped } = await rowsOf(['machines:size=2'], { vary: ['players=2,3', 'drop=each'] });
    expect([rows.map(({ name }) => name.params.players), skipped.length]).to.eql([[2, 2, 2, 3, 3, 3, 3], 1]);
  });

  it('keys a run by all that decides it, and by nothing else', async () => {
    const keyOf = async (options, scenario = routes) => (await rowsOf([scenario], options)).rows[0].tasks[0].key;
    const rule = scratch('rule.mjs');
    const keyWithRule = (text) => (writeFileSync(rule, text), keyOf({ rules: [rule] }));
    const keyWithSharing = (text) => (writeFileSync(rule, text), keyOf({ sharing: rule }));
    const heavier = { ...routes, requests: routes.requests.map((request) => ({ ...request, weight: 77 })) };
    const changes = [
      {},
      { delay: 1 },
      { epsilon: 0.1 },
      { epsilon: 0.1, shares: 'sampled' },
      { maxSteps: 5 },
      { start: 'random' },
      { sigmaScale: 2 },
      { sharing: 'marginal' },
      { rules: ['shuffle'] },
      { rules: ['free-running'] },
      { rules: ['free-running:agents=1'] },
    ];
    const keys = [
      ...(await Promise.all(changes.map((options) => keyOf(options)))),
      await keyOf({}, heavier),
      await keyWithSharing('export default () => 1'),
      await keyWithSharing('export default () => 2'),
      await keyWithRule('export default () => null'),
      await keyWithRule('export default ({ players }) => players'),
    ];
    expect(new Set(keys).size).to.equal(keys.length);
    expect(await keyOf({ rules: ['random:delay=0'], seeds: 2, agents: 5, sharing: 'shapley' })).to.equal(keys[0]);
  });

  it("refuses to vary what a generator's text fixes", async () => {
    const messageOf = (options) => rowsOf(['grid:size=3:seed=2'], options).catch(({ message }) => message);
    expect(await messageOf({ vary: ['size=2,3'] })).to.match(/both varied and fixed/);
    expect(await messageOf({ instances: 2 })).to.match(/sets the generator's seed/);
  });

  for (const [options, message] of [
    [{ rules: ['random', 'max-gain'], delay: 3 }, /"max-gain" on ".*": --delay is for the rules/],
    [{ rules: ['random:dely=3'] }, /no option "dely". Did you mean "delay"/],
    [{ rules: ['random:seed=3'] }, /no option "seed"/],
    [{ rules: ['random:delay'] }, /"delay" must be an option with a value/],
    [{ rules: ['random:delay=0x10'] }, /--delay needs a number, .* not "0x10"/],
    [{ rules: ['random:delay=1:delay=2'] }, /delay twice/],
    [{ rules: ['random', 'delay=2'] }, /an option, not a rule/],
    [{ rules: ['random', 'random'] }, /"random" twice/],
    [{ rules: ['random', ''] }, /none of them empty/],
    [{ rules: ['random:agents=2'] }, /free-running only/],
    [{ rules: ['./no-such-rule.js'] }, /no such file/],
    [{ rules: ['random:sharing=marginal'], sharing: 'shapley' }, /a sharing of its own/],
    [{ shares: 'sampled', sharing: ['shapley', 'marginal'] }, /does not go with --sharing marginal/],
    [{ vary: ['seed=1,2'] }, /--seeds varies/],
    [{ vary: ['dely=1,2'] }, /Did you mean "delay"/],
    [{ vary: ['delay'] }, /a name and its values/],
    [{ vary: ['delay=1', 'delay=2'] }, /delay twice/],
    [{ vary: ['delay=1,1.0'] }, /"1" twice/],
    [{ vary: ['delay=1,x'] }, /needs a number/],
    [{ vary: ['delay=1,2'], delay: 0 }, /both varied and fixed, by --delay/],
    [{ vary: ['delay=1,2'], rules: ['random:delay=3'] }, /both varied and fixed, by "random:delay=3"/],
    [{ vary: ['delay=0,2'], rules: ['max-gain'] }, /with delay=2: --delay is for the rules/],
    [{ vary: ['alpha=2,0.5'] }, /with alpha=0.5: --alpha must be/],
    [{ vary: ['size=2,3'] }, /is not a generator/],
    [{ vary: ['agents=1,2'] }, /free-running only/],
    [{ vary: ['delay=1..1e12', 'jitter=0..1'], seeds: 1 }, /makes 2e12 runs/],
    [{ vary: ['close=each'], seeds: 99_999 }, /makes [\d,]+ runs/],
    [{ instances: 2 }, /needs a generator or random demands/],
    [{ seeds: 0 }, /--seeds must be a whole number/],
    [{ seeds: 1e9 }, /the limit is 100,000/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      const error = await rowsOf([routes], options).catch((error) => error);
      expect(error.name).to.equal('InputError');
      expect(error.message).to.match(message);
    });
  }
});
