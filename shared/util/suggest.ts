import { quote } from './text.js';

const LONGEST_COMPARED = 40;

/** ` Did you mean "x"?` for the nearest of the names, or nothing if none is near. */
export function didYouMean(given: string, names: Iterable<string>): string {
  if (given.length > LONGEST_COMPARED) return '';
  let [nearest, least] = ['', Math.min(2, Math.floor(given.length / 3)) + 1];
  for (const name of names) {
    if (Math.abs(name.length - given.length) >= least) continue;
    const distance = editDistance(given.toLowerCase(), name.toLowerCase());
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest && ` Did you mean ${quote(nearest)}?`;
}

/** A swap of two neighbours counts as one edit. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= one.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= other.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]));
      const swapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[one.length][other.length];
}
