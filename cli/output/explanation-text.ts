import type { RunRecord } from '../../coordinator/state/run-record.js';
import { toReply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type {
  ExplainedMove,
  ExplainedPlayer,
  ExplainedResource,
  Explanation,
} from '../../shared/results/explanation.js';
import { describeReply } from '../../shared/wording/reply.js';
import { LEAST_GAIN } from '../../shared/run/turn.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { printable } from '../../shared/util/text.js';
import { print, printTable } from './terminal.js';

const MOST_MOVES = 5;
const CAVEATS = {
  altruist: ' in its own terms, which count what it adds to the cost',
  stubborn: ', but it is stubborn and never moves',
};

type Priced = { id: string; toll: number };
type Describe = (player: string, resources: readonly Priced[]) => string;

const toll = (value: number): string => formatNumber(value, 6);
const sumOf = (resources: readonly Priced[]): number => resources.reduce((sum, resource) => sum + resource.toll, 0);

export function printExplanation(
  { step, costBefore, costAfter, moves, player }: Explanation,
  { game, header }: RunRecord,
): void {
  const scenario = JSON.parse(header.scenario) as Scenario;
  const describe: Describe = (id, resources) => {
    const reply = toReply(resources.map((resource) => game.resourceIds.indexOf(resource.id)));
    return describeReply(
      scenario,
      game,
      game.players.findIndex((one) => one.id === id),
      reply,
    );
  };
  const cost =
    costBefore === costAfter
      ? `stays at ${formatNumber(costAfter)}`
      : `goes from ${formatNumber(costBefore)} to ${formatNumber(costAfter)}`;
  print(
    `At step ${formatNumber(step)}, ${moves.length === 0 ? 'nobody moves' : counted(moves.length, 'player moves', 'players move')}, and the cost ${cost}.\n`,
  );
  for (const move of moves.slice(0, MOST_MOVES)) printMove(move, describe);
  if (moves.length > MOST_MOVES) print(`\n--json has the other ${counted(moves.length - MOST_MOVES, 'move')}.\n`);
  if (player) printPlayer(player, describe);
}

function printMove(move: ExplainedMove, describe: Describe): void {
  const { player, behaviour, seen, missed, realGain, othersPay, left, joined, kept } = move;
  const [before, after] = [
    [...kept, ...left],
    [...kept, ...joined],
  ];
  const isStale = [...before, ...joined].some((resource) => resource.toll !== resource.realToll);
  const knowledge = missed > 0 ? `, having seen step ${formatNumber(seen)} and missed ${counted(missed, 'move')}` : '';
  print(`\n${printable(player)}${behaviour ? ', an altruist,' : ''} moves${knowledge}\n`);
  printTable([
    ['  from', describe(player, before)],
    ['  to', describe(player, after)],
  ]);
  const really = (resources: ExplainedResource[]): Priced[] =>
    resources.map(({ id, realToll }) => ({ id, toll: realToll }));
  printSideBySide([
    ['old reply', before],
    ['new reply', after],
    ...(isStale
      ? ([
          ['old, really', really(before)],
          ['new, really', really(after)],
        ] satisfies Column[])
      : []),
  ]);
  const expected = sumOf(left) - sumOf(joined);
  const outcome = `${realGain < 0 ? 'loses' : 'saves'} ${toll(Math.abs(realGain))}`;
  const others = othersPay === 0 ? 'the same' : `${toll(Math.abs(othersPay))} ${othersPay > 0 ? 'more' : 'less'}`;
  print(
    `  It ${isStale ? `expects to ${expected < 0 ? 'lose' : 'save'} ${toll(Math.abs(expected))}, and really ` : ''}${outcome}${behaviour ? CAVEATS[behaviour] : ''}. Everyone else together pays ${others}.\n`,
  );
}

function printPlayer({ id, behaviour, pays, reply, best }: ExplainedPlayer, describe: Describe): void {
  const saving = sumOf(reply) - sumOf(best);
  const isBest = saving <= LEAST_GAIN * sumOf(reply);
  const prospect = isBest ? 'its oracle finds nothing cheaper' : `could save ${toll(saving)}`;
  print(
    `\nAfter the step, ${printable(id)} pays ${toll(pays)}, and ${prospect}${behaviour ? CAVEATS[behaviour] : ''}\n`,
  );
  printTable([['  on', describe(id, reply)], ...(isBest ? [] : [['  best', describe(id, best)]])]);
  printSideBySide(
    isBest
      ? [['its reply', reply]]
      : [
          ['its reply', reply],
          ['best reply', best],
        ],
  );
}

type Column = [heading: string, resources: readonly Priced[]];

function printSideBySide(columns: readonly Column[]): void {
  const tolls = columns.map(
    ([, resources]) => new Map(resources.map((resource) => [resource.id, toll(resource.toll)])),
  );
  const ids = new Set(tolls.flatMap((column) => [...column.keys()]));
  print('\n');
  printTable(
    [
      ['  toll on', ...columns.map(([heading]) => heading)],
      ...[...ids].map((id) => [`  ${id}`, ...tolls.map((column) => column.get(id) ?? '')]),
      ['  in all', ...columns.map(([, resources]) => toll(sumOf(resources)))],
    ],
    columns.map((_, index) => index + 1),
  );
  print('\n');
}
