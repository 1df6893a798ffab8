import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mesh } from './mesh.js';
import { dynamics, execute, gnd, peakMemory, startEmptyProcesses } from './processes.js';
import { trafficPerMove } from './traffic.js';

const SIDE = 32;
const TO_EQUILIBRIUM = 1e9;

export interface Setting {
  /** For scenarios and traces. */
  folder: string;
  /** A script with the usage `SCRIPT native|networkx SCENARIO STEPS`, that prints JSON with `seconds`. */
  baseline: string | undefined;
  python: string;
  /** The small network for the start-up and memory measures. */
  network: string | undefined;
}

export interface Measure {
  name: string;
  /** What each of its figures is. */
  labels: string[];
  take(): Promise<number[]>;
}

export function measuresOf({ folder, baseline, python, network }: Setting): Measure[] {
  const meshFile = (players: number, alpha = 2, side = SIDE): string => {
    const path = join(folder, `mesh-${side}-${players}-${alpha}.json`);
    if (!existsSync(path)) writeFileSync(path, JSON.stringify(mesh(side, players, alpha)));
    return path;
  };
  const loop = async (script: string, kind: string, players: number, steps: number): Promise<number> => {
    const { output } = await execute(python, [script, kind, meshFile(players), steps]);
    return (JSON.parse(output) as { seconds: number }).seconds;
  };
  const yardstick = (players: number, steps: number): Promise<number> =>
    baseline ? loop(baseline, 'native', players, steps) : dynamics(meshFile(players), steps, 0);
  const against = baseline ? "the C++ loop's" : "--agents 0's at alpha 2";
  const small = (): string => network ?? meshFile(662, 2, 7);
  const trace = join(folder, 'run.trace');

  const speed = (steps: number, agents: number): Measure => ({
    name: `agents-${agents}`,
    labels: [`10000 players, ${steps} steps, --agents ${agents}: speed over ${against}`],
    take: async () => [(await yardstick(10_000, steps)) / (await dynamics(meshFile(10_000), steps, agents))],
  });
  const time = (name: string, players: number, alpha: number, steps: number): Measure => ({
    name,
    labels: [`${players} players, alpha ${alpha}, ${steps} steps, --agents 0: time over ${against}`],
    take: async () => [(await dynamics(meshFile(players, alpha), steps, 0)) / (await yardstick(players, steps))],
  });
  const networkx = (script: string): Measure => ({
    name: 'networkx',
    labels: ["1000 players, 5000 steps, --agents 1: speed over the NetworkX script's"],
    take: async () => [(await loop(script, 'networkx', 1000, 5000)) / (await dynamics(meshFile(1000), 5000, 1))],
  });
  const traffic = (agents: number): Measure => ({
    name: `traffic-${agents}`,
    labels: ['messages per move', 'bytes per move', 'moves per second'].map(
      (what) => `small network, ${agents} processes: ${what}`,
    ),
    async take() {
      const { loadScenario } = await import('../scenarios/load.js');
      return trafficPerMove(await loadScenario(small()), agents, TO_EQUILIBRIUM);
    },
  });
  const coordinatorMemory = async (steps: number): Promise<number> =>
    (await peakMemory(['run', meshFile(100_000), '--max-steps', steps, '--agents', 1, '--trace', trace, '--force']))
      .coordinator;

  return [
    speed(100_000, 1),
    speed(200_000, 2),
    time('players', 100_000, 2, 50_000),
    time('alpha-3', 5000, 3, 5000),
    time('alpha-2.5', 5000, 2.5, 5000),
    ...(baseline ? [networkx(baseline)] : []),
    {
      name: 'start',
      labels: ['small network, 256 processes, start to result: time over starting 256 empty Node processes'],
      take: async () => [(await gnd(['run', small(), '--agents', 256])).seconds / (await startEmptyProcesses(256))],
    },
    {
      name: 'agent-memory',
      labels: ['small network, --agents 4: peak resident MB of an agent'],
      take: async () => [(await peakMemory(['run', small(), '--agents', 4])).agent],
    },
    {
      name: 'coordinator-memory',
      labels: [200_000, 800_000].map(
        (steps) => `100000 players, tracing, ${steps} steps: peak resident MB of the coordinator`,
      ),
      take: async () => [await coordinatorMemory(200_000), await coordinatorMemory(800_000)],
    },
    {
      name: 'replay',
      labels: [`10000 players to equilibrium, gnd replay from start to exit: speed over ${against} playing it`],
      async take() {
        await gnd(['run', meshFile(10_000), '--agents', 0, '--trace', trace, '--force']);
        return [(await yardstick(10_000, TO_EQUILIBRIUM)) / (await gnd(['replay', trace])).seconds];
      },
    },
    ...[2, 16, 256].map(traffic),
  ];
}
