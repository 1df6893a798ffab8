/** A number for people: whole numbers in full up to 1e12, others to `digits` significant digits. */
export function formatNumber(value: number, digits = 9): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) {
    return value
      .toExponential(digits - 1)
      .replace(/\.?0+e/, 'e')
      .replace('e+', 'e');
  }
  const [whole, fraction] = String(Number.isInteger(value) ? value : Number(value.toPrecision(digits))).split('.');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

/** Reads an option's number, such as 10, .5 or 1e-3. Unlike `Number`, it takes no hex, blank or "Infinity". */
export function parseNumber(text: string): number | undefined {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

/** "1 move", "2,000 moves". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}
