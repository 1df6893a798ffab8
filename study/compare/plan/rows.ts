// Turns a plan into its rows and their tasks, and refuses the whole if any one run makes no sense.
import { UnservedRequest } from '../../../scenarios/edit.js';
import { resourcesOf, type Scenario } from '../../../shared/game/scenario.js';
import type {
  ComparedRun,
  Comparison,
  GameName,
  Params,
  ParamValue,
  RowName,
  Skipped,
} from '../../../shared/results/comparison.js';
import type { Options } from '../../../shared/run/options.js';
import { InputError, withPlace } from '../../../shared/util/errors.js';
import { flagOf, overlaid } from '../../../shared/util/option-table.js';
import { Pacer } from '../../../shared/util/pacer.js';
import { quote } from '../../../shared/util/text.js';
import { describeGame } from '../../../shared/wording/comparison.js';
import { inPhase, scenarioOf } from '../../play/phases/plan.js';
import type { Progress } from '../options.js';
import { GameNotes } from './game-notes.js';
import { distinctNames, GameMaker, textOf, type Control } from './games.js';
import { checkSize, type CheckedPlan } from './index.js';
import type { Inputs } from './inputs.js';
import { basisOf, phasesToPlay, withVaried } from './phases.js';
import type { RuleOptions } from './rule-name.js';
import { runSpecOf, type Task } from './task.js';
import { combinations, optionsOf, THEN, variedOf } from './vary.js';

export interface Row {
  name: RowName & Omit<GameName, 'instance'>;
  /** What each of its runs says of itself, besides the row's name. */
  own: Pick<ComparedRun, 'edits' | 'ownRule' | 'ownSharing'>;
  /** By instance, and then by seed. Those of one instance share their `game`, which no other row has. */
  tasks: Task[];
  /** The row of the first rule, unless it is this one. */
  firstRule?: Row;
  /** The row with the first value of the last varied name, or with the first phase, unless it is this one. */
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
    const phases = [...new Set(rows.flatMap(({ name }) => name.params.phase ?? []))];
    if (phases.length > 0) varied.push({ name: 'phase', key: 'phase', values: phases, byFactor: false });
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
          for (const [key, set] of sets) for (const id of await this.idsOf(key, source, params, instance)) set.add(id);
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
    const phases = this.plan.phases.length + 1;
    blocks.forEach(({ rows }, block) =>
      rows.forEach((row, index) => {
        const [rule, value] = [index % this.plan.rules.length, block % lastValues];
        if (rule > 0) row.firstRule = rows[index - rule];
        const inFirstPhase = rows[index % (rows.length / phases)];
        if (inFirstPhase !== row) row.firstValue = inFirstPhase;
        else if (value > 0 && phases === 1) row.firstValue = blocks[block - value].rows[index];
      }),
    );
    return blocks.flatMap(({ rows }) => rows);
  }

  /** Says so if `each` names an id that only other instances or combinations have. */
  private async lackOf(source: number, { params, instance }: GameName): Promise<string | undefined> {
    for (const key of this.each) {
      const id = params[key];
      if (id !== null && !(await this.idsOf(key, source, params, instance)).includes(String(id)))
        return `It has no ${quote(String(id))} to ${key.replace(THEN, '')}.`;
    }
    return undefined;
  }

  /** Adds an instance to the rows of one combination, or says why it must be skipped. */
  private async addTasks(rows: Row[], source: number, gameName: GameName): Promise<string | undefined> {
    const { fixed, sharings, rules, axes } = this.plan;
    const { instance, ...name } = gameName;
    const later = withVaried(this.plan.phases, name.params);
    // A closure that was asked for by its name is refused.
    const maySkip = this.each.some((key) => key.startsWith(THEN) && name.params[key] !== null);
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
      let phases;
      try {
        const { maker, inputs, control } = this;
        phases = await phasesToPlay({ game: made.game, spec }, { source, instance, options }, later, {
          maker,
          inputs,
          control,
        });
      } catch (error) {
        if (error instanceof UnservedRequest && maySkip) return error.message;
        throw withPlace(
          axes.length > 0 || entries.length > 1 ? `${quote(rule)} on ${describeGame(gameName)}` : '',
          error,
        );
      }
      for (const [at, phase] of phases.entries()) {
        const params = phase.name === undefined ? name.params : { ...name.params, phase: phase.name };
        const row = (rows[at * entries.length + index] ??= {
          name: { ...name, params, rule, sharing: spec.options.sharing },
          own: { edits: phase.edits, ...changesOf(phase.spec.options, spec.options) },
          tasks: [],
        });
        for (const seed of this.seeds ?? [String(instance)]) row.tasks.push(phase.taskOn(seed));
      }
    }
    return undefined;
  }

  /** What `each` goes through, in the scenario of the phase that it is for. */
  private async idsOf(key: string, source: number, params: Params, instance: number | null): Promise<string[]> {
    const name = key.replace(THEN, '');
    if (!Object.hasOwn(ITEMS, name))
      throw new InputError(`--vary ${flagOf(key)} does not take "each". List its values.`);
    const basis = await basisOf(
      { source, instance, options: { ...this.plan.fixed, ...optionsOf(params) } },
      this.maker,
    );
    const later = withVaried(this.plan.phases, params);
    const scenario =
      name === key
        ? basis.scenario
        : await scenarioOf(later[0].settings, basis).catch((error: unknown) =>
            Promise.reject(inPhase(error, later, 0)),
          );
    return ITEMS[name](scenario).map(({ id }) => id);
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

/** A row is named for the rule and the sharing of the first phase. A later one may have others. */
function changesOf({ rule, sharing }: Options, first: Options): Omit<Row['own'], 'edits'> {
  return { ...(rule !== first.rule && { ownRule: rule }), ...(sharing !== first.sharing && { ownSharing: sharing }) };
}
