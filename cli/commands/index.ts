import type { Command } from '../command.js';
import { bound } from './bound.js';
import { round } from './round.js';

export const COMMANDS: Command[] = [bound, round];
