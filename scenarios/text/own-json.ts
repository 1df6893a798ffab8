// Tells which of gnd's own JSON files a file is.
import { isRecord } from '../../shared/util/guards.js';

/** What gnd prints with --json, by its format, and what it is good for. */
const PRINTED: [format: RegExp, what: string, use: string][] = [
  [/^gnd-result\//, 'the result of a run', 'gnd export SCENARIO RESULT.json gives its loads'],
  [/^gnd-comparison\//, 'a comparison', 'gnd report makes a page of it'],
  [/^gnd-solution\//, 'what gnd solve found', 'gnd solve SCENARIO gives it again'],
  [/^gnd-(bound|rounding)\//, 'what gnd bound or round found', 'gnd export SCENARIO RESULT.json gives its loads'],
];

export function formatOf(json: unknown): string | undefined {
  return isRecord(json) && typeof json.format === 'string' ? json.format : undefined;
}

/** Undefined unless a command printed it. */
export function printedAs(json: unknown): { what: string; use: string } | undefined {
  const found = PRINTED.find(([format]) => format.test(formatOf(json) ?? ''));
  return found && { what: found[1], use: found[2] };
}

/** A profile of a result, a bound or a rounding, unchecked: by default the last, or else the best. */
export function profileIn(json: unknown, asked?: string): { which: string; profile?: unknown; cost?: unknown } {
  const fields = isRecord(json) ? json : {};
  const which = asked ?? (fields.last ? 'last' : 'best');
  const { profile, cost } = isRecord(fields[which]) ? fields[which] : ({} as Record<string, unknown>);
  return { which, profile, cost };
}
