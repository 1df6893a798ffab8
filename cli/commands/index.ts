import type { Command } from '../command.js';
import { bound } from './bound.js';

export const COMMANDS: Command[] = [bound];
