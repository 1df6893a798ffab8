import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../shared/game/scenario.js';
import type { Result } from '../shared/results/result.js';
import { mesh } from './mesh.js';
import { nativeLoop } from './native-loop.js';
import { gnd, type Word } from './processes.js';

/** One repetition of the benchmark. A timing that several of its measures need is taken once. */
export class Round {
  readonly trace: string;
  private readonly timings = new Map<string, number>();

  /** The folder is for scenarios, traces and the C++ loop. */
  constructor(
    private readonly folder: string,
    private readonly network: string | undefined,
  ) {
    this.trace = join(folder, 'run.trace');
  }

  get smallNetwork(): string {
    return this.network ?? this.fileOf(mesh(7, 662));
  }

  fileOf(scenario: Scenario): string {
    const path = join(this.folder, `${scenario.name}-${scenario.edges?.[0].cost?.alpha}.json`);
    if (!existsSync(path)) writeFileSync(path, JSON.stringify(scenario));
    return path;
  }

  /** The seconds that a run's dynamics take. */
  dynamics(scenario: Scenario | string, steps: number, agents: number, ...flags: Word[]): Promise<number> {
    const source = typeof scenario === 'string' ? scenario : this.fileOf(scenario);
    const words = ['run', source, '--max-steps', steps, '--agents', agents, ...flags, '--json'];
    return this.once(words, async () => (JSON.parse((await gnd(words)).output) as Result).seconds.dynamics);
  }

  /** The seconds that the C++ loop's take. */
  loop(scenario: Scenario, steps: number): Promise<number> {
    return this.once([scenario.name, steps], () => nativeLoop(this.folder, scenario, steps));
  }

  private async once(words: Word[], time: () => Promise<number>): Promise<number> {
    const key = words.join(' ');
    const seconds = this.timings.get(key) ?? (await time());
    this.timings.set(key, seconds);
    return seconds;
  }
}
