// A selection rule of your own: of the players who would move, the one who pays most goes first.
//
//   gnd run backbone --rule examples/costliest-first.js
//   gnd compare backbone --rules random,examples/costliest-first.js

/** @type {import('gnd-sim').SelectionRule} */
export default function costliestFirst({ players, random }) {
  const willing = players.filter(({ wouldMove }) => wouldMove);
  const most = willing.reduce((highest, { pays }) => Math.max(highest, pays), 0);
  const tied = willing.filter(({ pays }) => pays === most);
  // `random` comes from the run's seed. With Math.random the run could not be repeated.
  return tied[Math.floor(random() * tied.length)];
}
