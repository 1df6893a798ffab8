// Math.exp, Math.log and Math.pow differ in their last bits between V8 versions, and a last bit can decide a move.
// These are built from + - * / alone, which IEEE 754 fixes, and are good to a few units in the last place.

const LN2_HIGH = 0.6931471803691238; // its low bits are zero, so its whole multiples are exact
const LN2_LOW = 1.9082149292705877e-10;
const LEAST_EXPONENT = -1074;
const bits = new DataView(new ArrayBuffer(8));

const POWERS_OF_TWO = new Float64Array(1024 - LEAST_EXPONENT + 1);
POWERS_OF_TWO[0] = Number.MIN_VALUE;
for (let index = 1; index < POWERS_OF_TWO.length; index++) POWERS_OF_TWO[index] = 2 * POWERS_OF_TWO[index - 1];

export function twoTo(exponent: number): number {
  return POWERS_OF_TWO[Math.min(Math.max(exponent, LEAST_EXPONENT), 1024) - LEAST_EXPONENT];
}

/** The floor of the binary logarithm of a positive number. */
export function binaryExponent(x: number): number {
  bits.setFloat64(0, x);
  const biased = bits.getUint16(0) >>> 4;
  return biased === 0 && x > 0 ? binaryExponent(x * twoTo(64)) - 64 : biased - 1023;
}

/** Taylor's series for `e^x - 1`, enough for |x| <= ln(2) / 2. */
function expm1Near0(x: number): number {
  const square = x * x;
  const high =
    1 / 40320 + x / 362880 + square * (1 / 3628800 + x / 39916800 + square * (1 / 479001600 + x / 6227020800));
  const middle = 1 / 24 + x * (1 / 120) + square * (1 / 720 + x * (1 / 5040) + square * high);
  return x + square * (1 / 2 + x * (1 / 6) + square * middle);
}

export function exp(x: number): number {
  if (Math.abs(x) < 0.34) return 1 + expm1Near0(x);
  if (x < -745) return 0;
  // A greater x overflows below. With `return Infinity` here, V8 would box every result.
  const twos = Math.floor(Math.min(x, 710) * Math.LOG2E + 0.5) | 0;
  const rest = 1 + expm1Near0(x - twos * LN2_HIGH - twos * LN2_LOW);
  return twos > 0 ? 2 * rest * twoTo(twos - 1) : rest * twoTo(twos);
}

export function expm1(x: number): number {
  return Math.abs(x) < 0.34 ? expm1Near0(x) : exp(x) - 1;
}

/** `ln(1 + x)` as `2 atanh(x / (2 + x))`, enough for 1 + x between the square roots of 1/2 and 2. */
function log1pNear0(x: number): number {
  const z = x / (2 + x);
  const square = z * z;
  const high = 1 / 13 + square * (1 / 15 + square * (1 / 17 + square * (1 / 19 + square * (1 / 21))));
  const low = 1 / 3 + square * (1 / 5 + square * (1 / 7 + square * (1 / 9 + square * (1 / 11 + square * high))));
  return 2 * (z + z * square * low);
}

export function log(x: number): number {
  if (x === Infinity) return x;
  // Not the constants, for the reason given in `exp`.
  if (!(x > 0)) return x === 0 ? -1 / 0 : 0 / 0;
  let twos = binaryExponent(x);
  let mantissa = x / twoTo(twos);
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    twos++;
  }
  return twos * LN2_HIGH + (log1pNear0(mantissa - 1) + twos * LN2_LOW);
}

export function log1p(x: number): number {
  return x > -0.29 && x < 0.41 ? log1pNear0(x) : log(1 + x);
}

/** For `base >= 0` and `exponent >= 0`. A whole exponent takes multiplications only. */
export function pow(base: number, exponent: number): number {
  const whole = Math.floor(exponent);
  let power = whole === exponent ? 1 : exp((exponent - whole) * log(base));
  for (let left = whole, square = base; left > 0; left >>>= 1, square *= square) {
    if (left & 1) power *= square;
  }
  return power;
}

/** Euler's gamma function for a positive `x` of modest size, by Stirling's series. */
export function gamma(x: number): number {
  let product = 1;
  let shifted = x;
  for (; shifted < 16; shifted++) product *= shifted;
  const inverse = 1 / (shifted * shifted);
  const series =
    (1 / 12 - inverse * (1 / 360 - inverse * (1 / 1260 - inverse * (1 / 1680 - inverse / 1188)))) / shifted;
  return (Math.sqrt(2 * Math.PI) * exp((shifted - 0.5) * log(shifted) - shifted + series)) / product;
}

const harmonics = [0];

/** 1 + 1/2 + ... + 1/n. */
export function harmonic(n: number): number {
  for (let next = harmonics.length; next <= n; next++) harmonics.push(harmonics[next - 1] + 1 / next);
  return harmonics[n];
}
