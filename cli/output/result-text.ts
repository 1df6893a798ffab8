import type { Overall, PhaseResult, Result } from '../../shared/results/result.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { overallFact, phaseTable } from '../../shared/wording/phases.js';
import {
  boundFacts,
  costFacts,
  describeEdited,
  describeFork,
  describeGuarantees,
  describeStop,
  lastOverBestFact,
  playFacts,
  settingsOf,
  type Fact,
} from '../../shared/wording/run.js';
import { printJson, printTable } from './terminal.js';

type Row = [label: string, text: string];

/** `next` are commands worth knowing, by their purpose. */
export function printResult(result: Result, flags: { json?: boolean; guarantees?: boolean }, next: Row[] = []): void {
  if (flags.json) return printJson(result);
  const { scenario, edits, players, fork, phases, overall, digest, seconds } = result;
  if (phases) printPhases(phases);
  const facts = [lastOverBestFact(result), ...boundFacts(result), ...playFacts(result)];
  printTable([
    ...(phases && overall ? phaseRows(phases, overall) : []),
    ['scenario', `${describeEdited(scenario, edits)}, ${counted(players, 'player')}`],
    ['played', played(result)],
    ...(fork && !phases ? [['forked', describeFork(fork)]] : []),
    ['stopped', describeStop(result, seconds.startup + seconds.dynamics)],
    [],
    ...alignedAtThePoint(costFacts(result)),
    ...facts.map(([label, ...phrase]) => [label, phrase.filter(Boolean).join(' ')]),
    ...groupRows(result),
    [],
    ...describeGuarantees(result, flags.guarantees ?? false).map((line, index) => [
      index === 0 ? 'worst case' : '',
      line,
    ]),
    ['digest', digest],
    ...next,
  ]);
}

function printPhases(phases: readonly PhaseResult[]): void {
  const { heads, rows } = phaseTable(phases);
  printTable([heads, ...rows, []], [...heads.keys()].slice(1, -1));
}

/** What stands between the table of phases and the report on the last of them. */
function phaseRows(phases: readonly PhaseResult[], overall: Overall): string[][] {
  const [label, ...phrase] = overallFact(overall, phases);
  return [[label, phrase.join(' ')], [], ['last phase', phases[phases.length - 1].name]];
}

function played(result: Result): string {
  const { processes, foreignAgents } = result;
  return [
    ...settingsOf(result),
    processes === 0 ? 'in one process' : counted(processes, 'agent process', 'agent processes'),
    ...(foreignAgents ? [`${counted(foreignAgents.length, 'foreign agent')} took part`] : []),
  ].join(', ');
}

function alignedAtThePoint(facts: Fact[]): Row[] {
  const wholeDigits = facts.map(([, figure]) => figure.search(/[.e]|$/));
  const figures = facts.map(([, figure], index) => ' '.repeat(Math.max(...wholeDigits) - wholeDigits[index]) + figure);
  const width = Math.max(...figures.map(({ length }) => length));
  return facts.map(([label, , remark = ''], index) => [label, `${figures[index].padEnd(width)}  ${remark}`]);
}

function groupRows({ groups = {} }: Result): Row[] {
  return Object.entries(groups).map(([behaviour, { count, meanPayment }]) => [
    behaviour,
    counted(count, 'player') + (meanPayment === null ? '' : `, paying ${formatNumber(meanPayment, 6)} on average`),
  ]);
}
