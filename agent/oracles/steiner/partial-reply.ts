import type { Tolls } from '../../../shared/game/tolls.js';
import { IndexSet } from '../../../shared/util/index-set.js';

/** A reply in the making. Read as tolls, it makes what it holds free. It asks for each toll once, when first needed. */
export class PartialReply implements Tolls {
  private readonly held: Uint8Array;
  private readonly listed = new Set<number>();
  private readonly priced: IndexSet;
  private readonly prices: Float64Array;
  private tolls: Tolls = { at: () => 0 };

  constructor(resourceCount: number) {
    this.held = new Uint8Array(resourceCount);
    this.priced = new IndexSet(resourceCount);
    this.prices = new Float64Array(resourceCount);
  }

  restart(tolls: Tolls): void {
    this.keepOnly([]);
    this.priced.clear();
    this.tolls = tolls;
  }

  at(resource: number): number {
    return this.held[resource] ? 0 : this.priceOf(resource);
  }

  /** The toll, whether or not the resource is held. */
  priceOf(resource: number): number {
    if (!this.priced.has(resource)) {
      this.prices[resource] = this.tolls.at(resource);
      this.priced.add(resource);
    }
    return this.prices[resource];
  }

  has(resource: number): boolean {
    return this.held[resource] === 1;
  }

  add(resource: number): void {
    this.held[resource] = 1;
    this.listed.add(resource);
  }

  drop(resource: number): void {
    this.held[resource] = 0;
    this.listed.delete(resource);
  }

  keepOnly(resources: readonly number[]): void {
    for (const resource of this.listed) this.held[resource] = 0;
    this.listed.clear();
    for (const resource of resources) this.add(resource);
  }

  contents(): number[] {
    return [...this.listed];
  }

  /** Sorts in place; equal tolls go by index. */
  cheapestFirst(resources: number[]): number[] {
    return resources.sort((one, other) => this.priceOf(one) - this.priceOf(other) || one - other);
  }
}
