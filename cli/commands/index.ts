import type { Command } from '../command.js';
import { bound } from './bound.js';
import { check } from './check.js';
import { exportCommand } from './export.js';
import { generate } from './generate.js';
import { importCommand } from './import.js';
import { list } from './list.js';
import { round } from './round.js';
import { schema } from './schema.js';

export const COMMANDS: Command[] = [bound, round, list, check, importCommand, generate, exportCommand, schema];
