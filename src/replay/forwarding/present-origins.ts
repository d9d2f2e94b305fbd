import type { Nodes } from '../../timeline/model.js';
import { firstAbove } from '../../util/search.js';

/** The origins that are in the trace at the moment. The list is made again only when one has come or gone. */
export class PresentOrigins {
  readonly present: Uint32Array;
  private count = 0;
  private validUntil = -Infinity;

  constructor(
    private readonly nodes: Nodes,
    private readonly origins: Uint32Array,
  ) {
    this.present = new Uint32Array(origins.length);
  }

  /** How many entries of `present` hold at `now`, which never goes back. */
  countAt(now: number): number {
    if (now < this.validUntil) return this.count;
    const { presenceIndex, presentFrom, presentUntil } = this.nodes;
    this.count = 0;
    this.validUntil = Infinity;
    for (const origin of this.origins) {
      const stay = firstAbove(presentUntil, now, presenceIndex[origin], presenceIndex[origin + 1]);
      if (stay === presenceIndex[origin + 1]) continue;
      const here = presentFrom[stay] <= now;
      if (here) this.present[this.count++] = origin;
      this.validUntil = Math.min(this.validUntil, here ? presentUntil[stay] : presentFrom[stay]);
    }
    return this.count;
  }
}
