// npm run simulate -- [SCHEDULES [FIRST_SEED]]: more of the seeded simulation than the tests run.
import { checkSchedule } from '../test/simulation/schedule.js';

const [count = 500, first = 1] = process.argv.slice(2).map(Number);
if (![count, first].every((value) => Number.isSafeInteger(value) && value > 0)) {
  console.error('Usage: npm run simulate -- [SCHEDULES [FIRST_SEED]], both whole numbers above 0.');
  process.exit(2);
}

const totals = { failures: 0, moves: 0, mishaps: 0 };
for (let seed = first; seed < first + count; seed++) {
  try {
    const { result, mishaps } = await checkSchedule(seed);
    totals.moves += result.moves;
    totals.mishaps += mishaps.length;
  } catch (error) {
    totals.failures++;
    console.error(count === 1 ? error : error.message);
  }
}
console.log(`${totals.failures} of ${count} schedules failed, in ${totals.moves} moves and ${totals.mishaps} mishaps.`);
process.exitCode = totals.failures > 0 ? 1 : 0;
