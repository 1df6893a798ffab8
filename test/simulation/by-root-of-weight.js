// A user's sharing, under which each pays in proportion to the square root of its weight.
const sum = (values) => values.reduce((total, value) => total + value, 0);

export default ({ weight, others, cost }) =>
  (cost(weight + sum(others)) * Math.sqrt(weight)) / sum([weight, ...others].map(Math.sqrt));
