import type { Profile } from '../../shared/game/profile.js';
import type { Reply } from '../../shared/game/request.js';
import { tollOf } from '../../shared/game/tolls.js';
import type { Move } from '../../shared/run/history.js';
import type { Pricing } from '../../shared/run/pricing.js';
import { ruleTraits } from '../../shared/run/rules.js';
import { seenBy, type Schedule } from '../../shared/run/schedule.js';
import type { Fork } from '../../shared/run/trace-entries.js';
import { LEAST_GAIN } from '../../shared/run/turn.js';
import { boundedTolls, type BoundedTolls } from '../../shared/sharing/bounded-tolls.js';
import type { PlayerTolls } from '../../shared/sharing/player-tolls.js';
import { BEST } from '../../shared/strategies/index.js';
import { RecentMoves } from './recent-moves.js';

/** What came of a move, given all that its player had not seen. */
export interface MoveEffect {
  readonly move: Move;
  readonly before: Reply;
  /** The step whose profile it responded to. */
  readonly seen: number;
  missed: number;
  backfired: boolean;
}

/** Measures what the lack of coordination does to moves. It prices a move only if its gain does not tell. */
export class MoveEffects {
  /** Of the moves of the last step that had any. */
  last: readonly MoveEffect[] = [];
  /** Over all moves. */
  missed = 0;
  /** Null where real gains are not defined, or cannot be worked out. */
  backfired: number | null;
  /** The most steps that a mover has been behind. */
  longestLag = 0;
  private readonly recent: RecentMoves | undefined;
  private readonly isReproducible: boolean;
  private prices: { tolls: PlayerTolls; bounded: BoundedTolls | undefined } | undefined;

  constructor(
    private readonly profile: Profile,
    private readonly pricing: Pricing,
    private readonly schedule: Schedule,
    private readonly fork?: Fork,
  ) {
    const { options, isKnown } = pricing;
    const { learns, reproducible = false, oneAtATime } = ruleTraits(options.rule);
    const seesAll = oneAtATime && !schedule.isStale;
    const allGain = seesAll && options.temperature === 0 && options.strategy === BEST;
    this.backfired = learns || options.shares === 'sampled' || (!isKnown && !allGain) ? null : 0;
    this.isReproducible = reproducible;
    this.recent = seesAll ? undefined : new RecentMoves(profile.replies.length);
    for (const move of fork?.recent ?? []) this.recent?.add(move);
  }

  /** The profile must stand at the end of the step. */
  noteStep(moves: readonly Move[], before: readonly Reply[]): void {
    const { recent } = this;
    const { options } = this.pricing;
    for (const move of moves) recent?.add(move);
    this.last = moves.map((move, index) => {
      const seen = seenBy(move, options, this.fork);
      const effect = {
        move,
        before: before[index],
        seen,
        missed: recent?.missedBy(move.player, seen) ?? 0,
        backfired: false,
      };
      this.missed += effect.missed;
      this.longestLag = Math.max(this.longestLag, move.step - 1 - seen);
      if (this.backfired === null || (effect.missed === 0 && move.gain > 0)) return effect;
      effect.backfired = this.hasBackfired(effect);
      this.backfired += Number(effect.backfired);
      return effect;
    });
    if (this.isReproducible) recent?.forget(this.schedule.earliestSeenAt(moves[0].step));
  }

  /** For one of `last`, before the profile changes again. */
  realGainOf(effect: MoveEffect): number | null {
    if (this.backfired === null) return null;
    if (effect.missed === 0 && this.pricing.options.epsilon === 0) return effect.move.gain;
    if (!this.pricing.isKnown) return null;
    const [oldToll, newToll] = this.realTolls(effect);
    return oldToll - newToll;
  }

  private hasBackfired(effect: MoveEffect): boolean {
    const {
      move: { player, reply },
      before,
    } = effect;
    const { bounded } = this.startPricing();
    // Under real exponents, bounds on the shares settle most moves, and far sooner.
    if (bounded && !this.pricing.traitsOf(player).mindsOthers) {
      if (bounded.of(player, reply).savingBy(before) <= 0) return false;
      if (bounded.of(player, before).savingBy(reply) < -LEAST_GAIN * tollOf(before, bounded)) return true;
    }
    const [oldToll, newToll] = this.realTolls(effect);
    return oldToll - newToll < -LEAST_GAIN * oldToll;
  }

  private realTolls({ move, before }: MoveEffect): [number, number] {
    const tolls = this.startPricing().tolls.of(move.player);
    return [tollOf(before, tolls), tollOf(move.reply, tolls)];
  }

  /** Shares follow every move from then on, so they are not made until they are needed. */
  private startPricing(): NonNullable<MoveEffects['prices']> {
    if (this.prices) return this.prices;
    const { profile, pricing } = this;
    const shares = pricing.playedShares(profile);
    return (this.prices = { tolls: pricing.tolls(profile, shares), bounded: boundedTolls(profile, shares) });
  }
}
