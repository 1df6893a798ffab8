// The program that `gnd run` starts for each agent. It runs agent/main.ts, built as one file, from the bytecode that the
// build left beside it. Under another Node version V8 turns that down, and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'agent-main.cjs');
const cachedData = readFileSync(join(__dirname, 'agent-main.bin'));
new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require);
