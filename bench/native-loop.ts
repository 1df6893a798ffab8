import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileGame } from '../shared/game/game.js';
import type { Route } from '../shared/game/request.js';
import type { Scenario } from '../shared/game/scenario.js';
import { execute } from './processes.js';

const SOURCE = fileURLToPath(new URL('loop.cpp', import.meta.url));

/** The mean seconds that loop.cpp's dynamics take on routes at alpha 2, over some seeds. It is built in `folder` on first use. */
export async function nativeLoop(folder: string, scenario: Scenario, steps: number, seeds = 1): Promise<number> {
  const program = join(folder, 'loop');
  if (!existsSync(program))
    await execute(process.env.CXX ?? 'c++', ['-O3', '-march=native', '-std=c++17', SOURCE, '-o', program]);
  const { network, costs, players } = compileGame(scenario);
  const rows = [
    ...costs.map(({ sigma, terms }, edge) => [network.edgeSource[edge], network.edgeTarget[edge], sigma, terms[0].xi]),
    ...players.map(({ request, weight }) => [(request as Route).source, (request as Route).target, weight]),
  ];
  let seconds = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    const head = [network.nodeCount, costs.length, players.length, Number(network.directed), seed, steps];
    const { output } = await execute(program, [], { input: [head, ...rows].map((row) => row.join(' ')).join('\n') });
    seconds += (JSON.parse(output) as { seconds: number }).seconds;
  }
  return seconds / seeds;
}
