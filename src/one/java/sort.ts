/**
 * Tim Peters's merge sort with the constants of Java's `List.sort`. Any stable sort gives the same result for a
 * consistent comparison, but MaxProp's is not always consistent, and then the very sequence of comparisons shows.
 */

type Compare<T> = (a: T, b: T) => number;

const LEAST_MERGED = 32;
const WINS_TO_GALLOP = 7;

/** Sorts in place, and returns `items`. */
export function javaSort<T>(items: T[], compare: Compare<T>): T[] {
  let least = items.length;
  let odd = 0;
  for (; least >= LEAST_MERGED; least >>= 1) odd |= least & 1;
  if (least === items.length) {
    sortRun(items, 0, least, compare);
    return items;
  }

  const merger = new Merger(compare);
  const runs: T[][] = [];
  const size = (fromTop: number): number => runs.at(-fromTop)?.length ?? NaN;
  const mergeSmaller = (): void => {
    const at = runs.length - (size(3) < size(1) ? 3 : 2);
    runs.splice(at, 2, merger.merge(runs[at], runs[at + 1]));
  };
  for (let from = 0; from < items.length;) {
    const end = sortRun(items, from, Math.min(from + least + odd, items.length), compare);
    runs.push(items.slice(from, end));
    from = end;
    while (size(3) <= size(2) + size(1) || size(4) <= size(3) + size(2) || size(2) <= size(1)) {
      mergeSmaller();
    }
  }
  while (runs.length > 1) mergeSmaller();
  runs[0].forEach((item, i) => (items[i] = item));
  return items;
}

/** Takes the ordered stretch that starts at `from`, extends it by insertion up to `leastEnd`, and returns its end. */
function sortRun<T>(items: T[], from: number, leastEnd: number, compare: Compare<T>): number {
  if (from + 1 >= items.length) return items.length;
  const falling = compare(items[from + 1], items[from]) < 0;
  let end = from + 2;
  while (end < items.length && compare(items[end], items[end - 1]) < 0 === falling) end++;
  for (let low = from, high = end - 1; falling && low < high; low++, high--) {
    [items[low], items[high]] = [items[high], items[low]];
  }
  for (; end < leastEnd; end++) {
    const item = items[end];
    let [low, high] = [from, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(item, items[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    for (let at = end; at > low; at--) items[at] = items[at - 1];
    items[low] = item;
  }
  return end;
}

/** What is left of a run, dealt from its front or from its back. */
class Pile<T> {
  from = 0;
  to: number;
  backwards = false;

  constructor(private readonly items: readonly T[]) {
    this.to = items.length;
  }

  get size(): number {
    return this.to - this.from;
  }

  get top(): T {
    return this.items[this.backwards ? this.to - 1 : this.from];
  }

  deal(count: number, onto: T[]): void {
    for (; count > 0; count--) onto.push(this.items[this.backwards ? --this.to : this.from++]);
  }

  /** How many items at the dealing end lie on their side of a key. `isBefore` says that an item precedes that key. */
  gallop(isBefore: (item: T) => boolean): number {
    const { items, backwards, size } = this;
    const indexAt = (depth: number): number => (backwards ? this.to - 1 - depth : this.from + depth);
    let [passed, depth] = [-1, 0];
    while (depth < size && isBefore(items[indexAt(depth)]) !== backwards) [passed, depth] = [depth, 2 * depth + 1];
    const ends = [indexAt(passed), indexAt(Math.min(depth, size))];
    let [low, high] = [Math.min(...ends) + 1, Math.max(...ends)];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (isBefore(items[middle])) low = middle + 1;
      else high = middle;
    }
    return backwards ? this.to - low : low - this.from;
  }
}

class Merger<T> {
  /** Falls while galloping pays, and is remembered from merge to merge. */
  private patience = WINS_TO_GALLOP;

  constructor(private readonly compare: Compare<T>) {}

  merge(first: readonly T[], second: readonly T[]): T[] {
    const [left, right] = [new Pile(first), new Pile(second)];
    left.from = this.gallopLeft(left, right);
    if (left.size === 0) return first.concat(second);
    left.backwards = right.backwards = true;
    right.to -= this.gallopRight(left, right);
    if (right.size === 0) return first.concat(second);

    const [head, tail] = [first.slice(0, left.from), second.slice(right.to)];
    const backwards = (left.backwards = right.backwards = left.size > right.size);
    // The trimming has shown which pile gives the first item of the rest, and that the other gives the last.
    const [opener, closer] = backwards ? [left, right] : [right, left];
    const dealt: T[] = [];
    opener.deal(1, dealt);
    const isOver = (): boolean => opener.size === 0 || closer.size <= 1;
    if (!isOver()) this.interleave(left, right, dealt, isOver);
    opener.deal(opener.size, dealt);
    closer.deal(closer.size, dealt);
    return head.concat(backwards ? dealt.reverse() : dealt, tail);
  }

  private interleave(left: Pile<T>, right: Pile<T>, dealt: T[], isOver: () => boolean): void {
    const deal = (pile: Pile<T>, count: number): boolean => (pile.deal(count, dealt), !isOver());
    let [wins, winner] = [0, left];
    merging: for (;;) {
      const pile = this.compare(right.top, left.top) < 0 === left.backwards ? left : right;
      wins = pile === winner ? wins + 1 : 1;
      if (!deal((winner = pile), 1)) break;
      if (wins < this.patience) continue;
      do {
        const fromLeft = this.gallopLeft(left, right);
        if (!deal(left, fromLeft) || !deal(right, 1)) break merging;
        const fromRight = this.gallopRight(left, right);
        if (!deal(right, fromRight) || !deal(left, 1)) break merging;
        this.patience--;
        wins = Math.max(fromLeft, fromRight);
      } while (wins >= WINS_TO_GALLOP);
      wins = 0;
      this.patience = Math.max(0, this.patience) + 2;
    }
    this.patience = Math.max(1, this.patience);
  }

  private gallopLeft(left: Pile<T>, { top }: Pile<T>): number {
    return left.gallop((item) => !(this.compare(top, item) < 0));
  }

  private gallopRight({ top }: Pile<T>, right: Pile<T>): number {
    return right.gallop((item) => this.compare(top, item) > 0);
  }
}
