import { withRoom } from '../util/grow.js';
import { DENSE_PAIRS } from '../util/pair-table.js';

const NO_COPIES = new Int32Array(0);

const SCATTER = 0x9e3779b1 | 0;

/** One of 16 bits, by which a bucket tells most items from its own without following its chain. */
const tagOf = (item: number): number => 1 << (item & 15);

/** Which node holds which item. Unless nodes × items is small, it takes room only for the copies that exist. */
export class Copies {
  private uses = 0;
  private readonly counts: Int32Array;
  private readonly lists: Int32Array[];
  private readonly isDense: boolean;
  /** The first copy of each bucket. In the sparse form this is a hash table of chains through `next`, at most half full. */
  private buckets: Int32Array;
  /** For the sparse form, the tags of the items in each bucket. */
  private tags = new Uint16Array(1024);
  // Columns by copy. A free copy has node −1, and `next` is the next free one.
  private node = new Int32Array(0);
  private item = new Int32Array(0);
  private next = new Int32Array(0);
  private position = new Int32Array(0);
  private usedAt = new Float64Array(0);
  private firstFree = -1;

  constructor(
    protected readonly nodeCount: number,
    itemCount: number,
  ) {
    const pairs = nodeCount * (itemCount + 1);
    this.isDense = pairs <= DENSE_PAIRS;
    this.buckets = new Int32Array(this.isDense ? pairs : this.tags.length).fill(-1);
    this.counts = new Int32Array(nodeCount);
    this.lists = Array.from({ length: nodeCount }, () => NO_COPIES);
  }

  holds(node: number, item: number): boolean {
    return this.find(node, item) >= 0;
  }

  find(node: number, item: number): number {
    if (!this.isDense) return this.search(node, item);
    // A scheme may ask about a node or an item that does not exist, such as the −1 in a packet's `from`.
    return node >= 0 && node < this.nodeCount ? (this.buckets[item * this.nodeCount + node] ?? -1) : -1;
  }

  count(node: number): number {
    return this.counts[node];
  }

  copyAt(node: number, index: number): number {
    return this.lists[node][index];
  }

  itemOf(copy: number): number {
    return this.item[copy];
  }

  nodeOf(copy: number): number {
    return this.node[copy];
  }

  lastUse(copy: number): number {
    return this.usedAt[copy];
  }

  protected markUse(copy: number): void {
    this.usedAt[copy] = ++this.uses;
  }

  protected link(node: number, item: number): number {
    if (this.firstFree < 0) this.enlarge();
    const copy = this.firstFree;
    this.firstFree = this.next[copy];
    const position = this.counts[node]++;
    if (position === this.lists[node].length) this.lists[node] = withRoom(this.lists[node], position);
    this.lists[node][position] = copy;
    this.position[copy] = position;
    this.node[copy] = node;
    this.item[copy] = item;
    this.markUse(copy);
    if (this.isDense) this.buckets[item * this.nodeCount + node] = copy;
    else this.chain(copy);
    return copy;
  }

  protected unlink(copy: number): void {
    const { next, position } = this;
    const node = this.node[copy];
    const list = this.lists[node];
    const moved = list[--this.counts[node]];
    list[position[copy]] = moved;
    position[moved] = position[copy];

    if (this.isDense) this.buckets[this.item[copy] * this.nodeCount + node] = -1;
    else this.unchain(copy);
    this.node[copy] = -1;
    next[copy] = this.firstFree;
    this.firstFree = copy;
  }

  private search(node: number, item: number): number {
    const bucket = this.bucketOf(node, item);
    if ((this.tags[bucket] & tagOf(item)) === 0) return -1;
    let copy = this.buckets[bucket];
    while (copy >= 0 && (this.item[copy] !== item || this.node[copy] !== node)) copy = this.next[copy];
    return copy;
  }

  /** The copies of an item lie side by side, since a request looks for it at one node after another. */
  private bucketOf(node: number, item: number): number {
    return (Math.imul(item, SCATTER) + node) & (this.buckets.length - 1);
  }

  private chain(copy: number): void {
    const bucket = this.bucketOf(this.node[copy], this.item[copy]);
    this.next[copy] = this.buckets[bucket];
    this.buckets[bucket] = copy;
    this.tags[bucket] |= tagOf(this.item[copy]);
  }

  private unchain(copy: number): void {
    const { buckets, next } = this;
    const bucket = this.bucketOf(this.node[copy], this.item[copy]);
    if (buckets[bucket] === copy) buckets[bucket] = next[copy];
    let tags = 0;
    for (let other = buckets[bucket]; other >= 0; other = next[other]) {
      if (next[other] === copy) next[other] = next[copy];
      tags |= tagOf(this.item[other]);
    }
    this.tags[bucket] = tags;
  }

  /** Called when every copy is in use. */
  private enlarge(): void {
    const used = this.node.length;
    this.node = withRoom(this.node, used).fill(-1, used);
    this.item = withRoom(this.item, used);
    this.next = withRoom(this.next, used);
    this.position = withRoom(this.position, used);
    this.usedAt = withRoom(this.usedAt, used);
    const room = this.node.length;
    for (let copy = used; copy < room; copy++) this.next[copy] = copy + 1 < room ? copy + 1 : -1;
    this.firstFree = used;
    if (this.isDense || this.buckets.length >= 2 * room) return;
    this.buckets = new Int32Array(2 * room).fill(-1);
    this.tags = new Uint16Array(2 * room);
    for (let copy = 0; copy < used; copy++) this.chain(copy);
  }
}
