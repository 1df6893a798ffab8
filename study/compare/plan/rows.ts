// Turns a plan into its rows and their tasks, and refuses the whole if any one run makes no sense.
import { editsIn, UnservedRequest } from '../../../scenarios/edit.js';
import { resourcesOf, type Edits, type Scenario } from '../../../shared/game/scenario.js';
import type { Comparison, GameName, Params, ParamValue, RowName, Skipped } from '../../../shared/results/comparison.js';
import { InputError, withPlace } from '../../../shared/util/errors.js';
import { flagOf, overlaid } from '../../../shared/util/option-table.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { quote } from '../../../shared/util/text.js';
import { describeGame } from '../../../shared/wording/comparison.js';
import type { Progress } from '../options.js';
import { GameNotes } from './game-notes.js';
import { distinctNames, GameMaker, textOf, type Control } from './games.js';
import { checkSize, type CheckedPlan } from './index.js';
import type { Inputs } from './inputs.js';
import type { RuleOptions } from './rule-name.js';
import { runSpecOf, taskOf, type Task } from './task.js';
import { combinations, optionsOf, variedOf } from './vary.js';

export interface Row {
  name: RowName & Omit<GameName, 'instance'>;
  edits: Edits;
  /** By instance, and then by seed. Those of one instance share their `game`, which no other row has. */
  tasks: Task[];
  /** The row of the first rule, unless it is this one. */
  firstRule?: Row;
  /** The row with the first value of the last varied name, unless it is this one. */
  firstValue?: Row;
}

export interface PlannedRows extends Pick<Comparison, 'seeds' | 'instances' | 'varied' | 'skipped'> {
  rows: Row[];
}

/** The values of each varied name, on one source. */
type Lists = [key: string, values: ParamValue[]][];

/** What `each` goes through. */
const ITEMS: Record<string, (scenario: Scenario) => readonly { id: string }[]> = {
  close: resourcesOf,
  drop: ({ requests }) => requests,
};

export interface PlanningControl extends Control {
  onPlanning?(progress: Progress): void;
}

export async function planRows(plan: CheckedPlan, inputs: Inputs, control: PlanningControl = {}): Promise<PlannedRows> {
  const { signal, onNote } = control;
  const maker = new GameMaker(plan.sources, inputs, { signal, onNote });
  // What is wrong is most often wrong on the first instance already, so that is tried on every source first.
  if ((plan.instances ?? 1) > 1)
    await new Planner({ ...plan, instances: 1, seeds: null }, maker, inputs, { signal }).planRows();
  const planned = await new Planner(plan, maker, inputs, control).planRows();
  if (planned.rows.length === 0) throw new InputError(planned.skipped[0].reason);
  return planned;
}

class Planner {
  private readonly seeds?: string[];
  private readonly instances: (number | null)[];
  /** The names that are varied over `each`. */
  private readonly each: string[];
  private readonly skipped: Skipped[] = [];
  private readonly pacer = new Pacer();
  private progress: Progress = { played: 0, total: 0 };

  constructor(
    private readonly plan: CheckedPlan,
    private readonly maker: GameMaker,
    private readonly inputs: Inputs,
    private readonly control: PlanningControl,
  ) {
    this.seeds = plan.seeds?.list();
    this.instances = plan.instances === null ? [null] : Array.from({ length: plan.instances }, (_, at) => at + 1);
    this.each = plan.axes.flatMap(({ key, values }) => (values === 'each' ? key : []));
  }

  async planRows(): Promise<PlannedRows> {
    const { sources, axes, instances } = this.plan;
    const { names, lists } = await this.survey();
    const counts = lists.map((list) =>
      list.reduce((count, [, values]) => count * values.length, this.instances.length),
    );
    this.progress = { played: 0, total: counts.reduce((sum, count) => sum + count) };
    let rows: Row[] = [];
    for (const [source, scenario] of distinctNames(sources, names).entries()) {
      const name = { scenario, source: textOf(sources[source]) ?? scenario };
      rows = rows.concat(await this.rowsOf(source, name, lists[source]));
    }
    const varied = axes.map((axis, at) => variedOf(axis, [...new Set(lists.flatMap((list) => list[at][1]))]));
    return { seeds: this.seeds?.length ?? 1, instances, varied, rows, skipped: this.skipped };
  }

