import { editsIn } from '../../scenarios/edit-options.js';
import { loadScenario } from '../../study/index.js';
import { prepareScenario } from '../../study/play/prepare/index.js';
import { run } from '../../study/play/run.js';
import { scratch } from '../support/cli.js';

/** Plays in this process, so that an observer can follow. */
export async function playedInPhases({ phases = [], close, menu, ...options }, observer?, source = 'backbone') {
  const [trace, scenario, edits] = [scratch('run.trace'), await loadScenario(source), editsIn({ close, menu })];
  const hooks = { observer, edits, phases: { scenario, given: phases.map((settings) => ({ settings })) } };
  const result = await run(await prepareScenario(scenario, edits), { agents: 0, trace, ...options }, hooks);
  return { trace, result };
}
