import type { RunRecord } from '../../coordinator/state/run-record.js';
import { toReply } from '../../shared/game/request.js';
import type { Scenario } from '../../shared/game/scenario.js';
import type { Explanation } from '../../shared/results/explanation.js';
import { counted, formatNumber } from '../../shared/util/numbers.js';
import { printable, quote } from '../../shared/util/text.js';
import {
  canSave,
  describeKnowledge,
  describeOutcome,
  describeProspect,
  tollsOfMove,
  tollsOfPlayer,
  type TollTable,
} from '../../shared/wording/move.js';
import { describeReply } from '../../shared/wording/reply.js';
import { print, printTable } from './terminal.js';

const MOST_MOVES = 5;

export function printExplanation(
  { step, costBefore, costAfter, moves, player }: Explanation,
  { game, header }: RunRecord,
): void {
  const scenario = JSON.parse(header.scenario) as Scenario;
  const printReplies = (playerId: string, replies: Record<string, { id: string }[]>): void => {
    const index = game.players.findIndex(({ id }) => id === playerId);
    const rows = Object.entries(replies).map(([label, resources]) => {
      const reply = toReply(resources.map(({ id }) => game.resourceIds.indexOf(id)));
      return [`  ${label}`, describeReply(scenario, game, index, reply)];
    });
    printTable(rows);
  };
  const who = moves.length === 0 ? 'nobody moves' : counted(moves.length, 'player moves', 'players move');
  const cost = costBefore === costAfter ? 'stays at' : `goes from ${formatNumber(costBefore)} to`;
  const phase = header.phase ? `, in the phase ${quote(header.phase.name)}` : '';
  print(`At step ${formatNumber(step)}${phase}, ${who}, and the cost ${cost} ${formatNumber(costAfter)}.\n`);
  for (const move of moves.slice(0, MOST_MOVES)) {
    print(`\n${printable(move.player)}${move.behaviour ? ', an altruist,' : ''} moves${describeKnowledge(move)}\n`);
    printReplies(move.player, { from: [...move.kept, ...move.left], to: [...move.kept, ...move.joined] });
    printTolls(tollsOfMove(move));
    print(`  ${describeOutcome(move, header.options)}\n`);
  }
  if (moves.length > MOST_MOVES) print(`\n--json has the other ${counted(moves.length - MOST_MOVES, 'move')}.\n`);
  if (!player) return;
  print(`\nAfter the step, ${printable(player.id)} ${describeProspect(player)}\n`);
  printReplies(player.id, { on: player.reply, ...(canSave(player) && { best: player.best }) });
  printTolls(tollsOfPlayer(player));
}

function printTolls({ heads, rows, total }: TollTable): void {
  const indented = [heads, ...rows, total].map(([name, ...tolls]) => [`  ${name}`, ...tolls]);
  print('\n');
  printTable(indented, [...heads.keys()].slice(1));
  print('\n');
}
