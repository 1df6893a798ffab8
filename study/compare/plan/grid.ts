// For each source: its name in the table, and the values that the varied names take on it.
import { resourcesOf, type Scenario } from '../../../shared/game/scenario.js';
import type { GameName, Params, ParamValue } from '../../../shared/results/comparison.js';
import { InputError } from '../../../shared/util/errors.js';
import { flagOf } from '../../../shared/util/option-table.js';
import { quote } from '../../../shared/util/text.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { checkSize, type Design } from './design.js';
import { textOf, type ScenarioMaker } from './scenarios.js';
import { combinations, optionsOf } from './vary.js';

/** What `each` goes through. */
const ITEMS: Record<string, (scenario: Scenario) => readonly { id: string }[]> = {
  close: resourcesOf,
  drop: ({ requests }) => requests,
};

export interface Grid {
  index: number;
  name: Pick<GameName, 'scenario' | 'source'>;
  lists: [key: string, values: ParamValue[]][];
  /** Says so if `each` names an id that only other instances or combinations have. */
  lacks(game: GameName): Promise<string | undefined>;
}

export async function gridsOf(design: Design, maker: ScenarioMaker, signal?: AbortSignal): Promise<Grid[]> {
  const { sources, fixed, axes, instances } = design;
  const load = (source: number, params: Params, instance: number | null): Promise<Scenario> =>
    maker.load({ source, instance, options: { ...fixed, ...optionsOf(params) } });
  const listed = new Map(axes.flatMap(({ key, values }) => (values === 'each' ? [] : [[key, values.list()] as const])));
  const each = axes.flatMap(({ key, values }) => (values === 'each' ? key : []));
  const ids = sources.map(() => new Map(each.map((key) => [key, new Set<ParamValue>([null])])));
  const [pacer, all, ownNames] = [new Pacer(), combinations([...listed]), [] as string[]];

  for (const [source, sets] of ids.entries()) {
    ownNames.push((await load(source, all[0], instances && 1)).name);
    for (let count = 1; each.length > 0 && count <= (instances ?? 1); count++) {
      for (const params of all) {
        if (pacer.isDue) await pacer.pause();
        signal?.throwIfAborted();
        const scenario = await load(source, params, instances && count);
        for (const [key, set] of sets) for (const id of idsOf(key, scenario)) set.add(id);
        checkSize(design, (index, key) => ids[index].get(key)?.size ?? 1);
      }
    }
  }

  return distinctNames(design, ownNames).map((scenario, index) => ({
    index,
    name: { scenario, source: textOf(sources[index]) ?? scenario },
    lists: axes.map(({ key }) => [key, listed.get(key) ?? [...(ids[index].get(key) ?? [])]]),
    async lacks({ params, instance }) {
      for (const key of each) {
        const id = params[key];
        if (id !== null && !idsOf(key, await load(index, params, instance)).includes(String(id)))
          return `It has no ${quote(String(id))} to ${flagOf(key)}.`;
      }
      return undefined;
    },
  }));
}

function idsOf(key: string, scenario: Scenario): string[] {
  if (!Object.hasOwn(ITEMS, key)) throw new InputError(`--vary ${flagOf(key)} does not take "each". List its values.`);
  return ITEMS[key](scenario).map(({ id }) => id);
}

/** Generators of one kind go by their text. Otherwise the second "ring" becomes "ring (2)", unless one is called that. */
function distinctNames({ sources }: Design, ownNames: readonly string[]): string[] {
  const wanted = sources.map((source, index) => {
    const isShared = ownNames.some((name, other) => other !== index && name === ownNames[index]);
    return isShared && 'generator' in source ? source.generator : ownNames[index];
  });
  const named = new Set<string>();
  for (const own of wanted) {
    let name = own;
    for (let count = 2; named.has(name) || (count > 2 && wanted.includes(name)); count++) name = `${own} (${count})`;
    named.add(name);
  }
  return [...named];
}
