import type { TraceCommands } from '../../shared/page/messages.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { moduleFlags } from '../flags/run.js';
import { pathWord, shellCommand } from '../process/shell.js';

/** For a page to show. They name what a fork or an explanation of this run cannot do without. */
export function commandsOn(trace: string | undefined, header: Header): TraceCommands {
  const path = pathWord(trace ?? 'TRACE');
  const otherRule = ruleTraits(header.options.rule).learns ? ['--rule', 'random'] : [];
  return {
    trace: trace ?? null,
    fork: shellCommand(['gnd', 'fork', path, ...otherRule, ...moduleFlags([header])]),
    explain: shellCommand(['gnd', 'explain', path, ...moduleFlags([header], ['sharing'])]),
  };
}
