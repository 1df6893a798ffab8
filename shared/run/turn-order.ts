import { randomIndex, legacyStream, shuffled } from '../numeric/random.js';

/** The player whose turn it is at a step. Steps count from 1. */
export type TurnOrder = (step: number) => number;

const RANDOM_BLOCK = 1024;
const STEPS_KEPT = 16384;

/** An order drawn block by block, so that a process can start at any step. */
function inBlocks(size: number, draw: (block: number) => number[]): TurnOrder {
  const slots = Math.ceil(STEPS_KEPT / size) + 1;
  const kept: { block: number; players: number[] }[] = [];
  let first = -size;
  let players: number[] = [];
  return (step) => {
    if (step < first || step >= first + size) {
      const block = Math.floor((step - 1) / size);
      if (kept[block % slots]?.block !== block) kept[block % slots] = { block, players: draw(block) };
      first = block * size + 1;
      players = kept[block % slots].players;
    }
    return players[step - first];
  };
}

export function randomOrder(seed: string, players: number): TurnOrder {
  return inBlocks(RANDOM_BLOCK, (block) => {
    const random = legacyStream(seed, 'turns', block);
    const drawn = new Array<number>(RANDOM_BLOCK);
    for (let turn = 0; turn < RANDOM_BLOCK; turn++) drawn[turn] = randomIndex(random, players);
    return drawn;
  });
}

export function roundRobinOrder(_: string, players: number): TurnOrder {
  return (step) => (step - 1) % players;
}

export function shuffledOrder(seed: string, players: number): TurnOrder {
  return inBlocks(players, (round) => shuffled(legacyStream(seed, 'shuffle', round), [...Array(players).keys()]));
}
