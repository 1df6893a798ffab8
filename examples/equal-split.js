// A sharing of your own: the users of a resource split its cost equally, whatever their weights.
//
//   gnd run backbone --sharing examples/equal-split.js
//   gnd compare backbone --sharing shapley,examples/equal-split.js

/** @type {import('gnd-sim').OwnSharing} */
export default function equalSplit({ weight, others, cost }) {
  const load = others.reduce((sum, other) => sum + other, weight);
  return cost(load) / (others.length + 1);
}
