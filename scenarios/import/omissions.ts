import { counted, formatNumber } from '../../shared/util/numbers.js';
import { quote } from '../../shared/util/text.js';

const MOST_NAMES_SHOWN = 8;
/** A user may well expect these to count, so the note names them first. */
const MEASURE = /length|weight|capacity/i;

/** Counts what an import drops or ignores of a file, for one note. */
export class Omissions {
  private readonly things = new Map<string, { count: number; many?: string }>();
  private readonly fields = new Map<string, Map<string, number>>();

  count(one: string, count = 1, many?: string): void {
    if (count > 0) this.things.set(one, { count: count + (this.things.get(one)?.count ?? 0), many });
  }

  /** Something with a name of the user's, such as the `edge attribute` "capacity". */
  named(kind: string, name: string, count = 1): void {
    if (name === '') return;
    const names = this.fields.get(kind) ?? new Map<string, number>();
    this.fields.set(kind, names.set(name, count + (names.get(name) ?? 0)));
  }

  /** Empty if nothing was left out. */
  note(): string {
    const things = [...this.things].map(([one, { count, many }]) => counted(count, one, many));
    const fields = [...this.fields].map(([kind, names]) => `the ${kind}${names.size > 1 ? 's' : ''} ${listed(names)}`);
    if (things.length + fields.length === 0) return '';
    const sentences = [`left out ${[...things, ...fields].join('; ')}.`];
    if ([...(this.fields.get('edge attribute')?.keys() ?? [])].some((name) => MEASURE.test(name)))
      sentences.push("To make an edge's attribute count, name it with --length or --capacity.");
    if (this.things.has('toll')) sentences.push('To make tolls count, give --toll-factor.');
    return sentences.join(' ');
  }
}

function listed(names: Map<string, number>): string {
  // The shortest first, so that "length" itself comes before any "length_ft".
  const rank = (name: string): number => (MEASURE.test(name) ? name.length : Number.MAX_SAFE_INTEGER);
  const shown = [...names]
    .sort(([one], [other]) => rank(one) - rank(other))
    .slice(0, MOST_NAMES_SHOWN)
    .map(([name, count]) => quote(name) + (count > 1 ? ` (${formatNumber(count)})` : ''));
  if (names.size > shown.length) shown.push(`${formatNumber(names.size - shown.length)} more`);
  return shown.join(', ');
}
