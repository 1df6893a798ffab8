import { Marks } from '../../shared/marks.js';
import type { Tolls } from './oracle.js';

/** The tolls while one reply is put together: each is asked for once, and what is already bought is free. */
export class Prices implements Tolls {
  private readonly known: Marks;
  private readonly prices: Float64Array;
  private tolls: Tolls = { at: () => 0 };

  constructor(resourceCount: number) {
    this.known = new Marks(resourceCount);
    this.prices = new Float64Array(resourceCount);
  }

  restart(tolls: Tolls): this {
    this.tolls = tolls;
    this.known.clear();
    return this;
  }

  at(resource: number): number {
    if (!this.known.has(resource)) this.set(resource, this.tolls.at(resource));
    return this.prices[resource];
  }

  buy(resources: readonly number[]): readonly number[] {
    for (const resource of resources) this.set(resource, 0);
    return resources;
  }

  private set(resource: number, price: number): void {
    this.known.add(resource);
    this.prices[resource] = price;
  }
}
