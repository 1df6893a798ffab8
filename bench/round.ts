import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scenario } from '../shared/game/scenario.js';
import type { Result } from '../shared/results/result.js';
import { mesh } from './mesh.js';
import { nativeLoop } from './native-loop.js';
import { node, peakMemory, type Word } from './processes.js';

export interface Setting {
  /** For scenarios, traces and the C++ loop. */
  folder: string;
  /** The built command that is measured, and that of an earlier release. */
  command: string;
  earlier?: string;
  network?: string;
}

/** One repetition of the benchmark. A timing that several of its measures need is taken once. */
export class Round {
  readonly trace: string;
  private readonly timings = new Map<string, number>();

  constructor(readonly setting: Setting) {
    this.trace = join(setting.folder, 'run.trace');
  }

  get smallNetwork(): string {
    return this.setting.network ?? this.fileOf(mesh(7, 662));
  }

  /** The seconds that the command takes from start to exit. */
  async whole(...words: Word[]): Promise<number> {
    return (await node([this.setting.command, ...words], { isIgnored: true })).seconds;
  }

  fileOf(scenario: Scenario): string {
    const path = join(this.setting.folder, `${scenario.name}-${scenario.edges?.[0].cost?.alpha}.json`);
    if (!existsSync(path)) writeFileSync(path, JSON.stringify(scenario));
    return path;
  }

  /** The seconds that a run's dynamics take. */
  dynamics(scenario: Scenario | string, steps: number, agents: number, ...flags: Word[]): Promise<number> {
    const source = typeof scenario === 'string' ? scenario : this.fileOf(scenario);
    const words = [this.setting.command, 'run', source, '--max-steps', steps, '--agents', agents, ...flags, '--json'];
    return this.once(words, async () => (JSON.parse((await node(words)).output) as Result).seconds.dynamics);
  }

  /** The seconds that the C++ loop's take. */
  loop(scenario: Scenario, steps: number, seeds = 1): Promise<number> {
    return this.once([scenario.name, steps, seeds], () => nativeLoop(this.setting.folder, scenario, steps, seeds));
  }

  /** The peak memory of the command, whose output may go `into` a file. */
  peak(words: Word[], into?: string): ReturnType<typeof peakMemory> {
    return peakMemory([this.setting.command, ...words], into);
  }

  private async once(words: Word[], time: () => Promise<number>): Promise<number> {
    const key = words.join(' ');
    const seconds = this.timings.get(key) ?? (await time());
    this.timings.set(key, seconds);
    return seconds;
  }
}
