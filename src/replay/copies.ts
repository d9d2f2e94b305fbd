import { withRoom } from '../util/grow.js';

const NO_COPIES = new Int32Array(0);

/** Which node holds which item. It takes room only for the copies that exist. */
export class Copies {
  private uses = 0;
  private readonly counts: Int32Array;
  private readonly lists: Int32Array[];
  /** A hash table of chains through `next`, at most half full. */
  private buckets = new Int32Array(1024).fill(-1);
  // Columns by copy. A free copy has node −1, and `next` is the next free one.
  private node = new Int32Array(0);
  private item = new Int32Array(0);
  private next = new Int32Array(0);
  private position = new Int32Array(0);
  private usedAt = new Float64Array(0);
  private firstFree = -1;

  constructor(protected readonly nodeCount: number) {
    this.counts = new Int32Array(nodeCount);
    this.lists = Array.from({ length: nodeCount }, () => NO_COPIES);
  }

  holds(node: number, item: number): boolean {
    return this.find(node, item) >= 0;
  }

  find(node: number, item: number): number {
    let copy = this.buckets[this.bucketOf(node, item)];
    while (copy >= 0 && (this.item[copy] !== item || this.node[copy] !== node)) copy = this.next[copy];
    return copy;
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
    this.chain(copy);
    return copy;
  }

  protected unlink(copy: number): void {
    const { buckets, next, position } = this;
    const node = this.node[copy];
    const list = this.lists[node];
    const moved = list[--this.counts[node]];
    list[position[copy]] = moved;
    position[moved] = position[copy];

    const bucket = this.bucketOf(node, this.item[copy]);
    let before = buckets[bucket];
    if (before === copy) buckets[bucket] = next[copy];
    else {
      while (next[before] !== copy) before = next[before];
      next[before] = next[copy];
    }
    this.node[copy] = -1;
    next[copy] = this.firstFree;
    this.firstFree = copy;
  }

  /** The copies of an item lie side by side, since a request looks for it at one node after another. */
  private bucketOf(node: number, item: number): number {
    return (Math.imul(item, 0x9e3779b1) + node) & (this.buckets.length - 1);
  }

  private chain(copy: number): void {
    const bucket = this.bucketOf(this.node[copy], this.item[copy]);
    this.next[copy] = this.buckets[bucket];
    this.buckets[bucket] = copy;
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
    if (this.buckets.length >= 2 * room) return;
    this.buckets = new Int32Array(2 * room).fill(-1);
    for (let copy = 0; copy < used; copy++) this.chain(copy);
  }
}
