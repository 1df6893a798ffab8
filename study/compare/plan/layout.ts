// Lays out every run of a comparison, and refuses the whole if any one makes no sense.
import { startKindOf } from '../../../coordinator/options.js';
import { UnservedRequest } from '../../../scenarios/edit.js';
import { compileGame } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import { describeGame } from '../../../shared/wording/comparison.js';
import type { GameName, RowName, Skipped, Varied } from '../../../shared/results/comparison.js';
import { InputError } from '../../../shared/util/errors.js';
import { memoised } from '../../../shared/util/memo.js';
import { quote } from '../../../shared/util/text.js';
import type { PrepareOptions } from '../../play/prepare/index.js';
import { Pacer } from '../../../shared/util/pacer.js';
import type { Design } from './design.js';
import { gridsOf, type Grid } from './grid.js';
import type { Inputs } from './inputs.js';
import { withPlace } from './place.js';
import { idOf, ScenarioMaker, type Recipe } from './scenarios.js';
import { settingOf } from './setting.js';
import { sha256, taskOf, type Task } from './task.js';
import { combinations, optionsOf, variedOf } from './vary.js';

/** A row's runs on one instance. */
export interface Cell {
  instance: number | null;
  /** By seed. */
  tasks: Task[];
  /** The scenario to bound. Cells with the same optimum have the same id. */
  game: { id: string; json(): Promise<string> };
}

export interface Row {
  name: RowName & Omit<GameName, 'instance'>;
  cells: Cell[];
  /** The row of the first rule, unless it is this one. */
  firstRule?: Row;
  /** The row with the first value of the last varied name, unless it is this one. */
  firstValue?: Row;
}

export interface Layout {
  seeds: number;
  instances: number | null;
  varied: Varied[];
  rows: Row[];
  skipped: Skipped[];
}

type Control = Pick<PrepareOptions, 'signal' | 'onNote'>;

export async function layOut(design: Design, inputs: Inputs, control: Control = {}): Promise<Layout> {
  const maker = new ScenarioMaker(design.sources, inputs, control);
  const grids = await gridsOf(design, maker, control.signal);
  const builder = new RowBuilder(design, maker, inputs, control.signal);
  const rows: Row[][] = [];
  for (const grid of grids) rows.push(await builder.rowsOf(grid));
  const { skipped, seeds } = builder;
  if (rows.every(({ length }) => length === 0)) throw new InputError(skipped[0].reason);
  const varied = design.axes.map((axis, index) =>
    variedOf(axis, [...new Set(grids.flatMap(({ lists }) => lists[index][1]))]),
  );
  return { seeds: seeds.length, instances: design.instances, varied, rows: rows.flat(), skipped };
}

class RowBuilder {
  readonly seeds: string[];
  readonly skipped: Skipped[] = [];
  private readonly pacer = new Pacer();
  private readonly compiled = memoised(1, (json: string) => ({
    hash: sha256(json),
    game: compileGame(JSON.parse(json) as Scenario),
  }));

  constructor(
    private readonly design: Design,
    private readonly maker: ScenarioMaker,
    private readonly inputs: Inputs,
    private readonly signal?: AbortSignal,
  ) {
    this.seeds = design.seeds.list();
  }

  /** Instance by instance, so that each is made once. */
  async rowsOf(grid: Grid): Promise<Row[]> {
    const blocks = combinations(grid.lists).map((params) => ({ params, rows: [] as Row[] }));
    for (let count = 1; count <= (this.design.instances ?? 1); count++) {
      for (const { params, rows } of blocks) {
        if (this.pacer.isDue) await this.pacer.pause();
        this.signal?.throwIfAborted();
        const name = { ...grid.name, params, instance: this.design.instances && count };
        const reason = (await grid.lacks(name)) ?? (await this.addCells(rows, grid.index, name));
        if (reason !== undefined) this.skipped.push({ ...name, reason });
      }
    }
    const lastValues = grid.lists.at(-1)?.[1].length ?? 1;
    blocks.forEach(({ rows }, block) =>
      rows.forEach((row, index) => {
        const [rule, value] = [index % this.design.rules.length, block % lastValues];
        if (rule > 0) row.firstRule = rows[index - rule];
        if (value > 0) row.firstValue = blocks[block - value].rows[index];
      }),
    );
    return blocks.flatMap(({ rows }) => rows);
  }

  /** Adds an instance to the rows of one combination, or says why it must be skipped. */
  private async addCells(rows: Row[], source: number, game: GameName): Promise<string | undefined> {
    const { fixed, sharings, rules } = this.design;
    const { instance, ...name } = game;
    const entries = sharings.flatMap((sharing) => rules.map((rule) => ({ sharing, ...rule })));
    for (const [index, { sharing, name: rule, own }] of entries.entries()) {
      const options = { ...fixed, sharing, ...optionsOf(name.params), ...own };
      const recipe = { source, instance, options };
      let json: string;
      try {
        json = await this.maker.json(recipe);
      } catch (error) {
        if (error instanceof UnservedRequest) return error.message;
        throw withPlace(this.design.axes.length > 0 ? describeGame(game) : '', error);
      }
      const { hash, game: compiled } = this.compiled(json);
      const setting = await settingOf(options, compiled, this.inputs).catch((error: unknown) => {
        throw withPlace(`${quote(rule)} on ${describeGame(game)}`, error);
      });
      const tasks = this.seeds.map((seed) => taskOf({ hash, json: lazily(this.maker, recipe) }, setting, { seed }));
      const bare = withoutStart(recipe);
      rows[index] ??= { name: { ...name, rule, sharing: setting.options.sharing }, cells: [] };
      rows[index].cells.push({ instance, tasks, game: { id: idOf(bare), json: lazily(this.maker, bare) } });
    }
    return undefined;
  }
}

/** Made apart, so that the function holds on to nothing else. */
function lazily(maker: ScenarioMaker, recipe: Recipe): () => Promise<string> {
  return () => maker.json(recipe);
}

/** Where play starts has no bearing on the optimum, unless a reply from a file joins a menu. */
function withoutStart(recipe: Recipe): Recipe {
  const { menu, start } = recipe.options;
  if (menu !== undefined && startKindOf(start) === 'file') return recipe;
  return { ...recipe, options: { ...recipe.options, start: undefined } };
}
