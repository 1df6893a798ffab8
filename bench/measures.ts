import type { Scenario } from '../shared/game/scenario.js';
import { formatNumber } from '../shared/util/numbers.js';
import { mesh, withArcs } from './mesh.js';
import { gnd, peakMemory, startEmptyProcesses, type Word } from './processes.js';
import type { Round } from './round.js';
import { trafficPerMove } from './traffic.js';

const TO_EQUILIBRIUM = 1e9;
const TREES = 'grid:size=16:players=300:type=connect:terminals=6';

export interface Measure {
  name: string;
  /** What each of its figures is. */
  labels: string[];
  /** It hardly varies, so it is taken once. */
  isSteady?: boolean;
  take(round: Round): Promise<number[]>;
}

/** Play on a mesh of routes. */
interface Routes {
  players: number;
  steps: number;
  alpha?: number;
  arcs?: boolean;
  flags?: Word[];
}

function scenarioOf({ players, alpha, arcs }: Omit<Routes, 'steps'>): Scenario {
  const scenario = mesh(32, players, alpha);
  return arcs ? withArcs(scenario) : scenario;
}

function describe({ players, steps, alpha, arcs, flags }: Routes): string {
  const what = `${formatNumber(players)} routes${arcs ? ' over arcs' : ''}${alpha ? ` at alpha ${alpha}` : ''}`;
  return `${what}, ${formatNumber(steps)} steps${flags ? `, \`${flags.join(' ')}\`` : ''}`;
}

const play = (round: Round, routes: Routes, agents: number): Promise<number> =>
  round.dynamics(scenarioOf(routes), routes.steps, agents, ...(routes.flags ?? []));

async function timeOverLoop(round: Round, routes: Routes, agents: number): Promise<number> {
  return (await play(round, routes, agents)) / (await round.loop(scenarioOf({ ...routes, alpha: 2 }), routes.steps));
}

const speed = (routes: Routes, agents: number): Measure => ({
  name: `agents-${agents}`,
  labels: [`${describe(routes)}, \`--agents ${agents}\`: speed over the C++ loop's`],
  take: async (round) => [1 / (await timeOverLoop(round, routes, agents))],
});

const oneProcess = (name: string, routes: Routes): Measure => ({
  name,
  labels: [`${describe(routes)}, one process: time over the C++ loop's`],
  take: async (round) => [await timeOverLoop(round, routes, 0)],
});

const routesOn = (name: string, routes: Routes, agents: number): Measure => ({
  name,
  labels: [`${describe(routes)}: time on ${agents} agents over that on 1`],
  take: async (round) => [(await play(round, routes, agents)) / (await play(round, routes, 1))],
});

const treesOn = (agents: number): Measure => ({
  name: `trees-${agents}`,
  labels: [`trees, 2,000 steps: time on ${agents} agents over that on 1`],
  take: async (round) => [(await round.dynamics(TREES, 2000, agents)) / (await round.dynamics(TREES, 2000, 1))],
});

const million: Measure = {
  name: 'million',
  labels: [
    '1,000,000 routes, 100,000 steps, one process, `--json`, start to exit: time over that of 100,000 routes',
    'the same: peak resident MB',
  ],
  async take(round) {
    const whole = (players: number): ReturnType<typeof peakMemory> =>
      peakMemory(['run', round.fileOf(scenarioOf({ players })), '--max-steps', 100_000, '--agents', 0, '--json']);
    const [many, fewer] = [await whole(1_000_000), await whole(100_000)];
    return [many.seconds / fewer.seconds, many.coordinator];
  },
};

const replay: Measure = {
  name: 'replay',
  labels: ["`gnd replay` of 10,000 routes to equilibrium, start to exit: speed over the C++ loop's playing it"],
  async take(round) {
    const scenario = scenarioOf({ players: 10_000 });
    await round.dynamics(scenario, TO_EQUILIBRIUM, 0, '--trace', round.trace, '--force');
    return [(await round.loop(scenario, TO_EQUILIBRIUM)) / (await gnd(['replay', round.trace])).seconds];
  },
};

const start: Measure = {
  name: 'start',
  labels: ['small network, 256 processes, start to exit: time over starting 256 empty Node processes'],
  take: async ({ smallNetwork }) => [
    (await gnd(['run', smallNetwork, '--agents', 256])).seconds / (await startEmptyProcesses(256)),
  ],
};

const agentMemory: Measure = {
  name: 'agent-memory',
  labels: ['small network, `--agents 4`: peak resident MB of an agent'],
  isSteady: true,
  take: async ({ smallNetwork }) => [(await peakMemory(['run', smallNetwork, '--agents', 4])).agent],
};

const coordinatorMemory: Measure = {
  name: 'coordinator-memory',
  labels: [
    '100,000 routes, 200,000 steps, tracing: peak resident MB of the coordinator',
    'the same over 800,000 steps',
  ],
  isSteady: true,
  async take(round) {
    const words = ['run', round.fileOf(scenarioOf({ players: 100_000 })), '--agents', 1, '--trace', round.trace];
    const peak = async (steps: number): Promise<number> =>
      (await peakMemory([...words, '--force', '--max-steps', steps])).coordinator;
    return [await peak(200_000), await peak(800_000)];
  },
};

const traffic = (agents: number): Measure => ({
  name: `traffic-${agents}`,
  labels: [
    `small network, ${agents} processes: messages per move`,
    'the same: bytes per move',
    'the same: moves per second',
  ],
  async take({ smallNetwork }) {
    const { loadScenario } = await import('../scenarios/load.js');
    return trafficPerMove(await loadScenario(smallNetwork), agents, TO_EQUILIBRIUM);
  },
});

export const MEASURES: readonly Measure[] = [
  oneProcess('players', { players: 100_000, steps: 50_000 }),
  oneProcess('proportional', { players: 5000, steps: 50_000, flags: ['--sharing', 'proportional'] }),
  oneProcess('arcs', { players: 5000, steps: 50_000, arcs: true }),
  oneProcess('real', { players: 5000, steps: 50_000, alpha: 2.5 }),
  oneProcess('alpha-2.5', { players: 5000, steps: 5000, alpha: 2.5 }),
  oneProcess('alpha-3', { players: 5000, steps: 5000, alpha: 3 }),
  million,
  replay,
  speed({ players: 10_000, steps: 100_000 }, 1),
  speed({ players: 10_000, steps: 200_000 }, 2),
  routesOn('agents-8', { players: 10_000, steps: 100_000 }, 8),
  routesOn('delay', { players: 10_000, steps: 100_000, flags: ['--delay', 200] }, 2),
  treesOn(2),
  treesOn(8),
  routesOn('real-8', { players: 2000, steps: 1500, alpha: 2.5 }, 8),
  start,
  agentMemory,
  coordinatorMemory,
  ...[2, 16, 256].map(traffic),
];
