import type { Game } from '../game/game.js';
import type { Profile } from '../game/profile.js';
import type { Tolls } from '../game/tolls.js';
import { exp, log } from '../numeric/portable-math.js';
import { drawAt, keyOf, type Key } from '../numeric/random.js';
import { Altruistic } from '../sharing/altruistic.js';
import { exactSharing, isBuiltInSharing, sharingInPlay } from '../sharing/index.js';
import type { OwnSharing } from '../sharing/own.js';
import { PlayerTolls } from '../sharing/player-tolls.js';
import { SampledShapley } from '../sharing/shapley/sampled.js';
import type { Sharing } from '../sharing/sharing.js';
import { tollTableFor } from '../sharing/toll-table.js';
import { BEST } from '../strategies/index.js';
import { BEHAVIOUR_TRAITS, behavioursOf, type BehaviourTraits, type GroupName } from './behaviours.js';
import type { Options } from './options.js';
import { usesQuadrature } from './turn.js';

/** How the players of a run price resources, on whatever profile: by the sharing, as each one's behaviour has it. */
export class Pricing {
  readonly behaviours: readonly GroupName[];
  private resourceKeys: Key[] | undefined;

  /** `own` is the user's module, if the sharing is one and it was given. */
  constructor(
    private readonly game: Game,
    readonly options: Options,
    private readonly own?: OwnSharing,
  ) {
    this.behaviours = behavioursOf(game, options);
  }

  with(changes: Partial<Options>): Pricing {
    return new Pricing(this.game, { ...this.options, ...changes }, this.own);
  }

  traitsOf(player: number): BehaviourTraits {
    return BEHAVIOUR_TRAITS[this.behaviours[player]];
  }

  followsStrategy(player: number): boolean {
    const { strategy, adopters } = this.options;
    return strategy !== BEST && this.behaviours[player] === (adopters < 1 ? 'adopter' : 'selfish');
  }

  /** False for a sharing of one's own whose module was not given. Nothing can be priced then. */
  get isKnown(): boolean {
    return isBuiltInSharing(this.options.sharing) || this.own !== undefined;
  }

  /** What players really pay. */
  exactShares(profile: Profile): Sharing {
    return exactSharing(profile, this.options.sharing, this.own);
  }

  /** The shares that players go by. */
  playedShares(profile: Profile): Sharing {
    return this.options.shares === 'sampled'
      ? new SampledShapley(profile, this.options)
      : sharingInPlay(profile, this.options.sharing, this.own);
  }

  /** Each player's tolls in its own terms. They follow the profile as it changes. */
  tolls(profile: Profile, shares = this.playedShares(profile), { forSearches = false } = {}): PlayerTolls {
    const { behaviours, options } = this;
    if (!behaviours.some((behaviour) => BEHAVIOUR_TRAITS[behaviour].mindsOthers)) {
      const areCheap = options.shares === 'exact' && !this.own && !usesQuadrature(this.game, options);
      return new PlayerTolls(profile, shares, forSearches && areCheap ? tollTableFor(profile, shares) : undefined);
    }
    const altruismOf = (player: number): number => (this.traitsOf(player).mindsOthers ? options.altruism : 0);
    return new PlayerTolls(profile, new Altruistic(profile, shares, altruismOf));
  }

  /** Tolls as a player's oracle sees them: each is too high by a factor of its own, log-uniform up to `oracleFactor`. */
  forOracle(player: number, tolls: Tolls): Tolls {
    const { seed, oracleFactor } = this.options;
    if (oracleFactor === 1) return tolls;
    const resourceKeys = (this.resourceKeys ??= this.game.resourceIds.map((id) => keyOf('', id)));
    const [key, span] = [keyOf(seed, 'oracle', this.game.players[player].id), log(oracleFactor)];
    return { at: (resource) => tolls.at(resource) * exp(span * drawAt(key, ...resourceKeys[resource])) };
  }
}
