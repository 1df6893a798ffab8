// The program that `gnd run` starts for each agent. It runs main.ts, built as one file, from the bytecode that the
// build left beside it. That suits only the Node that built it: any other compiles the source as usual.
import { existsSync, readFileSync } from 'node:fs';
import type Module from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { workerData } from 'node:worker_threads';

const filename = join(__dirname, 'agent-main.cjs');
const bytecode = join(__dirname, `agent-main-${process.version}-${process.platform}-${process.arch}.bin`);
const hasModules = workerData ? workerData.modules.length > 0 : (process.argv[4] ?? 'crowded') !== 'crowded';
if (hasModules || !existsSync(bytecode)) {
  // Code that is run from bytecode cannot import a user's module.
  module.require(filename);
} else {
  // Importing node:module would also load Node's loader of ES modules.
  const { wrap } = module.constructor as typeof Module;
  const script = new Script(wrap(readFileSync(filename, 'utf8')), {
    filename,
    cachedData: readFileSync(bytecode),
  });
  script.runInThisContext()({}, require);
}
