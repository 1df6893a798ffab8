import { Worker, type MessagePort } from 'node:worker_threads';
import type { Ask, Setup } from '../../shared/protocol/messages.js';
import { agentFilesOf, isPythonPath, type ModuleFile, type UserModule } from '../../shared/run/modules.js';
import { RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { hostHere, type AnswerSink, type HostedAgent } from '../host.js';

const TO_END_PYTHON_MS = 200;

/** What an agent's thread is given. It loads the modules itself. */
export interface ThreadData {
  modules: ModuleFile[];
}

/** Runs an agent on a thread of its own. `agentFile` is the built agent program. */
export function hostInThread(sink: AnswerSink, modules: readonly ModuleFile[], agentFile: string): HostedAgent {
  const workerData: ThreadData = { modules: agentFilesOf(modules) };
  const worker = new Worker(agentFile, { workerData, execArgv: [] });
  worker.on('message', sink.answer);
  const onExit = (status: number): void =>
    sink.fail(
      new RunError(`An agent's thread ended early, with status ${status}. Does a module of yours call process.exit?`),
    );
  worker.on('exit', onExit).on('error', () => worker.off('exit', onExit));
  worker.on('error', (error) => sink.fail(failureOf(error, modules)));
  return {
    hear: (message) => worker.postMessage(message),
    stop() {
      worker.off('message', sink.answer).off('exit', onExit);
      if (!modules.some(({ path }) => isPythonPath(path))) return void worker.terminate();
      // Only the thread that started a process can collect it. It would stay in the system's table until this one ends.
      worker.postMessage(null);
      setTimeout(() => void worker.terminate(), TO_END_PYTHON_MS).unref();
    },
  };
}

/** An error loses its class between threads. One from a module's own timer or promise has its hash in the stack. */
function failureOf(error: unknown, modules: readonly ModuleFile[]): unknown {
  if (!(error instanceof Error)) return error;
  if (error.name === 'RunError') return new RunError(error.message);
  const own = modules.find(({ hashes }) => error.stack?.includes(`?${hashes[0]}:`));
  return own ? new RunError(`The ${own.role} ${quote(own.path)} failed outside its answer: ${error.message}`) : error;
}

/** The far end of `hostInThread`. */
export async function serveThread({ modules }: ThreadData, port: MessagePort): Promise<void> {
  const sink: AnswerSink = {
    answer: (answer) => port.postMessage(answer),
    fail(error) {
      throw error;
    },
  };
  const host = hostHere(sink, await loadIfAny(modules));
  port.on('message', (message: Setup | Ask | null) => {
    if (message) return host.hear(message);
    host.stop();
    port.close();
  });
}

/** Most agents have no module, and start sooner without the loader. */
async function loadIfAny(files: readonly ModuleFile[]): Promise<UserModule[]> {
  return files.length > 0 ? (await import('../plugins/index.js')).loadModulesToPlay(files) : [];
}
