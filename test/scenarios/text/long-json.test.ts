import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { readLongJson } from '../../../scenarios/text/long-json.js';
import { scratch } from '../../support/cli.js';

const path = scratch('long.json');
const read = (content, keep = (item) => item) => (writeFileSync(path, content), readLongJson(path, keep));
const refusalOf = (content) => read(content).catch(({ message }) => message.replace(path, 'FILE'));

describe('a long JSON file', () => {
  it('reads as JSON.parse reads it, wherever its chunks end', async () => {
    const tricky = fc.string({ unit: fc.constantFrom(...'"\\,[]{}ü:\n') });
    const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.array(fc.oneof(tricky, fc.jsonValue({ maxDepth: 2 }))));
    const property = fc.asyncProperty(
      fc.dictionary(tricky, value),
      fc.nat(60),
      fc.nat(1),
      async (fields, at, indent) => {
        const text = JSON.stringify(fields, null, indent);
        // The first chunk ends this far into the text.
        expect((await read(' '.repeat(2 ** 18 - at) + text)).json).to.eql(JSON.parse(text));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('hands over the items of its lists, and keeps what it is given back', async () => {
    const { json } = await read('{"a": [1, [2]], "b": {"c": [3]}, "d": [ ]}', (item) => String(item));
    expect(json).to.eql({ a: ['1', '2'], b: { c: [3] }, d: [] });
  });

  it('reads what shells and editors make of it', async () => {
    const text = '{\r\n"names": [\r\n"Köln"\r\n]\r\n}\r\n';
    const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
    const saved = [`\ufeff${text}`, wide, Buffer.from(wide).swap16(), wide.subarray(2), Buffer.from(text, 'latin1')];
    for (const content of [...saved, gzipSync(text), gzipSync(wide), `${text}\x1a`])
      expect((await read(content)).json).to.eql({ names: ['Köln'] });
  });

  it('names the line of an item, of a field, and of a fault', async () => {
    const { placeOf } = await read('{"a": [\n1,\n\n{"b":\n2}],\n"c": 3}');
    expect([placeOf(['a', 1, 'b']), placeOf(['c'])]).to.eql([`${path}, line 4`, `${path}, line 6`]);
    expect(await refusalOf('{"a": [1,\n{"b": 2,}]}')).to.match(/^FILE, line 2: .*Remove the comma/);
    expect(await refusalOf('{"a": [1,\n2')).to.match(/cut short/);
    expect(await refusalOf(gzipSync('{"a": [1, 2]}').subarray(0, 20))).to.match(/gzip file is damaged/);
  });
});
