/**
 * Java keeps a crowded bucket of a `HashMap` as a red-black tree (Cormen et al., chapter 13), and the tree's shape shows
 * in the order in which the bucket is listed: a newcomer goes after its parent, and the root goes to the front.
 */

export interface Hashed {
  readonly key: string;
  readonly hash: number;
}

interface Node<T> {
  item: T;
  red: boolean;
  parent: Node<T> | undefined;
  /** Left, then right. */
  readonly children: [Node<T> | undefined, Node<T> | undefined];
}

function sideFor(item: Hashed, { item: other }: Node<Hashed>): number {
  return Number(item.hash === other.hash ? item.key > other.key : item.hash > other.hash);
}

function sideOf<T>(node: Node<T>): number {
  return node.parent!.children.indexOf(node);
}

export class BucketTree<T extends Hashed> {
  private root: Node<T> | undefined;

  /** `listing` is the bucket's own list, which the tree keeps in order from here on. */
  constructor(private readonly listing: T[]) {
    for (const item of listing) this.insert(item);
    this.listRootFirst();
  }

  /** Whether the next removal turns the bucket back into a list. */
  get isStunted(): boolean {
    const [left, right] = this.root!.children;
    return !right || !left?.children[0];
  }

  add(item: T): void {
    this.listing.splice(this.listing.indexOf(this.insert(item)!) + 1, 0, item);
    this.listRootFirst();
  }

  /** The caller has taken the item off the list. */
  remove(item: T): void {
    let node = this.root!;
    while (node.item !== item) node = node.children[sideFor(item, node)]!;
    if (node.children[0] && node.children[1]) {
      let next = node.children[1];
      while (next.children[0]) next = next.children[0];
      node.item = next.item;
      node = next;
    }
    const child = node.children[0] ?? node.children[1];
    if (child) child.red = false;
    else if (!node.red) this.makeUpForBlack(node);
    this.replace(node, child);
    this.listRootFirst();
  }

  /** Returns the item under which the new one was hung. */
  private insert(item: T): T | undefined {
    let parent: Node<T> | undefined;
    for (let at = this.root; at; at = at.children[sideFor(item, at)]) parent = at;
    let node: Node<T> = { item, red: true, parent, children: [undefined, undefined] };
    if (parent) parent.children[sideFor(item, parent)] = node;
    else this.root = node;

    while (node.parent?.red) {
      const [above, top] = [node.parent, node.parent.parent!];
      const uncle = top.children[1 - sideOf(above)];
      top.red = true;
      if (uncle?.red) {
        above.red = uncle.red = false;
        node = top;
        continue;
      }
      const middle = sideOf(node) === sideOf(above) ? above : this.lift(node);
      this.lift(middle).red = false;
      break;
    }
    this.root!.red = false;
    return parent?.item;
  }

  /** Rebalances for the loss of a black leaf. */
  private makeUpForBlack(node: Node<T>): void {
    for (; node.parent && !node.red; node = node.parent) {
      const { parent } = node;
      const near = sideOf(node);
      let sibling = parent.children[1 - near]!;
      if (sibling.red) {
        this.lift(sibling).red = false;
        parent.red = true;
        sibling = parent.children[1 - near]!;
      }
      if (!sibling.children.some((child) => child?.red)) {
        sibling.red = true;
        continue;
      }
      if (!sibling.children[1 - near]?.red) sibling = this.lift(sibling.children[near]!);
      this.lift(sibling).red = parent.red;
      parent.red = sibling.children[1 - near]!.red = false;
      return;
    }
    node.red = false;
  }

  /** Rotates a node above its parent. */
  private lift(node: Node<T>): Node<T> {
    const [parent, side] = [node.parent!, sideOf(node)];
    const inner = (parent.children[side] = node.children[1 - side]);
    if (inner) inner.parent = parent;
    this.replace(parent, node);
    node.children[1 - side] = parent;
    parent.parent = node;
    return node;
  }

  private replace(old: Node<T>, node: Node<T> | undefined): void {
    if (old.parent) old.parent.children[sideOf(old)] = node;
    else this.root = node;
    if (node) node.parent = old.parent;
  }

  private listRootFirst(): void {
    this.listing.unshift(...this.listing.splice(this.listing.indexOf(this.root!.item), 1));
  }
}
