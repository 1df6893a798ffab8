import { join } from 'node:path';
import { loadScenario } from '../scenarios/load.js';
import type { Scenario } from '../shared/game/scenario.js';
import { formatNumber } from '../shared/util/numbers.js';
import { mesh, withArcs } from './mesh.js';
import { node, startEmptyProcesses, type Word } from './processes.js';
import type { Round } from './round.js';
import { trafficPerMove } from './traffic.js';

const TO_EQUILIBRIUM = 1e9;
const TREES = 'grid:size=16:players=300:type=connect:terminals=6';
const GEOMETRIC = 'geometric:size=40:players=200';
const STUDY = `compare ${GEOMETRIC} --instances 30 --vary alpha=1.5,2,3 --vary sigma-scale=0.25..4:x2 --json`;
/** Enough for the C++ loop's mean to be good to a few percent. */
const LOOP_SEEDS = 200;

export interface Measure {
  name: string;
  /** What each of its figures is: a ratio of times or a size, so that less is better. */
  labels: string[];
  /** It hardly varies, so it is taken once. */
  isSteady?: boolean;
  /** It is set against an earlier release. */
  needsEarlier?: boolean;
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

const spell = (flags: Word[] = []): string => (flags.length > 0 ? `, \`${flags.join(' ')}\`` : '');

function describe({ players, steps, alpha, arcs, flags }: Routes): string {
  const what = `${formatNumber(players)} routes${arcs ? ' over arcs' : ''}${alpha ? ` at alpha ${alpha}` : ''}`;
  return `${what}, ${formatNumber(steps)} steps${spell(flags)}`;
}

const play = (round: Round, routes: Routes, agents: number): Promise<number> =>
  round.dynamics(scenarioOf(routes), routes.steps, agents, ...(routes.flags ?? []));

const overLoop = (name: string, routes: Routes, agents = 0): Measure => ({
  name,
  labels: [`${describe(routes)}, ${agents ? `\`--agents ${agents}\`` : 'one process'}: time over the C++ loop's`],
  async take(round) {
    return [
      (await play(round, routes, agents)) / (await round.loop(scenarioOf({ ...routes, alpha: 2 }), routes.steps)),
    ];
  },
});

const routesOn = (name: string, routes: Routes, agents: number): Measure => ({
  name,
  labels: [`${describe(routes)}: time on ${agents} agents over that on 1`],
  take: async (round) => [(await play(round, routes, agents)) / (await play(round, routes, 1))],
});

const treesOn = (name: string, agents: number, ...flags: Word[]): Measure => ({
  name,
  labels: [`trees, 2,000 steps${spell(flags)}: time on ${agents} agents over that on 1`],
  take: async (round) => [
    (await round.dynamics(TREES, 2000, agents, ...flags)) / (await round.dynamics(TREES, 2000, 1, ...flags)),
  ],
});

const overFlags = (name: string, routes: Routes, flags: Word[]): Measure => ({
  name,
  labels: [`${describe(routes)}, one process: time over that with \`${flags.join(' ')}\``],
  take: async (round) => [(await play(round, routes, 0)) / (await play(round, { ...routes, flags }, 0))],
});

const smallRuns = (name: string, source: string, seeds: number): Measure => ({
  name,
  labels: [`\`gnd compare ${source} --seeds ${seeds} --jobs 1\`, start to exit: time for a run over the C++ loop's`],
  async take(round) {
    const seconds = await round.whole('compare', source, '--seeds', seeds, '--jobs', 1);
    return [seconds / seeds / (await round.loop(await loadScenario(source), TO_EQUILIBRIUM, LOOP_SEEDS))];
  },
});

const overEarlier = (name: string, what: string, line: string): Measure => ({
  name,
  labels: [`${what}, start to exit: time over the earlier release's`],
  needsEarlier: true,
  async take(round) {
    const [{ earlier }, words] = [round.setting, line.split(' ')];
    if (!earlier) throw new Error('this row needs --earlier');
    return [(await round.whole(...words)) / (await node([earlier, ...words], { isIgnored: true })).seconds];
  },
});

const sweepMemory: Measure = {
  name: 'sweep-memory',
  labels: [
    '100,000 runs of `machines:size=3:players=6 --temperature 1000 --max-steps 150`: peak resident MB of `gnd compare --json`',
    'the same: of `gnd report` on that JSON',
    'the same: of `gnd replay` on that JSON',
  ],
  isSteady: true,
  async take(round) {
    const [json, page] = ['sweep.json', 'sweep.html'].map((name) => join(round.setting.folder, name));
    const sweep = 'compare machines:size=3:players=6 --temperature 1000 --max-steps 150 --seeds 100000 --json';
    const peaks = [
      await round.peak(sweep.split(' '), json),
      await round.peak(['report', json, '-o', page]),
      await round.peak(['replay', json]),
    ];
    return peaks.map(({ command }) => command);
  },
};

const million: Measure = {
  name: 'million',
  labels: [
    '1,000,000 routes, 100,000 steps, one process, `--json`, start to exit: time over that of 100,000 routes',
    'the same: peak resident MB',
  ],
  async take(round) {
    const whole = (players: number): ReturnType<Round['peak']> =>
      round.peak(['run', round.fileOf(scenarioOf({ players })), '--max-steps', 100_000, '--agents', 0, '--json']);
    const [many, fewer] = [await whole(1_000_000), await whole(100_000)];
    return [many.seconds / fewer.seconds, many.command];
  },
};

const replay: Measure = {
  name: 'replay',
  labels: ["`gnd replay` of 10,000 routes to equilibrium, start to exit: time over that of the C++ loop's playing it"],
  async take(round) {
    const scenario = scenarioOf({ players: 10_000 });
    await round.dynamics(scenario, TO_EQUILIBRIUM, 0, '--trace', round.trace, '--force');
    return [(await round.whole('replay', round.trace)) / (await round.loop(scenario, TO_EQUILIBRIUM))];
  },
};

const start: Measure = {
  name: 'start',
  labels: ['small network, 256 processes, start to exit: time over starting 256 empty Node processes'],
  take: async (round) => [
    (await round.whole('run', round.smallNetwork, '--agents', 256)) / (await startEmptyProcesses(256)),
  ],
};

const agentMemory: Measure = {
  name: 'agent-memory',
  labels: ['small network, `--agents 4`: peak resident MB of an agent'],
  isSteady: true,
  take: async (round) => [(await round.peak(['run', round.smallNetwork, '--agents', 4])).agent],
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
      (await round.peak([...words, '--force', '--max-steps', steps])).command;
    return [await peak(200_000), await peak(800_000)];
  },
};

