import { generateFromSpec, readGeneratorSpec } from '../../scenarios/generate/spec.js';
import { scenarioIn } from '../../scenarios/read.js';
import { textFileOf } from '../../scenarios/text/decode.js';
import { resourcesOf, type Scenario } from '../../shared/game/scenario.js';
import { MOST_BYTES, TOO_LARGE } from '../../shared/page/playground.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import type { Link } from '../jobs.js';
import type { Source } from '../script.js';

/** As `gnd run` reads it, but for networks in other formats, whose readers need Node. */
export async function scenarioOf({ name, content }: Source): Promise<Scenario> {
  if (!content) {
    const spec = readGeneratorSpec(name);
    if (!spec) throw new InputError(`There is no bundled scenario and no generator ${quote(name)}.`);
    return generateFromSpec(spec, {});
  }
  const scenario = scenarioIn(textFileOf(await bytesOf(content, name), name));
  if (scenario) return scenario;
  throw new InputError(
    `${quote(name)} is not a scenario file. If it is a network, give it to gnd playground, or to gnd import, which makes a scenario file of it.`,
  );
}

/** An id such as `0-29` says little, so the nodes' labels come first where there are any. */
export function linksOf(scenario: Scenario): Link[] {
  const { nodes = [], edges = [], costsOn, directed } = scenario;
  const labels = new Map(nodes.flatMap(({ id, label }) => (label && label !== id ? [[id, label]] : [])));
  const ends = edges
    .filter(({ source, target }) => labels.has(source) || labels.has(target))
    .map(({ id, source, target }) => {
      const both = [source, target].map((node) => labels.get(node) ?? node);
      return [id, both.join(directed ? ' → ' : ' – ')] as const;
    });
  const names = costsOn === 'nodes' ? labels : new Map(ends);
  return resourcesOf(scenario).map(({ id }) => ({ id, label: names.has(id) ? `${names.get(id)} (${id})` : id }));
}

async function bytesOf(content: Blob, name: string): Promise<Uint8Array> {
  const [first, second] = new Uint8Array(await content.slice(0, 2).arrayBuffer());
  const isPacked = first === 0x1f && second === 0x8b;
  const reader = (
    isPacked ? content.stream().pipeThrough(new DecompressionStream('gzip')) : content.stream()
  ).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { value } = await reader.read().catch(() => {
      throw new InputError(`${name}: the file is damaged or cut short.`);
    });
    if (!value) return new Uint8Array(await new Blob(parts).arrayBuffer());
    parts.push(value);
    size += value.length;
  }
  throw new InputError(`${name}: the file is over the limit of ${MOST_BYTES / 1e6} MB. ${TOO_LARGE}`);
}
