/** `Request.follows`: each requester asks only for what its own few publishers post. */
import { Random } from '../../util/random.js';
import { firstAbove } from '../../util/search.js';
import type { Following, Requests } from '../model.js';

interface Feed {
  readonly items: readonly number[];
  readonly cumulative: readonly number[];
  requests: number;
}

/** Item i is by publisher (i − 1) mod `publishers`. A requester's items keep their weights from `shares`. */
function drawFeed({ publishers, follows }: Following, shares: Float64Array, random: Random): Feed {
  const followed = new Set<number>();
  const count = follows.low + random.below(follows.high - follows.low + 1);
  while (followed.size < count) followed.add(random.below(publishers));
  const items: number[] = [];
  for (const first of followed) for (let item = first + 1; item < shares.length; item += publishers) items.push(item);
  let total = 0;
  return { items, cumulative: items.map((item) => (total += shares[item])), requests: 0 };
}

/** Draws each request's item again from its requester's feed, and returns the items' expected shares of all requests. */
export function applyFollowing(
  { node, item }: Requests,
  following: Following,
  shares: Float64Array,
  seed: number,
): Float64Array {
  const random = new Random(seed, 'following');
  const feeds = new Map<number, Feed>();
  for (let i = 0; i < item.length; i++) {
    if (!feeds.has(node[i])) feeds.set(node[i], drawFeed(following, shares, random));
    const feed = feeds.get(node[i])!;
    feed.requests++;
    item[i] =
      feed.items[firstAbove(feed.cumulative, random.next() * feed.cumulative.at(-1)!, 0, feed.items.length - 1)];
  }
  const expected = new Float64Array(shares.length);
  for (const { items, cumulative, requests } of feeds.values()) {
    for (const own of items) expected[own] += ((requests / item.length) * shares[own]) / cumulative.at(-1)!;
  }
  return expected;
}
