import type { TraceCommands } from '../../shared/page/messages.js';
import { ruleTraits } from '../../shared/run/rules.js';
import type { Header } from '../../shared/run/trace-entries.js';
import { flagWords, pathWord, shellCommand } from '../process/shell.js';

/** For a page to show. They name what a fork or an explanation of this run cannot do without. */
export function commandsOn(trace: string | undefined, { options, ruleHash, sharingHash }: Header): TraceCommands {
  const path = pathWord(trace ?? 'TRACE');
  const sharing = sharingHash ? flagWords('sharing', options.sharing) : [];
  const rule = ruleHash ? flagWords('rule', options.rule) : ruleTraits(options.rule).learns ? ['--rule', 'random'] : [];
  return {
    trace: trace ?? null,
    fork: shellCommand(['gnd', 'fork', path, ...rule, ...sharing]),
    explain: shellCommand(['gnd', 'explain', path, ...sharing]),
  };
}
