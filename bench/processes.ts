import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync, readdirSync, readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';

/** This checkout's command. */
export const GND = fileURLToPath(new URL('../dist/gnd.js', import.meta.url));

export type Word = string | number;

export interface Finished {
  output: string;
  /** From start to exit. */
  seconds: number;
}

interface Handling {
  input?: string;
  /** Its output is not kept in memory. It goes `into` a file, or nowhere. */
  isIgnored?: boolean;
  into?: string;
  onStart?(pid: number): void;
}

export async function execute(command: string, words: Word[], handling: Handling = {}): Promise<Finished> {
  const began = performance.now();
  const child = spawn(command, words.map(String));
  const said = { stdout: '', stderr: '' };
  child.stdin.end(handling.input);
  const saved = handling.into ? pipeline(child.stdout, createWriteStream(handling.into)) : child.stdout.resume();
  for (const name of handling.isIgnored ? (['stderr'] as const) : (['stdout', 'stderr'] as const))
    child[name].setEncoding('utf8').on('data', (text: string) => (said[name] += text));
  if (child.pid) handling.onStart?.(child.pid);
  const [[status]] = await Promise.all([once(child, 'close'), saved]);
  if (status !== 0) throw new Error(`${command} ${words.join(' ')} failed:\n${said.stderr}`);
  return { output: said.stdout, seconds: (performance.now() - began) / 1000 };
}

/** The first word is a built command, such as `GND`. */
export const node = (words: Word[], handling?: Handling): Promise<Finished> =>
  execute(process.execPath, words, handling);

export async function startEmptyProcesses(count: number): Promise<number> {
  const began = performance.now();
  await Promise.all(
    Array.from({ length: count }, () => once(spawn(process.execPath, ['-e', ''], { stdio: 'ignore' }), 'exit')),
  );
  return (performance.now() - began) / 1000;
}

/** Empty once the process has gone. */
function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** Linux lists them under the thread that started them. */
function childrenOf(pid: number): string[] {
  const threads = existsSync(`/proc/${pid}`) ? readdirSync(`/proc/${pid}/task`) : [];
  return threads.flatMap((thread) => readProc(`${pid}/task/${thread}/children`).match(/\d+/g) ?? []);
}

/** The peak resident megabytes of a command, and of its largest agent, and how long it took. Linux only. */
export async function peakMemory(
  words: Word[],
  into?: string,
): Promise<{ command: number; agent: number; seconds: number }> {
  const peakOf = (pid: Word): number =>
    (Number(/VmHWM:\s*(\d+)/.exec(readProc(`${pid}/status`))?.[1] ?? 0) * 1024) / 1e6;
  const peaks = { command: 0, agent: 0 };
  let timer: NodeJS.Timeout | undefined;
  const sample = (pid: number): void => {
    // Between fork and exec, a child still shows its parent's memory.
    const agents = childrenOf(pid).filter((child) => readProc(`${child}/cmdline`).includes('agent.cjs'));
    peaks.command = Math.max(peaks.command, peakOf(pid));
    peaks.agent = Math.max(peaks.agent, ...agents.map(peakOf));
  };
  const onStart = (pid: number): void => void (timer = setInterval(sample, 5, pid));
  const { seconds } = await node(words, { onStart, isIgnored: true, into }).finally(() => clearInterval(timer));
  return { ...peaks, seconds };
}
