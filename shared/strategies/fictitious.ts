import type { Strategy } from './strategy.js';

type Means = Record<string, [mean: number, turns: number]>;

/** It responds to the mean of the tolls that it has seen. Each resource counts its own turns, since phases may close it. */
export const choose: Strategy<Means> = ({ tolls, memory }) => {
  const means = Object.entries(tolls).map(([id, toll]): [string, Means[string]] => {
    const [mean, turns] = memory && Object.hasOwn(memory, id) ? memory[id] : [0, 0];
    return [id, [mean + (toll - mean) / (turns + 1), turns + 1]];
  });
  return {
    tolls: Object.fromEntries(means.map(([id, [mean]]) => [id, mean])),
    memory: { ...memory, ...Object.fromEntries(means) },
  };
};
