import { readTrace } from '../../study/play/read-trace.js';
import { need } from './cli.js';
import { scratchFile } from './play.js';

export const moduleIn = (language, source) => scratchFile(language === 'py' ? 'strategy.py' : 'strategy.mjs', source);

/** Declares a suite for each language. Its `module({ js, py })` writes that language's source to a file. */
export function inBothLanguages(title, declare) {
  for (const [language, name] of [
    ['js', 'JavaScript'],
    ['py', 'Python'],
  ]) {
    describe(`${title}, in ${name}`, function () {
      before(function () {
        if (language === 'py') need(this, 'python3', '--version');
      });
      declare((sources) => moduleIn(language, sources[language]), language);
    });
  }
}

/** Every change of memory that a trace holds. */
export async function memoriesIn(trace) {
  return [...(await readTrace(trace, {})).entries].flatMap(({ memories = [] }) => memories);
}

/** It sums what it has paid, and by that sum now and then leaves its first resource. Both languages make the same moves. */
export const REMEMBERING = {
  js: `export const params = { every: 3 };
export default ({ pays, reply, best, memory, params }) => {
  const sum = (memory ?? 0) + Math.floor(pays) + 1;
  return { ...(sum % params.every ? { reply: best.reply } : { tolls: { [reply[0]]: 1e6 } }), memory: sum };
};`,
  py: `params = {"every": 3}
def choose(turn):
    total = (turn["memory"] or 0) + int(turn["pays"]) + 1
    if total % turn["params"]["every"]:
        return {"reply": turn["best"]["reply"], "memory": total}
    return {"tolls": {turn["reply"][0]: 1e6}, "memory": total}
`,
};
