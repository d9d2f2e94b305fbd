/** A control with no placement logic and no replacement: what knowing the popularity alone is worth. */
import { defineStrategy, type Foresight, type Random, type View } from '../../plugin/index.js';
import { firstAbove } from '../../util/search.js';

/** Draws items by popularity, without putting any back. */
class PopularityUrn {
  private readonly cumulative: Float64Array;
  private readonly total: number;
  readonly madeAt: number;

  constructor(
    private readonly view: View,
    private readonly foresight: Foresight,
    private readonly random: Random,
  ) {
    const { count } = view.catalogue;
    this.cumulative = new Float64Array(count + 1);
    for (let item = 1; item <= count; item++)
      this.cumulative[item] = this.cumulative[item - 1] + foresight.popularity(item);
    this.madeAt = view.now;
    this.total = this.cumulative[count];
  }

  /** Offers items to `take` until it returns false. Drawing again on a repeat is quick until repeats are the rule. */
  draw(take: (item: number) => boolean): void {
    const { random, foresight } = this;
    const { count } = this.view.catalogue;
    const drawn = new Set<number>();
    for (let repeats = 0; repeats < count;) {
      const item = firstAbove(this.cumulative, random.next() * this.total, 1, count);
      if (drawn.has(item)) repeats++;
      else if (!take(item)) return;
      drawn.add(item);
    }
    // The same distribution for the rest, by Efraimidis and Spirakis's keys.
    const rest = Array.from({ length: count }, (_, i) => i + 1)
      .filter((item) => !drawn.has(item) && foresight.popularity(item) > 0)
      .map((item) => ({ item, key: -Math.log(1 - random.next()) / foresight.popularity(item) }));
    rest.sort((a, b) => a.key - b.key).every(({ item }) => take(item));
  }
}

export const staticFill = defineStrategy({
  name: 'static',
  summary: 'A control: each cache is filled once, with its own popularity-weighted draw.',
  assumes: "each cache knows every item's popularity, and is filled over a link outside the trace",
  create({ view, random, foresight }) {
    const { nodes, stores, catalogue } = view;
    let urn: PopularityUrn | undefined;

    function fill(node: number): void {
      if (!urn || !nodes.isCaching(node) || !nodes.isPresent(node) || stores.count(node) > 0) return;
      if (foresight().drifts && urn.madeAt < view.now) urn = new PopularityUrn(view, foresight(), random);
      urn.draw((item) => {
        if (catalogue.isOrigin(node, item) || catalogue.size(item) > stores.capacity(node)) return true;
        const fits = stores.usedBytes(node) + catalogue.size(item) <= stores.capacity(node);
        return fits && foresight().prefetch(node, item);
      });
    }

    function fillAll(): void {
      for (const node of nodes.candidates) fill(node);
    }

    return {
      afterTraining() {
        urn = new PopularityUrn(view, foresight(), random);
        fillAll();
      },
      onRenewal: fillAll,
      onRoleGained: fill,
    };
  },
});
