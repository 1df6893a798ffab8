import { dirname, isAbsolute, join } from 'node:path';
import type { ReadingOptions } from '../../../scenarios/import/options.js';
import { readTextFile } from '../../../scenarios/text/file.js';
import { NumberReader } from '../../../scenarios/text/numbers.js';
import { readTable } from '../../../scenarios/text/table.js';
import { ROLES } from '../../../shared/run/modules.js';
import { InputError } from '../../../shared/util/errors.js';
import { flagOf, namesOf } from '../../../shared/util/option-table.js';
import { quote } from '../../../shared/util/text.js';
import { PHASE_SETTINGS, readPhaseSettings, type GivenPhase, type PhaseOptions } from './settings.js';

const HEADINGS = namesOf(PHASE_SETTINGS).map(flagOf);

/** Reads `--phases FILE`: a row for each later phase, and a column for each setting. An empty cell sets nothing. */
export async function readPhaseTable(path: string, options: ReadingOptions = {}): Promise<GivenPhase[]> {
  const file = await readTextFile(path, options);
  const { header, rows } = readTable(file, HEADINGS);
  if (rows.length === 0)
    throw file.fault(header.line, 'the table has no row. Give one for each phase after the first.');
  const last = rows[rows.length - 1];
  if (/^(grand )?(total|sum)s?:?$/i.test(last.cells[0]))
    throw file.fault(
      last.line,
      `${quote(last.cells[0])} looks like a row of totals. Remove it, or give the phase another name.`,
    );
  // A name alone makes a phase, but typed without its separators it is as likely a remark, which would change the result.
  if (last.width === 1 && header.cells.length > 1 && /\s|^[`~]/.test(last.cells[0]))
    throw file.fault(
      last.line,
      `${quote(last.cells[0])} could be a phase or a remark. Give it its empty cells, or start it with "# ".`,
    );
  const flags = header.cells.map(flagOfHeading);
  const isNumeric = flags.map((flag) =>
    namesOf(PHASE_SETTINGS).some((name) => flagOf(name) === flag && PHASE_SETTINGS[name].kind === 'number'),
  );
  const isParam = (column: number, cell: string): boolean =>
    flags[column].startsWith('param.') && /^[+-]?\d*,\d+$/.test(cell);
  const numbers = new NumberReader(file, options.decimal, options.onNote);
  for (const { cells } of rows)
    cells.forEach((cell, column) => (isNumeric[column] || isParam(column, cell)) && numbers.learnFrom(cell));

  const settingsAt = (line: number, settings: string[]): PhaseOptions => {
    try {
      return readPhaseSettings(settings);
    } catch (error) {
      throw error instanceof InputError ? file.fault(line, error.message) : error;
    }
  };
  // So that a misspelt or repeated heading is refused though its column is empty.
  settingsAt(
    header.line,
    flags.flatMap((flag) => (flag === '' || flag === 'param' ? [] : `${flag}=1`)),
  );
  return rows.map(({ cells, line }) => {
    const settings = cells.flatMap((cell, column) => {
      // R and pandas write their row numbers in a first column without a name.
      if (cell === '' || (column === 0 && flags[0] === '')) return [];
      if (flags[column] === '')
        throw file.fault(line, `${quote(cell)} stands in a column without a heading. Name its setting.`);
      const isNumber = isNumeric[column] || isParam(column, cell);
      return `${flags[column]}=${isNumber ? numbers.read(cell, line, `its ${flags[column]}`) : cell}`;
    });
    return { settings: withPathsFrom(dirname(path), settingsAt(line, settings)), place: file.place(line) };
  });
}

/** A spreadsheet's `Weight scale` is `weight-scale`. A parameter's name stays as it is. */
function flagOfHeading(heading: string): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_#-]/g, '');
  return HEADINGS.find((flag) => plain(flag) === plain(heading)) ?? heading.replace(/^param\./i, 'param.');
}

function withPathsFrom(folder: string, settings: PhaseOptions): PhaseOptions {
  const moved = { ...settings };
  for (const name of ['scenario', 'demandsFile', ...ROLES] as const) {
    const path = settings[name];
    // Any other name is that of a rule, a generator or the like.
    const isPath = typeof path === 'string' && (name === 'demandsFile' || /[/\\]|\.[a-z]\w*$/i.test(path));
    if (isPath && !isAbsolute(path)) moved[name] = join(folder, path);
  }
  return moved;
}
