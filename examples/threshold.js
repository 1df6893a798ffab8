// A player that moves only to save at least a given part of what it pays.
// gnd run backbone --strategy examples/threshold.js --param least=0.05 --max-steps 5000

export const params = { least: 0.1 };

// It moves only for a gain. Play has converged only once no gain is left, however small.
export const improving = true;

/** @type {import('gnd-sim').Strategy<never, typeof params>} */
export default function choose({ pays, best, params }) {
  return pays - best.toll >= params.least * pays ? { reply: best.reply } : null;
}
