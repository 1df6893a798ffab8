import { ExactSums } from '../numeric/exact-sums.js';
import type { Game } from './game.js';
import { weightOn, type Player } from './player.js';
import type { Reply } from './request.js';

/** Something that keeps sums over the users of each resource. */
export interface UserListener {
  /** A user of this weight has joined (`sign` 1) or left (-1). */
  onUserChange(resource: number, weight: number, sign: number): void;
}

/** One reply per player, and the load that they put on each resource. Its bits depend on the replies alone. */
export class Profile {
  readonly replies: Reply[];
  readonly users: Int32Array;
  readonly loads: Float64Array;
  /** Rises with every move, so an equal revision means an equal profile. */
  revision = 0;
  private readonly exactLoads: ExactSums;
  private readonly listeners: UserListener[] = [];

  constructor(
    readonly game: Game,
    replies: readonly Reply[],
  ) {
    const resources = game.costs.length;
    this.users = new Int32Array(resources);
    this.loads = new Float64Array(resources);
    this.exactLoads = new ExactSums(resources, game.limits.range);
    this.replies = [...replies];
    this.eachUser((resource, weight) => {
      this.users[resource]++;
      this.exactLoads.add(resource, weight);
    });
    for (let resource = 0; resource < resources; resource++) this.loads[resource] = this.exactLoads.get(resource);
  }

  /** The one way that a profile changes: in play, in a replay and in the viewer. */
  move(index: number, reply: Reply): void {
    const player = this.game.players[index];
    const before = this.replies[index];
    let left = 0;
    let joined = 0;
    while (left < before.length || joined < reply.length) {
      if (joined === reply.length || (left < before.length && before[left] < reply[joined])) {
        this.onUserChange(player, before[left++], -1);
      } else if (left === before.length || reply[joined] < before[left]) {
        this.onUserChange(player, reply[joined++], 1);
      } else {
        left++;
        joined++;
      }
    }
    this.replies[index] = reply;
    this.revision++;
  }

  /** Tells a listener of the present users, and of every change from now on. */
  attach(listener: UserListener): void {
    this.eachUser((resource, weight) => listener.onUserChange(resource, weight, 1));
    this.listen(listener);
  }

  /** Tells a listener of every change from now on. */
  listen(listener: UserListener): void {
    this.listeners.push(listener);
  }

  /** The load that a resource's other users put on it. */
  loadWithout(resource: number, weight: number): number {
    return this.exactLoads.without(resource, weight);
  }

  private eachUser(visit: (resource: number, weight: number) => void): void {
    this.replies.forEach((reply, index) => {
      const player = this.game.players[index];
      for (let at = 0; at < reply.length; at++) visit(reply[at], weightOn(player, reply[at]));
    });
  }

  private onUserChange(player: Player, resource: number, sign: number): void {
    const weight = weightOn(player, resource);
    this.users[resource] += sign;
    this.exactLoads.add(resource, sign * weight);
    this.loads[resource] = this.exactLoads.get(resource);
    for (let index = 0; index < this.listeners.length; index++)
      this.listeners[index].onUserChange(resource, weight, sign);
  }
}
