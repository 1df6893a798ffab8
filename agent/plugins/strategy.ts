import { isPythonPath, type ModuleFile } from '../../shared/run/modules.js';
import type { StrategyModule, UncheckedStrategy } from '../../shared/strategies/strategy.js';
import { InputError, RunError } from '../../shared/util/errors.js';
import { isNumber, isRecord } from '../../shared/util/guards.js';
import type { Pairs } from '../../shared/util/option-table.js';
import { describeValue, quote } from '../../shared/util/text.js';
import { StrategyFault } from '../response/strategy-answer.js';
import { importModule } from './module.js';
import { loadPython } from './python/index.js';

/** Loads a strategy of one's own. Its answers are checked where the built-in ones' are: in response/strategist.ts. */
export async function loadStrategy(file: ModuleFile, signal?: AbortSignal): Promise<StrategyModule> {
  const {
    params = {},
    improving = false,
    ...calls
  } = isPythonPath(file.path) ? await loadPython(file, signal) : await loadJavaScript(file);
  const refusal = (what: string): InputError => {
    calls.release?.();
    return new InputError(`The strategy ${quote(file.path)} ${what}.`);
  };
  if (typeof improving !== 'boolean')
    throw refusal(`has ${describeValue(improving)} as \`improving\`, which must be true or false`);
  if (!isRecord(params))
    throw refusal(`has ${describeValue(params)} as \`params\`, which must give each name its default`);
  for (const [name, value] of Object.entries(params)) {
    if (!['string', 'boolean'].includes(typeof value) && !isNumber(value))
      throw refusal(
        `has ${describeValue(value)} as the default of ${quote(name)}, which must be a number, text, true or false`,
      );
  }
  return { params: { ...params } as Pairs, improving, ...calls };
}

async function loadJavaScript(file: ModuleFile): Promise<UncheckedStrategy> {
  const { named, call, describeFailure } = await importModule(file);
  const choose: StrategyModule['choose'] = (turn) => {
    try {
      return call(turn);
    } catch (error) {
      // The run's own sharing may fail while the strategy reads the tolls.
      throw error instanceof RunError ? error : new StrategyFault(describeFailure(error));
    }
  };
  // Of a CommonJS module, Node finds only some exports by name.
  const { params, improving }: Record<string, unknown> = { ...call, ...named };
  return { params, improving, choose };
}
