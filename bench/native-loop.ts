import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compileGame } from '../shared/game/game.js';
import type { Route } from '../shared/game/request.js';
import type { Scenario } from '../shared/game/scenario.js';
import { execute } from './processes.js';

const SOURCE = fileURLToPath(new URL('loop.cpp', import.meta.url));
const SEED = 1;

/** The seconds that loop.cpp takes for the dynamics of a mesh at alpha 2. It is built in `folder` on first use. */
export async function nativeLoop(folder: string, scenario: Scenario, steps: number): Promise<number> {
  const program = join(folder, 'loop');
  if (!existsSync(program))
    await execute(process.env.CXX ?? 'c++', ['-O3', '-march=native', '-std=c++17', SOURCE, '-o', program]);
  const { network, costs, players } = compileGame(scenario);
  const rows = [
    [network.nodeCount, costs.length, players.length, Number(network.directed), SEED, steps],
    ...costs.map(({ sigma, terms }, edge) => [network.edgeSource[edge], network.edgeTarget[edge], sigma, terms[0].xi]),
    ...players.map(({ request, weight }) => [(request as Route).source, (request as Route).target, weight]),
  ];
  const { output } = await execute(program, [], { input: rows.map((row) => row.join(' ')).join('\n') });
  return (JSON.parse(output) as { seconds: number }).seconds;
}
