/** `Request.shuffle` and `Request.drift`: which item has which rank of popularity, as time goes on. */
import { Random } from '../../util/random.js';
import type { Generator } from '../model.js';

export class Ranking {
  /** Both count from 1. */
  private readonly items: Uint32Array;
  private readonly ranks: Uint32Array;
  private readonly random: Random;
  private readonly meanGap: number;
  private nextSwap: number;

  constructor(
    private readonly count: number,
    { shuffle, drift }: Generator,
    start: number,
    seed: number,
  ) {
    this.items = Uint32Array.from({ length: count + 1 }, (_, rank) => rank);
    if (shuffle) new Random(seed, 'ranks').shuffle(this.items.subarray(1));
    this.ranks = new Uint32Array(count + 1);
    this.items.forEach((item, rank) => (this.ranks[item] = rank));
    this.random = new Random(seed, 'drift');
    // A swap moves two items, so each keeps its rank for `drift` seconds on average.
    this.meanGap = count > 1 ? (2 * drift) / count : Infinity;
    this.nextSwap = this.meanGap < Infinity ? start + this.gap() : Infinity;
  }

  /** `time` never goes back. */
  itemAt(rank: number, time: number): number {
    while (this.nextSwap <= time) this.swap();
    return this.items[rank];
  }

  rankOf(item: number, time: number): number {
    while (this.nextSwap <= time) this.swap();
    return this.ranks[item];
  }

  private gap(): number {
    return -Math.log(1 - this.random.next()) * this.meanGap;
  }

  private swap(): void {
    const { items, ranks, count, random } = this;
    const one = 1 + random.below(count);
    const other = 1 + ((one + random.below(count - 1)) % count);
    const item = items[one];
    ranks[(items[one] = items[other])] = one;
    ranks[(items[other] = item)] = other;
    this.nextSwap += this.gap();
  }
}
