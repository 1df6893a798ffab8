import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { hashedStream } from '../../../shared/numeric/random.js';
import { compare, replayComparison } from '../../../study/compare/library.js';
import { ROOT } from '../../support/cli.js';

/** What docs/comparison-files.md lists as not checked, and numbers of the plan that the runs would only repeat. */
const UNCHECKED = /\.seconds\.|\.engine$|^interrupted$|^plan\./;
/** More than there are kinds of number makes it try them all. */
const CHANGES = Number(process.env.GND_CHANGES ?? 25);

/** The path of every number, and of every truth value. */
function leavesOf(value, path = []) {
  if (typeof value === 'number' || typeof value === 'boolean') return [path];
  return value && typeof value === 'object'
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [];
}

describe('a replay of a comparison', () => {
  let study;
  const verdictOn = (change, original = study) => {
    const copy = structuredClone(original);
    change(copy);
    return replayComparison(copy, { jobs: 1 }).catch((error) => error);
  };

  before(async () => {
    const rules = ['random', 'simultaneous:activation=1', 'fpl:max-steps=6'];
    const options = { rules, vary: { weightScale: [1, 2] }, seeds: 2, bound: { exact: true }, jobs: 1 };
    study = JSON.parse(JSON.stringify(await compare('grid:size=2:players=5', options)));
  });

  it('passes a study as it was written, with its cycles, its drawn profiles and its prices', async () => {
    expect(study.summary.filter(({ cycles }) => cycles)).to.have.length.above(0);
    expect(study.bounds.flatMap(({ observedPrices }) => observedPrices)).to.have.length.above(0);
    const annotate = (copy) => (copy.runs[0].remark = 'mine');
    expect(await verdictOn(annotate)).to.include({ matched: 12, planned: 12, interrupted: false });
  });

  it('fails if any one number is changed', async function () {
    this.timeout(CHANGES * 3000);
    const random = hashedStream('1', 'changes');
    // By kind, or nearly all would be points of curves and ends of intervals.
    const kinds = new Map();
    for (const path of leavesOf(study).filter((path) => !UNCHECKED.test(path.join('.')))) {
      const kind = path.filter((key) => !/^\d+$/.test(key)).join('.');
      kinds.set(kind, [...(kinds.get(kind) ?? []), path]);
    }
    const shuffled = [...kinds.values()].map((paths) => [random(), paths]).sort(([one], [other]) => one - other);
    for (const [, paths] of shuffled.slice(0, CHANGES)) {
      const path = paths[Math.floor(random() * paths.length)];
      const verdict = await verdictOn((copy) => {
        const holder = path.slice(0, -1).reduce((inner, key) => inner[key], copy);
        const value = holder[path.at(-1)];
        holder[path.at(-1)] =
          typeof value === 'boolean' ? !value : Number.isInteger(value) ? value + 1 : value * 1.0001;
      });
      expect(verdict.name, path.join('.')).to.equal('RunError');
    }
  });

  it('fails if a run, a row or a bound is deleted or repeated', async () => {
    const random = hashedStream('1', 'deletions');
    for (const list of ['runs', 'summary', 'bounds']) {
      const at = Math.floor(random() * study[list].length);
      for (const change of [(copy) => copy[list].splice(at, 1), (copy) => copy[list].push(copy[list][at])])
        expect((await verdictOn(change)).name, `${list}[${at}]`).to.equal('RunError');
    }
  });

  it('tells an interrupted study from one that only lacks runs', async () => {
    const stop = new AbortController();
    const onProgress = ({ played }) => played === 3 && stop.abort();
    const cut = await compare('braess', { seeds: 500, jobs: 1, signal: stop.signal, onProgress });
    expect(await verdictOn(() => undefined, cut)).to.include({ matched: cut.runs.length, planned: 500 });
    expect((await verdictOn((copy) => (copy.interrupted = false), cut)).message).to.match(/has \d+ of 500 planned/);
  });

  it('takes a study of version 1.1 as it was recorded: seed 1 on each instance, and cycles tested', async () => {
    const old = JSON.parse(readFileSync(join(ROOT, 'test/samples/comparison-2/instances.json'), 'utf8'));
    expect(await verdictOn(() => undefined, old)).to.include({ matched: 6 });
    const starred = (copy) => (copy.summary[1].difference.last.significant = true);
    expect((await verdictOn(starred, old)).message).to.match(/^Row 1 .*difference.last.significant is false/);
  });
});
