import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { checkScenario } from '../../scenarios/check/index.js';
import { fc } from '../support/scenarios.js';
import { load, refusal, sample, samplePath, SAMPLES, saved } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1');
const decimalCommas = (text) => text.replace(/(?<=\d)\.(?=\d)/g, ',');
const semicolons = (text) => text.replaceAll(',', ';');
const header = (change) => (text) => text.replace(/.*/, change);

const EVERY_FORMAT = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252': windows1252,
  gzip: (text) => gzipSync(text),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'empty lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'no last line break': (text) => text.trimEnd(),
};
const PLAIN_TEXT = {
  'a title': (text) => `Our network, as of March\n\n${text}`,
  'tabs for spaces': (text) => text.replaceAll(' ', '\t'),
  'spaces around lines': (text) => text.replace(/^.+$/gm, ' $& '),
};
const TABLES = {
  tabs: (text) => text.replaceAll(',', '\t'),
  semicolons,
  'semicolons and decimal commas': (text) => decimalCommas(semicolons(text)),
  'quoted decimal commas': (text) => text.replace('12.5', '"12,5"'),
  'grouped digits': (text) => semicolons(text).replace('12.5', '12,5').replace('1200', '1.200'),
  "Excel's separator line": (text) => `sep=;\n${semicolons(text)}`,
  'a title padded with separators': (text) => `"Kite" traffic,,\n,,\n${text}`,
  'empty rows': (text) => text.replaceAll('\n', '\n,,\n'),
  'spaces around quoted cells': (text) => text.replace(/[^,\n]+/g, '  "$&" '),
  'an empty first column': (text) => text.replace(/^(?=.)/gm, ','),
  'headers in capitals': header((line) => line.toUpperCase()),
};
const LISTS = {
  'from, to and weight': header((line) => line.replace('source,target', 'From,To').replace('demand', 'Weight')),
  'origin, destination and volume': header((line) =>
    line.replace('source,target', 'origin_id,Destination Node').replace('demand', 'Volume (Mbit/s)'),
  ),
  'columns in another order': (text) => text.replace(/^([^,\n]+),(.*)$/gm, '$2,$1'),
  "pandas's index column": (text) => text.replace(/^(?=.)/gm, (_, at) => `${at || ''},`),
  'spaces for commas, under a comment': (text) => `# ${text.replaceAll(',', ' ')}`,
  'no header': (text) => text.replace(/.*\n/, ''),
};

function formsOf(name) {
  return {
    ...EVERY_FORMAT,
    ...(!/json|xml|graphml|gexf/.test(name) && PLAIN_TEXT),
    ...(/txt|stp|tntp|gml/.test(name) && { 'decimal commas': decimalCommas }),
    ...(name.endsWith('.csv') && TABLES),
    ...(/edges|demands/.test(name) && LISTS),
    ...(name.includes('matrix') && { "R's header without a corner": (text) => text.slice(1) }),
  };
}

describe('a file as people save it', () => {
  for (const { name, read } of SAMPLES) {
    it(`${name} gives the same scenario in every form`, async () => {
      const { scenario } = await read(saved(name, sample(name)));
      for (const [form, change] of Object.entries(formsOf(name))) {
        const outcome = await read(saved(name, change(sample(name)))).catch((error) => ({ scenario: error.message }));
        expect(outcome.scenario, form).to.deep.equal(scenario);
      }
    });
  }

  const network = samplePath('kite-edges.csv');
  const demands = (...sizes) =>
    saved('sizes.csv', `from;to;demand\n${sizes.map((size) => `Åre;Cork;${size}\n`).join('')}`);
  const weights = ({ scenario }) => scenario.requests.map(({ weight }) => weight);

  it('asks what 1,500 or 1.500 is, and takes the answer', async () => {
    for (const size of ['1,500', '1.500']) {
      expect(await refusal(network, { demandsFile: demands(2, size) })).to.match(
        /line 3: .* ambiguous.*--decimal point/,
      );
    }
    const demandsFile = demands('1,500');
    expect(weights(await load(network, { demandsFile, decimal: 'point' }))).to.deep.equal([1500]);
    expect(weights(await load(network, { demandsFile, decimal: 'comma' }))).to.deep.equal([1.5]);
  });

  it('lets another number settle it, and says so', async () => {
    const loaded = await load(network, { demandsFile: demands('1,500', '0,25') });
    expect(weights(loaded)).to.deep.equal([1.5, 0.25]);
    expect(loaded.notes).to.include('line 2: "1,500" is read as 1.5, since "0,25" has a decimal comma');
  });

  it('refuses both decimal marks in one file', async () => {
    for (const sizes of [
      ['2,5', '2.5'],
      ['2.5', '2,5'],
    ]) {
      expect(await refusal(network, { demandsFile: demands(...sizes) })).to.match(/line 3: .*the same mark/);
    }
  });

  it('says which code page it assumed, and takes another', async () => {
    const path = saved('page.csv', Buffer.from('source,target\n\xa3\xf3d\x9f,b\n', 'latin1'));
    expect((await load(path)).notes).to.match(/read as Windows-1252.*--encoding/);
    expect((await load(path, { encoding: 'windows-1250' })).scenario.nodes[0].id).to.equal('Łódź');
  });

  it('refuses a stray byte among UTF-8', async () => {
    const path = saved('stray.csv', Buffer.concat([Buffer.from('source,target\nÅre,b\nb,c'), Buffer.of(0xe9)]));
    expect(await refusal(path)).to.include('line 3: a character is not UTF-8');
  });
});

describe('a damaged file', () => {
  const scraps = ['', '\n', '"', ',', ';', ' ', '[', ']', '{}', '[]', '(', ')', '<', '&', '-', '#', '0', '\0', '\xff'];
  const words = ['1e999', '1e-320', '99999999999', 'null', '__proto__'];
  const damage = fc.record({
    place: fc.noBias(fc.nat(9999)),
    length: fc.constantFrom(0, 1, 1, 2, 3, 10, 40, Infinity),
    scrap: fc.constantFrom(...scraps, ...words),
  });
  const apply = (bytes, { place, length, scrap }) => {
    const at = Math.floor((place / 10_000) * bytes.length);
    return Buffer.concat([bytes.subarray(0, at), Buffer.from(scrap, 'latin1'), bytes.subarray(at + length)]);
  };

  for (const { name, read } of SAMPLES) {
    it(`${name} gives a scenario, or a refusal that names a file`, async () => {
      const property = fc.asyncProperty(fc.array(damage, { minLength: 1, maxLength: 3 }), async (damages) => {
        const outcome = await read(saved(name, damages.reduce(apply, Buffer.from(sample(name))))).catch(
          (error) => error,
        );
        if (outcome.name === 'InputError') expect(outcome.message).to.match(/^\S+\.\w+(, line \d+)?: /);
        else if (outcome instanceof Error) throw outcome;
        else expect(checkScenario(outcome.scenario, name)).to.deep.equal(outcome.scenario);
      });
      await fc.assert(property, { numRuns: 80 });
    });
  }
});
