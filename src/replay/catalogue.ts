import type { CatalogueView } from '../plugin/view.js';
import { Random } from '../util/random.js';
import type { ContentConfig } from './model.js';
import { flagsOf } from './roles.js';

/** The items, their sizes, and the origins that hold them. */
export class Catalogue implements CatalogueView {
  readonly count: number;
  readonly divided: boolean;
  readonly totalBytes: number;
  readonly smallest: number;
  /** Counts renewals, so that a copy still on its way at one is not stored. */
  version = 0;
  expires: number;
  private readonly lifetime: number;
  private readonly sizes: Float64Array;
  private readonly ids: readonly string[] | undefined;
  private readonly isAnOrigin: Uint8Array;

  constructor(
    { count, size, sizes, ids, divided, lifetime }: ContentConfig,
    readonly origins: Uint32Array,
    run: { nodeCount: number; seed: number; published: number },
  ) {
    this.count = count;
    this.ids = ids;
    this.divided = divided;
    this.lifetime = lifetime;
    this.expires = run.published + lifetime;
    this.isAnOrigin = flagsOf(origins, run.nodeCount);
    const random = new Random(run.seed, 'sizes');
    this.sizes =
      sizes ?? new Float64Array(count + 1).map((_, item) => item && Math.round(random.between(size.low, size.high)));
    this.totalBytes = this.sizes.reduce((sum, bytes) => sum + bytes);
    this.smallest = this.sizes.subarray(1).reduce((least, bytes) => Math.min(least, bytes));
  }

  size(item: number): number {
    return this.sizes[item];
  }

  name(item: number): string {
    return this.ids ? (this.ids[item - 1] ?? '') : String(item);
  }

  /** Which of `origins` holds an item of a divided catalogue. */
  ownerIndex(item: number): number {
    return (item - 1) % this.origins.length;
  }

  isOrigin(node: number, item: number): boolean {
    return this.isAnOrigin[node] === 1 && (!this.divided || this.origins[this.ownerIndex(item)] === node);
  }

  renew(): void {
    this.version++;
    this.expires += this.lifetime;
  }

  stopRenewing(): void {
    this.expires = Infinity;
  }
}
