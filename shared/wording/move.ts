// All that is said of a move, and of a player's reply beside its best one.
import type { ExplainedMove, ExplainedPlayer } from '../results/explanation.js';
import type { Options } from '../run/options.js';
import { ruleTraits } from '../run/rules.js';
import { LEAST_GAIN } from '../run/turn.js';
import { counted, formatNumber } from '../util/numbers.js';
import { quote } from '../util/text.js';
import { formatSeconds } from './run.js';

const CAVEATS = {
  selfish: '',
  adopter: '',
  altruist: ' in its own terms, which count what it adds to the cost',
  stubborn: ', but it is stubborn and never moves',
};

type Priced = { id: string; toll: number };

/** Replies side by side: a row for each resource, and their sums. */
export interface TollTable {
  heads: string[];
  rows: string[][];
  total: string[];
}

const formatToll = (toll: number): string => formatNumber(toll, 6);
const sumOf = (resources: readonly Priced[]): number => resources.reduce((sum, { toll }) => sum + toll, 0);

/** To follow the word "moves". */
export function describeKnowledge({
  seen,
  missed,
  time,
  newsAge = 0,
}: Pick<ExplainedMove, 'seen' | 'missed' | 'time' | 'newsAge'>): string {
  const when =
    time === undefined ? '' : ` at ${formatSeconds(time)}, on news that is ${formatNumber(newsAge, 4)} ms old`;
  return when + (missed > 0 ? `, having seen step ${formatNumber(seen)} and missed ${counted(missed, 'move')}` : '');
}

/** Such as "It expects to save 404, and really loses 176." */
export function describeGain(move: ExplainedMove, subject = 'It'): string {
  const { left, joined, realGain, behaviour = 'selfish' } = move;
  const expected = sumOf(left) - sumOf(joined);
  const hope = `expects to ${expected < 0 ? 'lose' : 'save'} ${formatToll(Math.abs(expected))}, and really `;
  const outcome = `${realGain < 0 ? 'loses' : 'saves'} ${formatToll(Math.abs(realGain))}`;
  return `${subject} ${isMisled(move) ? hope : ''}${outcome}${CAVEATS[behaviour]}.`;
}

/** What a move does to its player and to the others, and what the player went by if not these tolls alone. */
export function describeOutcome(move: ExplainedMove, { rule, shares }: Options): string {
  const { othersPay } = move;
  const others = othersPay === 0 ? 'the same' : `${formatToll(Math.abs(othersPay))} ${othersPay > 0 ? 'more' : 'less'}`;
  return [
    describeGain(move),
    `Everyone else together pays ${others}.`,
    ...(ruleTraits(rule).learns ? ['A learner goes by the tolls of all rounds so far, and by its noise.'] : []),
    ...(move.strategy
      ? [`It follows the strategy ${quote(move.strategy)}. A trace tells what it saw and chose, and not why.`]
      : []),
    ...(shares === 'sampled' ? ['It goes by sampled shares; the real tolls are exact.'] : []),
  ].join(' ');
}

/** The real tolls have columns only where they are not those seen. */
export function tollsOfMove(move: ExplainedMove): TollTable {
  const [old, fresh] = [move.left, move.joined].map((own) => [...move.kept, ...own]);
  const really = (reply: typeof old): Priced[] => reply.map(({ id, realToll }) => ({ id, toll: realToll }));
  return sideBySide({
    'old reply': old,
    'new reply': fresh,
    ...(isMisled(move) && { 'old, really': really(old), 'new, really': really(fresh) }),
  });
}

export function canSave({ reply, best }: ExplainedPlayer): boolean {
  return sumOf(reply) - sumOf(best) > LEAST_GAIN * sumOf(reply);
}

/** To follow the player's name. */
export function describeProspect(player: ExplainedPlayer): string {
  const { pays, reply, best, behaviour = 'selfish' } = player;
  const prospect = canSave(player)
    ? `could save ${formatToll(sumOf(reply) - sumOf(best))}`
    : 'its oracle finds nothing cheaper';
  return `pays ${formatToll(pays)}, and ${prospect}${CAVEATS[behaviour]}`;
}

export function tollsOfPlayer(player: ExplainedPlayer): TollTable {
  return sideBySide({ 'its reply': player.reply, ...(canSave(player) && { 'best reply': player.best }) });
}

function isMisled({ left, joined, kept }: ExplainedMove): boolean {
  return [...left, ...joined, ...kept].some(({ toll, realToll }) => toll !== realToll);
}

function sideBySide(replies: Record<string, readonly Priced[]>): TollTable {
  const columns = Object.values(replies).map((reply) => new Map(reply.map(({ id, toll }) => [id, formatToll(toll)])));
  const ids = new Set(columns.flatMap((column) => [...column.keys()]));
  return {
    heads: ['toll on', ...Object.keys(replies)],
    rows: [...ids].map((id) => [id, ...columns.map((column) => column.get(id) ?? '')]),
    total: ['in all', ...Object.values(replies).map((reply) => formatToll(sumOf(reply)))],
  };
}
