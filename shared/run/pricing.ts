import type { Game } from '../game/game.js';
import type { Profile } from '../game/profile.js';
import type { Behaviour } from '../game/scenario.js';
import { Altruistic } from '../sharing/altruistic.js';
import { exactSharing, isBuiltInSharing, sharingInPlay } from '../sharing/index.js';
import type { OwnSharing } from '../sharing/own.js';
import { PlayerTolls } from '../sharing/player-tolls.js';
import { SampledShapley } from '../sharing/shapley/sampled.js';
import type { Sharing } from '../sharing/sharing.js';
import { BEHAVIOUR_TRAITS, behavioursOf, type BehaviourTraits } from './behaviours.js';
import type { Options } from './options.js';

/** How the players of a run price resources, on whatever profile: by the sharing, as each one's behaviour has it. */
export class Pricing {
  readonly behaviours: readonly Behaviour[];

  /** `own` is the user's module, if the sharing is one and it was given. */
  constructor(
    game: Game,
    readonly options: Options,
    private readonly own?: OwnSharing,
  ) {
    this.behaviours = behavioursOf(game, options);
  }

  traitsOf(player: number): BehaviourTraits {
    return BEHAVIOUR_TRAITS[this.behaviours[player]];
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
  tolls(profile: Profile, shares = this.playedShares(profile)): PlayerTolls {
    const { behaviours, options } = this;
    if (!behaviours.some((behaviour) => BEHAVIOUR_TRAITS[behaviour].mindsOthers))
      return new PlayerTolls(profile, shares);
    const altruismOf = (player: number): number => (this.traitsOf(player).mindsOthers ? options.altruism : 0);
    return new PlayerTolls(profile, new Altruistic(profile, shares, altruismOf));
  }
}
