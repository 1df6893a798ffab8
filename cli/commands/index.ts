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
import { replay } from './replay.js';
import { report } from './report.js';
import { resume } from './resume.js';
import { round } from './round.js';
import { run } from './run.js';
import { schema } from './schema.js';
import { serve } from './serve.js';
import { solve } from './solve.js';
import { worker } from './worker.js';

export const COMMANDS: Command[] = [
  run,
  replay,
  resume,
  fork,
  diff,
  explain,
  report,
  serve,
  agent,
  compare,
  worker,
  solve,
  bound,
  round,
  list,
  check,
  importCommand,
  generate,
  exportCommand,
  schema,
];