  /** For each source: its own name, and its values. `each` takes the ids of every instance and combination. */
  private async survey(): Promise<{ names: string[]; lists: Lists[] }> {
    const { sources, axes } = this.plan;
    const listed = new Map(axes.flatMap(({ key, values }) => (values === 'each' ? [] : [[key, values.list()]])));
    const ids = sources.map(() => new Map(this.each.map((key) => [key, new Set<ParamValue>([null])])));
    const [all, names] = [combinations([...listed]), [] as string[]];
    this.progress.total = sources.length * this.instances.length * all.length;
    for (const [source, sets] of ids.entries()) {
      names.push((await this.load(source, all[0], this.instances[0])).name);
      for (const instance of sets.size > 0 ? this.instances : []) {
        for (const params of all) {
          await this.beginGame();
          const scenario = await this.load(source, params, instance);
          for (const [key, set] of sets) for (const id of idsOf(key, scenario)) set.add(id);
          checkSize(this.plan, (index, key) => ids[index].get(key)?.size ?? 1);
        }
      }
    }
    const lists = ids.map((sets): Lists => axes.map(({ key }) => [key, listed.get(key) ?? [...(sets.get(key) ?? [])]]));
    return { names, lists };
  }

  /** Instance by instance, so that each is made once. */
  private async rowsOf(source: number, own: Pick<GameName, 'scenario' | 'source'>, lists: Lists): Promise<Row[]> {
    const blocks = combinations(lists).map((params) => ({ params, rows: [] as Row[] }));
    const notes = this.control.onNote && new GameNotes(own.source, this.control.onNote);
    for (const instance of this.instances) {
      for (const { params, rows } of blocks) {
        await this.beginGame();
        const name = { ...own, params, instance };
        const reason = (await this.lackOf(source, name)) ?? (await this.addTasks(rows, source, name));
        if (reason !== undefined) this.skipped.push({ ...name, reason });
        notes?.see(name, await this.load(source, params, instance));
      }
    }
    notes?.end();
    const lastValues = lists.at(-1)?.[1].length ?? 1;
    blocks.forEach(({ rows }, block) =>
      rows.forEach((row, index) => {
        const [rule, value] = [index % this.plan.rules.length, block % lastValues];
        if (rule > 0) row.firstRule = rows[index - rule];
        if (value > 0) row.firstValue = blocks[block - value].rows[index];
      }),
    );
    return blocks.flatMap(({ rows }) => rows);
  }

  /** Says so if `each` names an id that only other instances or combinations have. */
  private async lackOf(source: number, { params, instance }: GameName): Promise<string | undefined> {
    for (const key of this.each) {
      const id = params[key];
      if (id !== null && !idsOf(key, await this.load(source, params, instance)).includes(String(id)))
        return `It has no ${quote(String(id))} to ${flagOf(key)}.`;
    }
    return undefined;
  }

  /** Adds an instance to the rows of one combination, or says why it must be skipped. */
  private async addTasks(rows: Row[], source: number, gameName: GameName): Promise<string | undefined> {
    const { fixed, sharings, rules, axes } = this.plan;
    const { instance, ...name } = gameName;
    const entries = sharings.flatMap((sharing) => rules.map((rule) => ({ sharing, ...rule })));
    for (const [index, { sharing, name: rule, own }] of entries.entries()) {
      const options = overlaid<RuleOptions & typeof fixed>(fixed, { sharing }, optionsOf(name.params), own);
      let made;
      try {
        made = await this.maker.make(gameName, { source, instance, options });
      } catch (error) {
        if (error instanceof UnservedRequest) return error.message;
        throw withPlace(axes.length > 0 ? describeGame(gameName) : '', error);
      }
      const spec = await runSpecOf(options, made.compiled, this.inputs).catch((error: unknown) => {
        throw withPlace(`${quote(rule)} on ${describeGame(gameName)}`, error);
      });
      rows[index] ??= { name: { ...name, rule, sharing: spec.options.sharing }, edits: editsIn(options), tasks: [] };
      for (const seed of this.seeds ?? [String(instance)]) rows[index].tasks.push(taskOf(made.game, spec, { seed }));
    }
    return undefined;
  }

  private load(source: number, params: Params, instance: number | null): Promise<Scenario> {
    return this.maker.load({ source, instance, options: { ...this.plan.fixed, ...optionsOf(params) } });
  }

  private async beginGame(): Promise<void> {
    this.control.onPlanning?.({ ...this.progress, played: this.progress.played++ });
    if (this.pacer.isDue) await this.pacer.pause();
    this.control.signal?.throwIfAborted();
  }
}

function idsOf(key: string, scenario: Scenario): string[] {
  if (!Object.hasOwn(ITEMS, key)) throw new InputError(`--vary ${flagOf(key)} does not take "each". List its values.`);
  return ITEMS[key](scenario).map(({ id }) => id);
}
