/** The orders in which Java's hash tables list their keys. The ONE's random choices index into those lists. */

const LOAD = 0.75;

export function stringHash(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

/** Given the hashes of distinct keys as they were put in a `Hashtable`, their indexes as it lists them. */
export function hashtableOrder(hashes: readonly number[]): number[] {
  // A table lists its last bucket first, and the newest entry of a bucket first. Growing re-enters them in that order.
  const listed = (entered: number[], buckets: number): number[] =>
    entered.reverse().sort((a, b) => ((hashes[b] & 0x7fffffff) % buckets) - ((hashes[a] & 0x7fffffff) % buckets));

  let order: number[] = [];
  for (let buckets = 11; ; buckets = 2 * buckets + 1) {
    const room = Math.min(hashes.length, Math.floor(buckets * LOAD));
    while (order.length < room) order.push(order.length);
    order = listed(order, buckets);
    if (order.length === hashes.length) return order;
  }
}

/** The bucket of a whole-number key in a `HashMap` of `size` entries, which lists its first bucket first. */
export function hashMapBucket(key: number, size: number): number {
  let buckets = 16;
  while (size > buckets * LOAD) buckets *= 2;
  return (key ^ (key >>> 16)) & (buckets - 1);
}
