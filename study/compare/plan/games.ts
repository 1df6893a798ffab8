// Makes a comparison's games: one for each source, instance, and choice of the options that shape a scenario.
import { startKindOf } from '../../../coordinator/options.js';
import { EDIT_OPTIONS } from '../../../scenarios/edit-options.js';
import { withPlainEdits } from '../../../scenarios/edit.js';
import { GENERATE_OPTIONS } from '../../../scenarios/generate/options.js';
import { generateFromSpec, readGeneratorSpec } from '../../../scenarios/generate/spec.js';
import { firstGiven, IMPORT_OPTIONS, type ImportOptions } from '../../../scenarios/import/options.js';
import { generatorHint, loadFile } from '../../../scenarios/load.js';
import { compileGame, type Game } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { GameName, Source } from '../../../shared/results/comparison.js';
import { InputError } from '../../../shared/util/errors.js';
import { memoised } from '../../../shared/util/memo.js';
import { flagOf, namesOf, omitOptions, pickOptions } from '../../../shared/util/option-table.js';
import { quote } from '../../../shared/util/text.js';
import { prepareScenario, type PrepareOptions } from '../../play/prepare/index.js';
import type { Inputs } from './inputs.js';
import { sha256, type PlannedGame } from './task.js';

/** The options that a generator takes after its kind, and that have no flag in `compare`. */
const GENERATOR_ONLY = omitOptions(GENERATE_OPTIONS, [
  'seed',
  ...namesOf(pickOptions(IMPORT_OPTIONS, GENERATE_OPTIONS)),
]);
const LOADS_KEPT = 4;
const CHARACTERS_KEPT = { first: 64e6, latest: 16e6 };

export type Control = Pick<PrepareOptions, 'signal' | 'onNote'>;

/** What a game is made from. Of `options`, those of a run are ignored, but for `start`. */
export interface GameSpec {
  source: number;
  instance: number | null;
  options: ImportOptions & PrepareOptions;
}

/** Undefined for a scenario that the library was handed. */
export function textOf(source: Source): string | undefined {
  return 'file' in source ? source.file : 'generator' in source ? source.generator : undefined;
}

