/** Beyond this exponent, turning cumulants into moments cancels too many digits. */
export const LARGEST_EXACT_ALPHA = 12;

/** Pascal's triangle: `BINOMIAL[n][k]`. */
export const BINOMIAL: readonly Float64Array[] = pascal(32);

function pascal(rows: number): Float64Array[] {
  const triangle = [Float64Array.of(1)];
  for (let n = 1; n <= rows; n++) {
    const above = triangle[n - 1];
    triangle.push(Float64Array.from({ length: n + 1 }, (_, k) => (above[k - 1] ?? 0) + (above[k] ?? 0)));
  }
  return triangle;
}

/** Writes cumulants 1 to `degree` of a coin that shows 1 with this probability. None exceeds `2^degree` up to degree 12. */
export function coinCumulants(probability: number, degree: number, cumulants: Float64Array): void {
  for (let r = 1; r <= degree; r++) {
    let rest = 1;
    for (let j = 1; j < r; j++) rest -= BINOMIAL[r - 1][j - 1] * cumulants[j];
    cumulants[r] = probability * rest;
  }
}

/** Writes moments 0 to `degree` of a variable with these cumulants. */
export function momentsFrom(cumulants: Float64Array, degree: number, moments: Float64Array): void {
  moments[0] = 1;
  for (let r = 1; r <= degree; r++) {
    const binomial = BINOMIAL[r - 1];
    let sum = cumulants[r];
    for (let j = 1; j < r; j++) sum += binomial[j - 1] * cumulants[j] * moments[r - j];
    moments[r] = sum;
  }
}
