import { fileURLToPath } from 'node:url';

/** The built agent program. The same relative path leads to it from this source file and from dist/. */
export const AGENT_FILE = fileURLToPath(new URL('../dist/agent.cjs', import.meta.url));
