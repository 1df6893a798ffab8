import { spawn, type ChildProcess } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { SOUND_LIFE_MS } from '../../shared/protocol/messages.js';
import type { ModuleFile } from '../../shared/run/modules.js';
import { RunError } from '../../shared/util/errors.js';
import { printable, quote, type OnNote } from '../../shared/util/text.js';

const DEATHS_IN_A_ROW = 5;
const TICKS_TO_JOIN = 10;
const CROWD_PER_CORE = 16;
const ERROR_TAIL = 2000;

interface LauncherConfig {
  count: number;
  /** The built agent program. */
  agentFile: string;
  url: string;
  token: string;
  /** The user's own. What they print is passed on to standard error. */
  modules: readonly ModuleFile[];
  /** Changes whenever play gets further. */
  progress(): number;
  onNote?: OnNote;
  onFailure(error: RunError): void;
}

interface Launch {
  child: ChildProcess;
  /** Seconds that it has taken to join; undefined once it has. */
  ticks: number | undefined;
  gone: Promise<void>;
  /** Why the run gave it up, as a clause. */
  loss?: string;
}

/** Starts agent processes, and a replacement for each one that is lost. */
export class Launcher {
  private readonly running = new Map<string, Launch>();
  /** For each process yet to start, how many have died in a row in its place. */
  private readonly queue: number[];
  private readonly ticker = setInterval(() => this.tick(), 1000);
  private starting = 0;
  private launched = 0;
  private isStopped = false;

  constructor(private readonly config: LauncherConfig) {
    this.queue = Array<number>(config.count).fill(0);
    this.launchWaiting();
  }

  joined(name: string): void {
    const launch = this.running.get(name);
    if (launch?.ticks === undefined) return;
    launch.ticks = undefined;
    this.starting--;
    this.launchWaiting();
  }

  /** The process may be frozen, so it is not asked. */
  lost(name: string, reason: string): void {
    const launch = this.running.get(name);
    if (!launch) return;
    launch.loss ??= reason;
    launch.child.kill('SIGKILL');
  }

  /** Undefined if the agent is not one of these. */
  kill(name: string): boolean | undefined {
    return this.running.get(name)?.child.kill('SIGKILL');
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearInterval(this.ticker);
    for (const { child } of this.running.values()) child.kill('SIGKILL');
    await Promise.all([...this.running.values()].map(({ gone }) => gone));
  }

  private tick(): void {
    for (const [name, launch] of this.running)
      if (launch.ticks !== undefined && ++launch.ticks > TICKS_TO_JOIN)
        this.lost(name, `it did not join within ${TICKS_TO_JOIN} seconds`);
  }

  /** A few at a time, so that each gets enough of the machine to join promptly. */
  private launchWaiting(): void {
    while (!this.isStopped && this.queue.length > 0 && this.starting < 2 * availableParallelism()) {
      this.launch(this.queue.pop() as number);
    }
  }

  private launch(deathsBefore: number): void {
    const { count, agentFile, url, token, modules, progress } = this.config;
    const hasModules = modules.length > 0;
    const name = `local-${++this.launched}`;
    const [bornAt, progressAtBirth] = [Date.now(), progress()];
    const isCrowd = count > CROWD_PER_CORE * availableParallelism();
    // A crowd has no cores to spare for helper threads. Extra certificates can double Node's start, and loopback needs none.
    const program = [agentFile, url, name, ...(hasModules ? [JSON.stringify(modules)] : isCrowd ? ['crowded'] : [])];
    const words = isCrowd ? ['--v8-pool-size=1', ...program] : program;
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, GND_TOKEN: token };
    const child = spawn(process.execPath, words, { env, stdio: ['ignore', hasModules ? 'pipe' : 'ignore', 'pipe'] });
    if (hasModules)
      for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => process.stderr.write(text));
    let said = '';
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (said = (said + text).slice(-ERROR_TAIL)));
    const ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`could not start (${error.message})`));
      child.on('close', (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`),
      );
    });
    const gone = ended.then((how) => {
      const wasSound = Date.now() - bornAt > SOUND_LIFE_MS && progress() !== progressAtBirth;
      this.replace(name, wasSound ? 1 : deathsBefore + 1, how, said.trim());
    });
    this.starting++;
    this.running.set(name, { child, ticks: 0, gone });
  }

  private replace(name: string, deaths: number, how: string, said: string): void {
    const { ticks, loss } = this.running.get(name) as Launch;
    if (ticks !== undefined) this.starting--;
    this.running.delete(name);
    if (this.isStopped) return;
    if (deaths === DEATHS_IN_A_ROW) {
      const words = said && `, and said:\n${said.split('\n').map(printable).join('\n')}`;
      return this.config.onFailure(
        new RunError(
          `An agent process died ${deaths} times in a row. The last one ${how}${loss ? ` (${loss})` : ''}${words || '.'}`,
        ),
      );
    }
    this.config.onNote?.(`The process of ${quote(name)} ${how}. Starting a replacement.`);
    this.queue.push(deaths);
    this.launchWaiting();
  }
}
