// Gambit's strategic format, in its version that lists payoffs. The first player's strategy changes fastest.
import { namedReply, type Game } from '../../../shared/game/game.js';
import { Profile } from '../../../shared/game/profile.js';
import type { Reply } from '../../../shared/game/request.js';
import type { Pricing } from '../../../shared/run/pricing.js';
import { leastGainOf } from '../../../shared/run/turn.js';
import { paymentOf } from '../../../shared/sharing/index.js';
import { InputError } from '../../../shared/util/errors.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { quote } from '../../../shared/util/text.js';
import { finish, type Work } from '../work.js';
import { repliesOf } from './classes.js';
import type { Progress, SolveControl } from './index.js';
import { firstProfile, ProfileWalk } from './profile-walk.js';

const MOST_PROFILES = 1_000_000;
/** Only players with a single reply can bring a game within that limit past this one. */
const MOST_PAYOFFS = 100_000_000;
const PROFILES_IN_A_PIECE = 4096;

type Lists = readonly (readonly Reply[])[];

/** Works out every payment, and gives the file's text in pieces. */
export function nfgOf(game: Game, pricing: Pricing, { signal, onProgress }: SolveControl): Promise<Generator<string>> {
  const progress: Progress = { stage: 'replies', done: 0, total: 0 };
  return finish(tabulate(game, pricing, progress), signal, () => onProgress?.({ ...progress }));
}

function* tabulate(game: Game, pricing: Pricing, progress: Progress): Work<Generator<string>> {
  const lists = yield* repliesOf(game, MOST_PROFILES);
  const profiles = lists?.reduce((count, { length }) => count * length, 1) ?? Infinity;
  if (!lists || profiles > MOST_PROFILES || profiles * lists.length > MOST_PAYOFFS) {
    throw new InputError(
      `--nfg writes up to ${formatNumber(MOST_PROFILES)} profiles and ${formatNumber(MOST_PAYOFFS)} payoffs, and ${quote(game.name)} has more. ` +
        'Leave it out, or make the game smaller with --menu or --drop.',
    );
  }
  Object.assign(progress, { stage: 'payoffs', total: profiles });
  const classes = lists.map((replies, player) => ({ players: [player], replies }));
  const profile = new Profile(game, firstProfile(classes));
  const shares = pricing.playedShares(profile);
  const walk = new ProfileWalk(classes, (player, reply) => profile.move(player, reply));
  const payments = lists.map(() => new Float64Array(profiles));
  for (progress.done = 0; progress.done < profiles; progress.done++, walk.next(), yield)
    payments.forEach((ofPlayer, player) => (ofPlayer[progress.done] = paymentOf(profile, shares, player)));
  let stride = 1;
  for (const [player, { length }] of lists.entries()) {
    evenTies(payments[player], stride, length, leastGainOf(game, pricing.options));
    stride *= length;
    yield;
  }
  return textOf(game, lists, payments);
}

/** Gambit counts any gain at all. So a payment that play takes for as good as the player's least is written as that. */
function evenTies(payments: Float64Array, stride: number, replies: number, leastGain: number): void {
  for (let block = 0; block < payments.length; block += stride * replies) {
    for (let first = block, end = block + stride * replies; first < block + stride; first++) {
      let least = Infinity;
      for (let at = first; at < end; at += stride) least = Math.min(least, payments[at]);
      for (let at = first; at < end; at += stride)
        if (payments[at] - least <= leastGain * payments[at]) payments[at] = least;
    }
  }
}

function* textOf(game: Game, lists: Lists, payments: readonly Float64Array[]): Generator<string> {
  yield `NFG 1 R ${label(game.name)} { ${game.players.map(({ id }) => label(id)).join(' ')} }\n{\n`;
  for (const replies of lists)
    yield `{ ${replies.map((reply) => label(namedReply(game, reply).join('+') || 'nothing')).join(' ')} }\n`;
  yield '}\n"Each payoff is what the player pays, negated."\n\n';
  for (let first = 0; first < payments[0].length; first += PROFILES_IN_A_PIECE) {
    let piece = '';
    for (let at = first; at < Math.min(first + PROFILES_IN_A_PIECE, payments[0].length); at++)
      piece += `${payments.map((ofPlayer) => decimal(-ofPlayer[at])).join(' ')}\n`;
    yield piece;
  }
}

/** Gambit's labels are printable ASCII, and it has no escape for a backslash. So all else is written as in a URL. */
function label(text: string): string {
  const escape = (character: string): string =>
    Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).padStart(2, '0')}`).join('');
  return `"${text.replace(/[^ -~]|["\\%]|^ | $|(?<= ) /gu, escape)}"`;
}

/** The format has integers, decimals and fractions, but no exponents. */
function decimal(value: number): string {
  const text = String(value);
  if (!text.includes('e')) return text;
  const [mantissa, exponent] = text.slice(1).split('e');
  const [digits, places] = [mantissa.replace('.', ''), Number(exponent)];
  return places > 0 ? `-${digits.padEnd(places + 1, '0')}` : `-0.${'0'.repeat(-places - 1)}${digits}`;
}
