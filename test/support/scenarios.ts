import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { casePath } from './cli.js';

// Property tests are seeded, so that a failure comes back.
fc.configureGlobal({ seed: 2018 });
export { fc };

export const readCase = (name) => JSON.parse(readFileSync(casePath(name), 'utf8'));
