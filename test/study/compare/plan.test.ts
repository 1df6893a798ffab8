import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { planComparison } from '../../../study/compare/plan.js';
import { readRuleName } from '../../../study/compare/rule-name.js';
import { scratch } from '../../support/cli.js';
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

  it('may be a path with colons and equals signs', () => {
    for (const rule of ['C:\\rules\\mine.js', './12:30/a=b.mjs', 'x.js.d/mine.js'])
      expect(readRuleName(`${rule}:epsilon=0.1`)).to.eql({ rule, epsilon: 0.1 });
  });
});

describe('the plan of a comparison', () => {
  it("lets a rule's own options go before the common ones, and each rule take its default sharing", async () => {
    const { rows } = await planComparison([routes], { rules: ['random', 'random:delay=7', 'fpl:delay=0'], delay: 2 });
    expect(rows.map(({ name, tasks }) => [name.sharing, tasks[0].options.delay])).to.eql([
      ['shapley', 2],
      ['shapley', 7],
      ['proportional', 0],
    ]);
  });

  it('sets each rule against the first of the same scenario and sharing', async () => {
    const { rows } = await planComparison([routes, routes], {
      rules: ['shuffle', 'random'],
      sharing: ['marginal', 'shapley'],
    });
    expect(rows.map(({ baseline }) => rows.indexOf(baseline))).to.eql([-1, 0, -1, 2, -1, 4, -1, 6]);
  });

  it('gives scenarios of the same name distinct ones', async () => {
    const { scenarios } = await planComparison(
      ['a', 'a', 'a (2)', 'a'].map((name) => ({ ...routes, name })),
      {},
    );
    expect([...scenarios.keys()]).to.eql(['a', 'a (3)', 'a (2)', 'a (4)']);
  });

  it('keys a run by all that decides it, and by nothing else', async () => {
    const keyOf = async (options, scenario = routes) =>
      (await planComparison([scenario], options)).rows[0].tasks[0].key;
    const rule = scratch('rule.mjs');
    const keyWithRule = (text) => (writeFileSync(rule, text), keyOf({ rules: [rule] }));
    const heavier = { ...routes, requests: routes.requests.map((request) => ({ ...request, weight: 77 })) };
    const changes = [
      {},
      { delay: 1 },
      { epsilon: 0.1 },
      { epsilon: 0.1, shares: 'sampled' },
      { maxSteps: 5 },
      { sharing: 'marginal' },
      { rules: ['shuffle'] },
      { rules: ['free-running'] },
      { rules: ['free-running:agents=1'] },
    ];
    const keys = [
      ...(await Promise.all(changes.map((options) => keyOf(options)))),
      await keyOf({}, heavier),
      await keyWithRule('export default () => null'),
      await keyWithRule('export default ({ players }) => players'),
    ];
    expect(new Set(keys).size).to.equal(keys.length);
    expect(await keyOf({ rules: ['random:delay=0'], seeds: 2, agents: 5, sharing: 'shapley' })).to.equal(keys[0]);
  });

  for (const [options, message] of [
    [{ rules: ['random', 'max-gain'], delay: 3 }, /"max-gain" on ".*": --delay is for the rules/],
    [{ rules: ['random:dely=3'] }, /no option "dely". Did you mean "delay"/],
    [{ rules: ['random:seed=3'] }, /no option "seed"/],
    [{ rules: ['random:delay'] }, /"delay" must be an option with a value/],
    [{ rules: ['random:delay=0x10'] }, /--delay must be a whole number, 0 or more, not "0x10"/],
    [{ rules: ['random:delay=1:delay=2'] }, /delay twice/],
    [{ rules: ['random', 'delay=2'] }, /an option, not a rule/],
    [{ rules: ['random', 'random'] }, /"random" twice/],
    [{ rules: ['random', ''] }, /none of them empty/],
    [{ rules: ['random:agents=2'] }, /free-running only/],
    [{ rules: ['./no-such-rule.js'] }, /no such file/],
    [{ rules: ['random:sharing=marginal'], sharing: 'shapley' }, /a sharing of its own/],
    [{ shares: 'sampled', sharing: ['shapley', 'marginal'] }, /does not go with --sharing marginal/],
    [{ seeds: 0 }, /--seeds must be a whole number/],
    [{ seeds: 1e9 }, /the limit is 100,000/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      const error = await planComparison([routes], options).catch((error) => error);
      expect(error.name).to.equal('InputError');
      expect(error.message).to.match(message);
    });
  }
});
