import { caveatsOf } from '../../shared/figures/notes.js';
import { svgText } from '../../shared/figures/shape.js';
import type { ComparisonMessage } from '../../shared/page/messages.js';
import type { Varied } from '../../shared/results/comparison.js';
import { isBuiltInRule } from '../../shared/run/rules.js';
import { isBuiltInSharing } from '../../shared/sharing/index.js';
import {
  measuresOf,
  SHOWN_MEASURES,
  withMeasure,
  type FigureChoice,
  type ShownComparison,
  type ShownMeasure,
  type ShownRow,
} from '../../shared/wording/shown-comparison.js';
import { InputError } from '../../shared/util/errors.js';
import { checkName } from '../../shared/util/option-checks.js';
import { flagOf } from '../../shared/util/option-table.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { printable, quote } from '../../shared/util/text.js';
import { ruleOf } from '../../study/compare/plan/rule-name.js';
import type { FlagValues } from '../command.js';
import { textFlag, valueFlag } from '../flags/define.js';
import { printNote } from '../output/terminal.js';
import { shellCommand } from '../process/shell.js';

/** A page opens on the cost itself, since a cheap rule may well have a high ratio. */
const DEFAULT_MEASURE = { figure: 'lastOverBest', page: 'last' } as const;

export const FIGURE_FLAGS = {
  measure: valueFlag(
    'measure',
    `What the figure shows: ${SHOWN_MEASURES.join(', ')} [default: ${DEFAULT_MEASURE.figure}; on a page, ${DEFAULT_MEASURE.page}]`,
    readMeasure,
  ),
  x: textFlag('x', 'Or --x: the varied name on the horizontal axis. Alone, it draws the next name as several lines'),
  y: textFlag('y', 'Or --y: the varied name on the vertical axis'),
};

type Flags = FlagValues<typeof FIGURE_FLAGS>;

/** Refuses a measure or an axis that the comparison does not have. */
function chooseFigure({ summary, varied }: ShownComparison, flags: Flags, otherwise: ShownMeasure): FigureChoice {
  if (flags.measure) requireValues(summary, flags.measure);
  const [x, y] = (['x', 'y'] as const).map((side) => flags[side] && variedName(varied, side, flags[side]));
  if (x && x === y) throw new InputError(`--x and --y are both ${quote(x)}. Give two names, or only one of the flags.`);
  return { measure: flags.measure ?? otherwise, x, y };
}

/** The SVG file. What its reader must know is also printed as a note. */
export async function figureText(comparison: ShownComparison, flags: Flags): Promise<string> {
  const choice = chooseFigure(comparison, flags, DEFAULT_MEASURE.figure);
  const { drawFigure } = await import('../../shared/figures/index.js');
  requireValues(comparison.summary, choice.measure);
  for (const caveat of caveatsOf(withMeasure(comparison, choice.measure), choice.measure)) printNote(caveat);
  return svgText(drawFigure(comparison, choice));
}

/** What the page of the comparison in `file` is told. */
export function comparisonMessage(comparison: ShownComparison, file: string, flags: Flags): ComparisonMessage {
  const path = file.startsWith('-') ? `./${file}` : file;
  // A replay loads only the modules that it is given.
  const replays = comparison.summary.map(({ rule: name, sharing }) => {
    const rule = ruleOf(name);
    const modules = [
      ...(isBuiltInRule(rule) ? [] : ['--rule', rule]),
      ...(isBuiltInSharing(sharing) ? [] : ['--sharing', sharing]),
    ];
    return shellCommand(['gnd', 'replay', path, ...modules]);
  });
  const names = comparison.varied.map(({ name }) => shellCommand([name]));
  const commands = { report: shellCommand(['gnd', 'report', path]), replays, names };
  return { type: 'comparison', comparison, choice: chooseFigure(comparison, flags, DEFAULT_MEASURE.page), commands };
}

/** Takes `last-over-best` too, since the other names on a command line are spelt so. */
function readMeasure(text: string): ShownMeasure {
  return SHOWN_MEASURES.find((measure) => flagOf(measure) === text) ?? checkName('measure', text, SHOWN_MEASURES);
}

function requireValues(summary: ShownRow[], measure: ShownMeasure): void {
  const present = measuresOf(summary);
  if (present.includes(measure)) return;
  if (present.length === 0) throw new InputError('No run of this comparison finished, so there is nothing to draw.');
  const fix = measure.endsWith('OverLower') ? 'It needs gnd compare --bound.' : `It has ${present.join(', ')}.`;
  throw new InputError(`This comparison has no values of ${measure}. ${fix}`);
}

function variedName(varied: Varied[], flag: string, given: string): string {
  const found = varied.find(({ name, key }) => given === name || given === key);
  if (found) return found.name;
  const names = varied.map(({ name }) => name);
  const fix =
    names.length === 0
      ? ' It varies nothing: see --vary in gnd compare --help.'
      : didYouMean(given, names) || ` It varies ${printable(names.join(', '))}.`;
  throw new InputError(`--${flag} takes a varied name, and ${quote(given)} is not varied in this comparison.${fix}`);
}
