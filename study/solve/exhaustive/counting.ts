// Counts of profiles. Each is exact below 2^53, rounded above, and Infinity past the largest double.

export function binomial(all: number, chosen: number): number {
  let count = 1;
  for (let taken = 1; taken <= Math.min(chosen, all - chosen) && count < Infinity; taken++) {
    // Dividing first keeps every term within the result, and the remainder's part is whole too.
    const rest = count <= Number.MAX_SAFE_INTEGER ? count % taken : 0;
    count = ((count - rest) / taken) * (all - taken + 1) + (rest * (all - taken + 1)) / taken;
  }
  return count;
}

/** In how many ways interchangeable players can be spread over replies. */
export function spreadsOf(players: number, replies: number): number {
  return binomial(players + replies - 1, players);
}

/** In how many ways named players can fill parties of these sizes. */
export function arrangementsOf(parties: Iterable<{ readonly size: number }>): number {
  let [count, players] = [1, 0];
  for (const { size } of parties) count *= binomial((players += size), size);
  return count;
}

/** As a solution holds a count, since JSON has no Infinity. */
export function countOrNull(count: number): number | null {
  return count < Infinity ? count : null;
}