/** Generators of one kind go by their text. Otherwise the second "ring" becomes "ring (2)", unless one is called that. */
export function distinctNames(sources: readonly Source[], ownNames: readonly string[]): string[] {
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

/** Where play starts has no bearing on the optimum, unless a reply from a file joins a menu. */
function withoutStart(spec: GameSpec): GameSpec {
  const { menu, start } = spec.options;
  if (menu !== undefined && startKindOf(start) === 'file') return spec;
  return { ...spec, options: { ...spec.options, start: undefined } };
}

/** Equal for specs that give the same scenario. */
function idOf({ source, instance, options }: GameSpec): string {
  const start = options.start === 'random' || options.start === 'alone' ? undefined : options.start;
  return JSON.stringify([source, instance, loadOptionsOf(options), pickOptions(EDIT_OPTIONS, options), start]);
}

function loadOptionsOf(options: GameSpec['options']): ImportOptions {
  return pickOptions({ ...IMPORT_OPTIONS, ...GENERATOR_ONLY }, options);
}

export class GameMaker {
  /** JSON by id. The first games are kept for good, so that they are made only once, and after them the latest. */
  private readonly kept = { first: new Map<string, string>(), latest: new Map<string, string>() };
  private readonly characters = { first: 0, latest: 0 };
  /** The rows of one game come one after another, and share this. */
  private latest?: { json: string; scenario: Scenario; made?: { hash: string; compiled: Game } };
  private readonly loads = memoised(LOADS_KEPT, (json: string) => {
    const spec = JSON.parse(json) as GameSpec;
    return this.loadAfresh(this.sources[spec.source], spec);
  });

  constructor(
    private readonly sources: readonly Source[],
    private readonly inputs: Inputs,
    private readonly control: Control,
  ) {}

  async make(name: GameName, spec: GameSpec): Promise<{ game: PlannedGame; compiled: Game }> {
    const json = await this.json(spec);
    if (json !== this.latest?.json) this.latest = { json, scenario: JSON.parse(json) as Scenario };
    const { hash, compiled } = (this.latest.made ??= {
      hash: sha256(json),
      compiled: compileGame(this.latest.scenario),
    });
    const toBound = (bare = withoutStart(spec)): ReturnType<PlannedGame['toBound']> => ({
      id: idOf(bare),
      json: () => this.json(bare),
    });
    return { game: { name, hash, json: () => this.json(spec), toBound }, compiled };
  }

  /** The scenario before the edits. */
  load({ source, instance, options }: GameSpec): Promise<Scenario> {
    return this.loads(JSON.stringify({ source, instance, options: loadOptionsOf(options) }));
  }

  /** A later phase's scenario, by default the game's own. It is of the game's instance too, if it has instances. */
  async loadForPhase(spec: GameSpec, other?: string, demandsFile?: string, alpha?: number): Promise<Scenario> {
    const source = other === undefined ? this.sources[spec.source] : await this.inputs.source(other);
    const own = other === undefined ? loadOptionsOf(spec.options) : pickOptions(IMPORT_OPTIONS, spec.options);
    const options = { ...own, alpha, ...(demandsFile !== undefined && { demandsFile, demands: undefined }) };
    return this.loadAfresh(source, { instance: spec.instance, options }).catch((error: unknown) => {
      if (spec.instance === null || !(error instanceof InputError)) throw error;
      return this.loadAfresh(source, { instance: null, options });
    });
  }

  /** The scenario as it is played. */
  private async json(spec: GameSpec): Promise<string> {
    const [id, { kept, characters }] = [idOf(spec), this];
    const known = kept.first.get(id) ?? kept.latest.get(id);
    if (known !== undefined) return known;
    const { options } = spec;
    const readStart: Inputs['start'] = (path) => this.inputs.start(path);
    const edits = { ...pickOptions(EDIT_OPTIONS, options), start: options.start, readStart, ...this.control };
    const scenario = await prepareScenario(await this.load(spec), edits);
    const json = JSON.stringify(scenario);
    this.latest = { json, scenario };
    const place = characters.first + json.length <= CHARACTERS_KEPT.first ? 'first' : 'latest';
    if ((characters[place] += json.length) > CHARACTERS_KEPT[place]) {
      kept.latest.clear();
      characters.latest = json.length;
    }
    kept[place].set(id, json);
    return json;
  }

  private async loadAfresh(source: Source, { instance, options }: Omit<GameSpec, 'source'>): Promise<Scenario> {
    const flags = { ...pickOptions(IMPORT_OPTIONS, options), files: this.inputs, onNote: this.control.onNote };
    const ofGenerator = pickOptions(GENERATOR_ONLY, options);
    if ('generator' in source) return generated(source.generator, ofGenerator, instance, flags);

    const name = quote('file' in source ? source.file : source.scenario.name);
    const hint = (): Promise<string> => generatorHint(textOf(source) ?? '');
    const [idle] = Object.keys(ofGenerator);
    if (idle)
      throw new InputError(
        `${flagOf(idle)} is an option of a generator, such as grid, and ${name} is not a generator.${await hint()}`,
      );
    const load = (more?: ImportOptions): Promise<Scenario> | Scenario =>
      'file' in source ? loadFile(source.file, { ...flags, ...more }) : edited(source.scenario, { ...flags, ...more });
    if (instance === null) return load();
    if (flags.demandSeed !== undefined) throw new InputError('--instances sets the demand seed. Leave one out.');
    try {
      return await load({ demandSeed: String(instance) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // If it loads without a seed, then the seed was the fault.
      await load();
      const fix = 'Use --seeds, or give a network --demands N.';
      throw new InputError(
        `--instances needs a generator or random demands, and ${name} has neither. ${fix}${await hint()}`,
      );
    }
  }
}

function generated(text: string, varied: object, instance: number | null, flags: ImportOptions): Scenario {
  const spec = readGeneratorSpec(text);
  if (!spec) throw new InputError(`${quote(text)} is not a generator.`);
  if (instance !== null && spec.options.seed !== undefined)
    throw new InputError(`--instances sets the generator's seed, and ${quote(text)} has one. Leave one out.`);
  const options = { ...spec.options, ...varied, ...(instance !== null && { seed: String(instance) }) };
  return generateFromSpec({ kind: spec.kind, options }, flags);
}

function edited(scenario: Scenario, { alpha, ...flags }: ImportOptions): Scenario {
  const flag = firstGiven(flags);
  if (flag)
    throw new InputError(`${flag} is for importing a network, and ${quote(scenario.name)} is a scenario already.`);
  return withPlainEdits(scenario, { alpha, onNote: flags.onNote });
}