const traffic = (agents: number): Measure => ({
  name: `traffic-${agents}`,
  labels: [`small network, ${agents} processes: messages per move`, 'the same: bytes per move'],
  async take({ smallNetwork }) {
    return trafficPerMove(await loadScenario(smallNetwork), agents, TO_EQUILIBRIUM);
  },
});

const ROUTES = { players: 10_000, steps: 100_000 };
const latency = (milliseconds: number): Word[] => ['--rule', 'async', '--latency', milliseconds];

export const MEASURES: readonly Measure[] = [
  smallRuns('sweep-backbone', 'backbone', 2000),
  smallRuns('sweep-geometric', GEOMETRIC, 400),
  overEarlier('sweep-study', "the README's sweep of 450 runs", STUDY),
  sweepMemory,
  overEarlier('first-run', '`gnd run backbone`', 'run backbone'),
  overLoop('players', { players: 100_000, steps: 50_000 }),
  overLoop('proportional', { players: 5000, steps: 50_000, flags: ['--sharing', 'proportional'] }),
  overLoop('arcs', { players: 5000, steps: 50_000, arcs: true }),
  overLoop('real', { players: 5000, steps: 50_000, alpha: 2.5 }),
  overLoop('alpha-2.5', { players: 5000, steps: 5000, alpha: 2.5 }),
  overLoop('alpha-3', { players: 5000, steps: 5000, alpha: 3 }),
  million,
  replay,
  overLoop('agents-1', ROUTES, 1),
  overLoop('agents-2', { ...ROUTES, steps: 200_000 }, 2),
  routesOn('agents-8', ROUTES, 8),
  routesOn('delay', { ...ROUTES, flags: ['--delay', 200] }, 2),
  treesOn('trees-2', 2),
  treesOn('trees-8', 8),
  routesOn('real-8', { players: 2000, steps: 1500, alpha: 2.5 }, 8),
  treesOn('latency-trees-2', 2, ...latency(170)),
  treesOn('latency-trees-8', 8, ...latency(170)),
  routesOn('latency-routes', { ...ROUTES, flags: latency(50) }, 2),
  overFlags('spread', { ...ROUTES, flags: [...latency(50), '--latency-spread', 0.5] }, latency(50)),
  overFlags('jitter', { ...ROUTES, steps: 20_000, flags: ['--delay', 500, '--jitter', 1000] }, ['--delay', 1000]),
  start,
  agentMemory,
  coordinatorMemory,
  ...[2, 16, 256].map(traffic),
];
