import { remove } from '../../util/remove.js';
import { stringHash } from './hashing.js';
import { BucketTree, type Hashed } from './bucket-tree.js';

const LOAD = 0.75;
/** A longer bucket doubles a small table, and becomes a tree in a large one. */
const LONGEST_LIST = 8;
const LEAST_TABLE_WITH_TREES = 64;
/** A tree that growth cuts down to this size becomes a list again. */
const LARGEST_UNTREED = 6;
const SHORTEST_MENDED = 64;

interface Entry<V> extends Hashed {
  value: V;
}

interface Bucket<V> {
  readonly entries: Entry<V>[];
  tree: BucketTree<Entry<V>> | undefined;
}

function hashOf(key: string): number {
  const code = stringHash(key);
  return code ^ (code >>> 16);
}

/** A map from text that lists its values in the order of a Java `HashMap` with the same history. */
export class JavaHashMap<V> {
  size = 0;
  private table = new Array<Bucket<V> | undefined>(16).fill(undefined);
  private listed: readonly V[] | undefined = undefined;
  /** Whether `listed` has been asked for since the last change. If so, it likely will be after the next. */
  private isWatched = false;

  /** With `keyOf`, a long list of values is mended after a single change, and not made anew. */
  constructor(private readonly keyOf?: (value: V) => string) {}

  get(key: string): V | undefined {
    return this.find(key, hashOf(key))?.value;
  }

  /** A number that orders the keys that are there as `values` does. */
  rankOf(key: string): number {
    const index = hashOf(key) & (this.table.length - 1);
    return index * this.size + this.table[index]!.entries.findIndex((entry) => entry.key === key);
  }

  /** A key that is already there keeps its place. */
  set(key: string, value: V): void {
    const listed = this.takeList();
    const hash = hashOf(key);
    const known = this.find(key, hash);
    if (known) return void (known.value = value);
    const entry = { key, hash, value };
    const bucket = (this.table[entry.hash & (this.table.length - 1)] ??= { entries: [], tree: undefined });
    const isSimple = !bucket.tree && bucket.entries.length < LONGEST_LIST;
    if (listed && isSimple)
      this.listed = listed.toSpliced(this.startOf(hash, listed) + bucket.entries.length, 0, value);
    if (bucket.tree) bucket.tree.add(entry);
    else if (bucket.entries.push(entry) > LONGEST_LIST) {
      if (this.table.length < LEAST_TABLE_WITH_TREES) this.grow();
      else bucket.tree = new BucketTree(bucket.entries);
    }
    if (++this.size > this.table.length * LOAD) this.grow();
  }

  delete(key: string): V | undefined {
    const entry = this.find(key, hashOf(key));
    if (!entry) return undefined;
    const listed = this.takeList();
    this.size--;
    const bucket = this.table[entry.hash & (this.table.length - 1)]!;
    if (listed && !bucket.tree)
      this.listed = listed.toSpliced(this.startOf(entry.hash, listed) + bucket.entries.indexOf(entry), 1);
    remove(bucket.entries, entry);
    if (bucket.tree?.isStunted) bucket.tree = undefined;
    bucket.tree?.remove(entry);
    return entry.value;
  }

  /** Later changes to the map leave the list that this returns as it is. */
  values(): readonly V[] {
    this.isWatched = true;
    if (this.listed) return this.listed;
    const values = new Array<V>(this.size);
    for (let index = 0, at = 0; at < values.length; index++) {
      const entries = this.table[index]?.entries;
      for (let i = 0; entries && i < entries.length; i++) values[at++] = entries[i].value;
    }
    return (this.listed = values);
  }

  /** Drops the list of values, and returns it if it is worth mending. */
  private takeList(): readonly V[] | undefined {
    const listed = this.keyOf && this.isWatched && this.size > SHORTEST_MENDED ? this.listed : undefined;
    this.listed = undefined;
    this.isWatched = false;
    return listed;
  }

  /** Where the bucket for a hash starts in the list of values. */
  private startOf(hash: number, listed: readonly V[]): number {
    const mask = this.table.length - 1;
    let [low, high] = [0, listed.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((hashOf(this.keyOf!(listed[middle])) & mask) < (hash & mask)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private find(key: string, hash: number): Entry<V> | undefined {
    const entries = this.table[hash & (this.table.length - 1)]?.entries;
    for (let i = 0; entries && i < entries.length; i++) {
      if (entries[i].hash === hash && entries[i].key === key) return entries[i];
    }
    return undefined;
  }

  private grow(): void {
    const old = this.table;
    this.listed = undefined;
    this.table = [0, old.length].flatMap((bit) =>
      old.map((bucket) => {
        const entries = bucket?.entries.filter(({ hash }) => (hash & old.length) === bit) ?? [];
        if (entries.length === 0) return undefined;
        if (!bucket?.tree || entries.length <= LARGEST_UNTREED) return { entries, tree: undefined };
        return entries.length === bucket.entries.length ? bucket : { entries, tree: new BucketTree(entries) };
      }),
    );
  }
}
