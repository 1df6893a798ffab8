import { isDeepStrictEqual } from 'node:util';
import { formatOptimum, timesOptimum } from '../../shared/wording/bound.js';
import { describeGame, describePrices, formatParam } from '../../shared/wording/comparison.js';
import type { Comparison, ScenarioBound, Skipped } from '../../shared/results/comparison.js';
import { tellingMeasures } from '../../shared/results/measures.js';
import { counted } from '../../shared/util/numbers.js';
import { printable } from '../../shared/util/text.js';
import {
  boundColumns,
  CONVERGED,
  costRangeOf,
  endingColumns,
  hasEquilibriaToTell,
  linesOf,
  meanColumn,
  nameColumns,
  pairedColumns,
  swingOf,
  type Column,
  type Line,
} from './comparison-columns.js';
import { print, printTable } from './terminal.js';

const SKIPPED_SHOWN = 10;

export function printComparison(comparison: Comparison): void {
  const lines = linesOf(comparison);
  for (const scenario of new Set(lines.map((line) => line.scenario)))
    new ScenarioText(
      comparison,
      lines.filter((line) => line.scenario === scenario),
    ).print();
  printSkipped(comparison.skipped);
  print(`${describeFigures(comparison)}\n`);
}

/** The tables of one scenario. */
class ScenarioText {
  private readonly isSweep: boolean;
  private readonly names: Column[];
  /** What all rows have in common stands in the title. */
  private readonly common: Column[];

  constructor(
    private readonly comparison: Comparison,
    private readonly lines: readonly Line[],
  ) {
    const { varied, instances } = comparison;
    this.isSweep = varied.length > 0 || instances !== null;
    const all = nameColumns(varied);
    const isName = (column: Column, index: number): boolean =>
      index < (varied.length || 1) || !isConstant(column, lines);
    this.names = all.filter(isName);
    this.common = all.filter((column, index) => !isName(column, index));
  }

  print(): void {
    const { lines, isSweep } = this;
    const measures = tellingMeasures(lines, isSweep);
    this.printTitle();
    this.printTable(lines, [CONVERGED, ...measures.map(meanColumn), ...(isSweep ? endingColumns(lines) : [])]);
    if (!isSweep) this.printEndings();
    for (const kind of ['difference', 'change'] as const) {
      const paired = lines.filter((line) => line[kind]);
      const from = paired[0]?.[kind]?.from;
      if (!from) continue;
      const last = this.comparison.varied.at(-1);
      const other = from.params && last ? `${last.name}=${formatParam(from.params[last.key])}` : from.rule;
      print(`Paired ${kind}s from ${printable(other)}:\n`);
      this.printTable(
        paired,
        pairedColumns(
          kind,
          measures.filter((measure) => paired.some((line) => line[kind]?.[measure])),
        ),
      );
    }
    const bound = this.comparison.bounds?.find(({ scenario }) => scenario === lines[0].scenario);
    if (bound) this.printBound(bound);
  }

  private printTitle(): void {
    const [{ seeds, instances, plan }, [line]] = [this.comparison, this.lines];
    const isGenerated = plan.sources.some((source) => 'generator' in source && source.generator === line.source);
    const parts = [
      isGenerated ? line.source : line.scenario,
      ...this.common.map(({ heading, cellOf }) => `${cellOf(line)} ${heading}`),
      ...(instances === null
        ? [counted(seeds, 'seed')]
        : [`${counted(instances, 'instance')} of ${counted(seeds, 'seed')}`]),
    ];
    print(`${printable(parts.join(', '))}\n\n`);
  }

  /** In a sweep, a figure that all rows share is said once, under the table, unless that would leave none. */
  private printTable(lines: readonly Line[], columns: readonly Column[]): void {
    const alike = this.isSweep && lines.length > 1 ? columns.filter((column) => isConstant(column, lines)) : [];
    const constant = alike.length < columns.length ? alike : [];
    const figures = columns.filter((column) => !constant.includes(column));
    const shown = [...this.names, ...figures];
    const rows = [shown.map(({ heading }) => heading), ...lines.map((line) => shown.map(({ cellOf }) => cellOf(line)))];
    printTable(
      rows,
      figures.map((_, index) => this.names.length + index),
    );
    const shared = constant.map(({ heading, cellOf }) => `${heading.trim()} ${cellOf(lines[0]).trim()}`);
    print(shared.length > 0 ? `In every row: ${shared.join('; ')}\n\n` : '\n');
  }

  private printEndings(): void {
    const sentences = this.lines.flatMap((line) => {
      const name = this.names.map(({ cellOf }) => cellOf(line)).join(' under ');
      const [swing, cycles] = [swingOf(line), line.played.filter(({ stop }) => stop === 'cycle').length];
      const found = counted(line.equilibria?.count ?? 0, 'equilibrium', 'distinct equilibria');
      return [
        ...(hasEquilibriaToTell(line) ? [`${name} found ${found}, at a cost of ${costRangeOf(line)}.`] : []),
        ...(swing
          ? [`${name} cycled in ${counted(cycles, 'run')}: last / best swings from ${swing} around the cycle.`]
          : []),
      ];
    });
    if (sentences.length > 0) print(`${sentences.map(printable).join('\n')}\n\n`);
  }

  private printBound(bound: ScenarioBound): void {
    const { instances, bounds = [] } = this.comparison;
    if (this.isSweep || bounds.filter(({ scenario }) => scenario === bound.scenario).length > 1) {
      print('Against the lower bound on the optimum:\n');
      return this.printTable(this.lines, boundColumns(this.lines, instances !== null));
    }
    print(`The optimum is ${formatOptimum(bound)}.\n`);
    const measures = (['best', 'last', 'drawn'] as const).filter((measure) => this.lines.some((line) => line[measure]));
    const columns = measures.map((measure) => ({
      heading: `mean ${measure}`,
      cellOf: ({ [measure]: estimate }: Line) =>
        typeof estimate?.mean === 'number' ? timesOptimum(estimate.mean, bound) : '-',
    }));
    this.printTable(this.lines, columns);
    print(`${describePrices(bound).map(printable).join('\n')}\n\n`);
  }
}

function isConstant({ cellOf, exactOf = cellOf }: Column, lines: readonly Line[]): boolean {
  return lines.every((line) => isDeepStrictEqual(exactOf(line), exactOf(lines[0])));
}

function printSkipped(skipped: readonly Skipped[]): void {
  if (skipped.length === 0) return;
  const lines = skipped
    .slice(0, SKIPPED_SHOWN)
    .map((one) => `Skipped ${describeGame(one)}: ${one.reason.split('. ')[0]}`);
  if (skipped.length > lines.length) lines.push(`And ${skipped.length - lines.length} more. --json lists them all.`);
  if (skipped.some(({ instance }) => instance !== null))
    lines.push('The means of such a row are over fewer instances. Go by its paired change.');
  print(`${lines.map(printable).join('\n')}\n\n`);
}

function describeFigures({ seeds, instances, summary }: Comparison): string {
  const unit = instances === null ? 'seed' : 'instance';
  if ((instances ?? seeds) === 1) return `One ${unit} gives no intervals.`;
  const means = `Means over the ${unit}s, ± half of Student's 95% interval.`;
  if (!summary.some(({ difference, change }) => difference ?? change)) return means;
  const haveConverged = summary.every(({ converged, runs }) => converged === runs);
  const untested = haveConverged
    ? ''
    : '\nSteps, moves and responses get no mark unless every run of both rows converged.';
  return `${means} * marks a difference that is significant at 5%, after Holm's correction.${untested}`;
}
