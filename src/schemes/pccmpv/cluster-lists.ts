/**
 * PCCMPV's lists (section III): a head's LN, of what its own cluster holds, and every vehicle's LC, of what other
 * clusters held when it last heard of them.
 *
 * Each change to a cluster's LN makes a new edition of it. An LC is kept as the edition that it has of each cluster, so
 * two are merged without looking at any item.
 */
import { PairIndex } from '../../util/pair-index.js';

/** An item's latest stay in a cluster: listed in the editions from `added` up to, but not including, `removed`. */
interface Listing {
  readonly cluster: number;
  readonly column: number;
  added: number;
  removed: number;
}

const STILL_HELD = 2 ** 31 - 1;

export class ClusterLists {
  private readonly editions: Int32Array;
  /** Where each cluster is in an LC. It gets its column when it first caches, as many never do. */
  private readonly columnOf: Int32Array;
  private columns = 0;
  private readonly entriesOf = new Map<number, Listing[]>();
  /** Where an (item, cluster) is among the item's entries. */
  private readonly place = new PairIndex();
  /** Each node's LC, from when it first hears anything. */
  private readonly lists: (Int32Array | undefined)[];
  /** Two nodes with the same stamp have the same LC, and so nothing to exchange. It is 0 for a node with none. */
  private readonly stamps: Float64Array;
  private lastStamp = 0;
  /** By column, the items in each edition; and by node, the items in its LC. */
  private readonly lengths: number[][] = [];
  private readonly sizes: Float64Array;

  constructor(nodes: number, clusters: number) {
    this.editions = new Int32Array(clusters);
    this.columnOf = new Int32Array(clusters);
    this.stamps = new Float64Array(nodes);
    this.sizes = new Float64Array(nodes);
    this.lists = new Array<Int32Array | undefined>(nodes).fill(undefined);
  }

  /** Whether the cluster's LN has the item. */
  holds(cluster: number, item: number): boolean {
    return this.entry(cluster, item)?.removed === STILL_HELD;
  }

  edition(cluster: number): number {
    return this.editions[cluster];
  }

  /** How many entries a node's LC has. */
  size(node: number): number {
    return this.sizes[node];
  }

  add(cluster: number, item: number): void {
    const gain = Number(!this.holds(cluster, item));
    if (!this.entriesOf.has(item)) this.entriesOf.set(item, []);
    const entries = this.entriesOf.get(item)!;
    if (this.place.get(item, cluster) < 0) this.place.set(item, cluster, entries.length);
    if (this.editions[cluster] === 0) this.columnOf[cluster] = this.columns++;
    const column = this.columnOf[cluster];
    entries[this.place.get(item, cluster)] = { cluster, column, added: ++this.editions[cluster], removed: STILL_HELD };
    this.noteLength(column, gain);
  }

  remove(cluster: number, item: number): void {
    const entry = this.entry(cluster, item);
    if (entry?.removed !== STILL_HELD) return;
    entry.removed = ++this.editions[cluster];
    this.noteLength(entry.column, -1);
  }

  /** Every entry of every list has reached its expiry time. */
  expireAll(): void {
    this.entriesOf.clear();
    this.place.clear();
    this.sizes.fill(0);
    for (const lengths of this.lengths) lengths.fill(0);
  }

  /** A node's LC takes in an edition of a cluster's LN, unless it has a later one. */
  learn(node: number, cluster: number, edition: number): void {
    const column = this.columnOf[cluster];
    const known = this.lists[node]?.[column] ?? 0;
    if (edition <= known) return;
    this.sizes[node] += this.lengths[column][edition] - this.lengths[column][known];
    (this.lists[node] ??= new Int32Array(this.editions.length))[column] = edition;
    this.stamps[node] = ++this.lastStamp;
  }

  /** A node reads in a packet that a cluster has cached an item, and takes in the edition that added it. */
  learnItem(node: number, cluster: number, item: number): void {
    const entry = this.entry(cluster, item);
    if (entry) this.learn(node, cluster, entry.added);
  }

  /** Two nodes swap beacons, and each keeps the later news of every cluster. */
  exchange(a: number, b: number): void {
    const first = this.lists[a];
    const second = this.lists[b];
    const { stamps, sizes } = this;
    if (stamps[a] === stamps[b]) return;
    if (first && second) {
      let aLeads = 0;
      let bLeads = 0;
      for (let column = 0, { columns } = this; column < columns; column++) {
        const lead = first[column] - second[column];
        // The larger of the two, with no branch to mispredict.
        const gain = lead & ~(lead >> 31);
        first[column] = second[column] += gain;
        aLeads |= gain;
        bLeads |= lead >> 31;
      }
      // A list that learnt nothing keeps its stamp, so that a group that stays together comes to share one.
      const kept = Math.min(bLeads ? Infinity : stamps[a], aLeads ? Infinity : stamps[b]);
      sizes[a] = sizes[b] = kept === Infinity ? this.count(first) : sizes[bLeads ? b : a];
      stamps[a] = stamps[b] = kept < Infinity ? kept : ++this.lastStamp;
    } else {
      const [teller, listener] = first ? [a, b] : [b, a];
      this.lists[listener] = this.lists[teller]!.slice();
      stamps[listener] = stamps[teller];
      sizes[listener] = sizes[teller];
    }
  }

  /** Frees the LC of a node that has left. */
  forget(node: number): void {
    this.lists[node] = undefined;
    this.stamps[node] = this.sizes[node] = 0;
  }

  /** Writes the clusters that hold an item according to a node's LC, and returns how many there are. */
  knownHolders(node: number, item: number, into: Int32Array): number {
    const list = this.lists[node];
    const entries = list && this.entriesOf.get(item);
    if (!entries) return 0;
    let count = 0;
    for (let i = 0; i < entries.length; i++) {
      const { cluster, column, added, removed } = entries[i];
      if (added <= list[column] && list[column] < removed) into[count++] = cluster;
    }
    return count;
  }

  private noteLength(column: number, change: number): void {
    const lengths = (this.lengths[column] ??= [0]);
    lengths.push(lengths[lengths.length - 1] + change);
  }

  private count(list: Int32Array): number {
    let size = 0;
    for (let column = 0; column < this.columns; column++) size += this.lengths[column][list[column]];
    return size;
  }

  private entry(cluster: number, item: number): Listing | undefined {
    const place = this.place.get(item, cluster);
    return place < 0 ? undefined : this.entriesOf.get(item)![place];
  }
}
