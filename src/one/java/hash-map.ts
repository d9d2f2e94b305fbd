import { remove } from '../../util/remove.js';
import { stringHash } from './hashing.js';
import { BucketTree, type Hashed } from './bucket-tree.js';

const LOAD = 0.75;
/** A longer bucket doubles a small table, and becomes a tree in a large one. */
const LONGEST_LIST = 8;
const LEAST_TABLE_WITH_TREES = 64;
/** A tree that growth cuts down to this size becomes a list again. */
const LARGEST_UNTREED = 6;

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
    this.listed = undefined;
    const hash = hashOf(key);
    const known = this.find(key, hash);
    if (known) return void (known.value = value);
    const entry = { key, hash, value };
    const bucket = (this.table[entry.hash & (this.table.length - 1)] ??= { entries: [], tree: undefined });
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
    this.listed = undefined;
    this.size--;
    const bucket = this.table[entry.hash & (this.table.length - 1)]!;
    remove(bucket.entries, entry);
    if (bucket.tree?.isStunted) bucket.tree = undefined;
    bucket.tree?.remove(entry);
    return entry.value;
  }

  /** Later changes to the map leave the list that this returns as it is. */
  values(): readonly V[] {
    if (this.listed) return this.listed;
    const values = new Array<V>(this.size);
    for (let index = 0, at = 0; at < values.length; index++) {
      const entries = this.table[index]?.entries;
      for (let i = 0; entries && i < entries.length; i++) values[at++] = entries[i].value;
    }
    return (this.listed = values);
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
