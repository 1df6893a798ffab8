// The program that `gnd run` starts for each agent. It runs agent/process/main.ts, built as one file, from the bytecode that the
// build left beside it. That suits only the Node that built it: any other compiles the source as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'agent-main.cjs');
const bytecode = join(__dirname, `agent-main-${process.version}-${process.platform}-${process.arch}.bin`);
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require);
