/** For each node and each of up to 31 destinations, the items that wait to be passed on, newest last. */
export class Outboxes {
  /** Bit d is set while a node has something for destination d. */
  private readonly waiting: Int32Array;
  private readonly boxes: (number[][] | undefined)[];

  constructor(nodes: number) {
    this.waiting = new Int32Array(nodes);
    this.boxes = new Array<number[][] | undefined>(nodes).fill(undefined);
  }

  /** The destinations that a node has something for, as bits. */
  destinations(node: number): number {
    return this.waiting[node];
  }

  /** Adds an item, and forgets the oldest when more than twice `limit` have gathered. */
  add(node: number, destination: number, item: number, limit: number): void {
    const box = ((this.boxes[node] ??= [])[destination] ??= []);
    if (box.push(item) > 2 * limit) box.splice(0, box.length - limit);
    this.waiting[node] |= 1 << destination;
  }

  /** The item added last, or −1. */
  newest(node: number, destination: number): number {
    return this.waiting[node] & (1 << destination) ? this.boxes[node]![destination].at(-1)! : -1;
  }

  /** Takes out an item's newest entry, if it has one. */
  remove(node: number, destination: number, item: number): void {
    const box = this.boxes[node]?.[destination];
    const at = box?.lastIndexOf(item) ?? -1;
    if (!box || at < 0) return;
    box.copyWithin(at, at + 1).pop();
    if (box.length === 0) this.waiting[node] &= ~(1 << destination);
  }

  clear(): void {
    this.waiting.fill(0);
    this.boxes.fill(undefined);
  }
}
