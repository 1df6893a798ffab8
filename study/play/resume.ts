import { RULES } from '../../coordinator/rules/index.js';
import type { Rule } from '../../coordinator/rules/rule.js';
import { TraceReader } from '../../coordinator/trace/reader.js';
import { TraceWriter } from '../../coordinator/trace/writer.js';
import type { Result } from '../../shared/results/result.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { ENGINE } from '../../shared/version.js';
import { localAgents, type AgentOptions } from '../transport/local-agents.js';
import { withOnMove, type OnMove } from './on-move.js';
import { readTrace } from './read-trace.js';
import { resultOf } from './result.js';
import { runCoordinator } from './run-coordinator.js';
import type { RunHooks } from './run.js';
import { hashOfRule, loadRule } from './user-rule.js';

export interface ResumeOptions extends AgentOptions {
  /** The user's rule that the run began with. A trace never causes code to load. */
  rule?: string;
  /** Hears of the new moves only. */
  onMove?: OnMove;
}

/** Plays an interrupted run on to its end, appending to its trace. */
export async function resume(
  path: string,
  given: ResumeOptions,
  { observer = {}, transport }: RunHooks = {},
): Promise<Result> {
  const { signal, onNote } = given;
  // So that a file that is missing, or no trace, is refused as such.
  new TraceReader(path).close();
  const trace = await TraceWriter.open(path, 'append');
  try {
    const { record, end } = await readTrace(path, { signal, onNote });
    signal?.throwIfAborted();
    if (record.ending) {
      onNote?.('This run had ended already. Here is its result.');
    } else {
      const rule = await ruleOf(record.header, given.rule);
      transport ??= await localAgents(record, given);
      if (record.header.engine !== ENGINE) {
        onNote?.(
          `The run began under engine version ${record.header.engine}, and this is ${ENGINE}. Its further moves may differ from those of an unbroken run.`,
        );
      }
      await runCoordinator({
        record,
        rule,
        transport,
        observer: withOnMove(observer, given.onMove),
        openTrace: async () => trace.continueFrom(end),
        signal,
        onNote,
      });
    }
    if (!record.state) throw signal?.reason;
    return resultOf(record, record.state);
  } finally {
    await trace.close();
  }
}

async function ruleOf({ options, ruleHash }: Header, given: string | undefined): Promise<Rule> {
  const builtIn = RULES.get(options.rule);
  if (builtIn && (given ?? options.rule) === options.rule) return builtIn;
  if (builtIn)
    throw new InputError(`The run began with the rule ${options.rule}, and must go on with it. Leave out --rule.`);
  if (given === undefined)
    throw new InputError(
      `The run began with your own rule ${quote(options.rule)}, and a trace never loads code. Name that file with --rule.`,
    );
  const hash = await hashOfRule(given);
  if (hash !== ruleHash)
    throw new InputError(
      `The rule ${quote(given)} is not the one that the run began with: its hash differs. Name the file as it was then.`,
    );
  return loadRule(given, hash);
}
