import { Worker, type MessagePort } from 'node:worker_threads';
import { agentFilesOf, type ModuleFile, type UserModule } from '../../shared/run/modules.js';
import { RunError } from '../../shared/util/errors.js';
import { hostHere, type AnswerSink, type HostedAgent } from '../host.js';

/** What an agent's thread is given. It loads the modules again, since a function cannot pass between threads. */
export interface ThreadData {
  modules: ModuleFile[];
}

/** Runs an agent on a thread of its own. `agentFile` is the built agent program. */
export function hostInThread(sink: AnswerSink, modules: readonly ModuleFile[], agentFile: string): HostedAgent {
  const workerData: ThreadData = { modules: agentFilesOf(modules) };
  const worker = new Worker(agentFile, { workerData, execArgv: [] });
  worker.on('message', sink.answer);
  // An error loses its class between threads.
  worker.on('error', (error) => sink.fail(error.name === 'RunError' ? new RunError(error.message) : error));
  return {
    hear: (message) => worker.postMessage(message),
    stop: () => void worker.off('message', sink.answer).terminate(),
  };
}

/** The far end of `hostInThread`. */
export async function serveThread({ modules }: ThreadData, port: MessagePort): Promise<void> {
  const sink: AnswerSink = {
    answer: (answer) => port.postMessage(answer),
    fail(error) {
      throw error;
    },
  };
  port.on('message', hostHere(sink, await loadIfAny(modules)).hear);
}

/** Most agents have no module, and start sooner without the loader. */
export async function loadIfAny(files: readonly ModuleFile[]): Promise<UserModule[]> {
  return files.length > 0 ? (await import('../plugins/index.js')).loadModules(files) : [];
}
