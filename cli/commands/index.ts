// The commands, by job. Each has a file here, in which it reads its flags, calls study/ and prints.
import type { Command } from '../command.js';
import { agent } from './agent.js';
import { bound } from './bound.js';
import { check } from './check.js';
import { compare } from './compare.js';
import { diff } from './diff.js';
import { explain } from './explain.js';
import { exportCommand } from './export.js';
import { fork } from './fork.js';
import { generate } from './generate.js';
import { importCommand } from './import.js';
import { list } from './list.js';
import { playground } from './playground.js';
import { replay } from './replay.js';
import { report } from './report.js';
import { resume } from './resume.js';
import { round } from './round.js';
import { run } from './run.js';
import { schema } from './schema.js';
import { serve } from './serve.js';
import { solve } from './solve.js';
import { worker } from './worker.js';

/** By their headings in `gnd --help`. */
export const COMMAND_GROUPS: Record<string, Command[]> = {
  Play: [playground, run, compare, report],
  'Look into a recorded run': [replay, explain, fork, diff, resume, exportCommand],
  'Answer without play': [solve, bound, round],
  Scenarios: [list, check, importCommand, generate, schema],
  'Across machines': [serve, agent, worker],
};

export const COMMANDS = Object.values(COMMAND_GROUPS).flat();
