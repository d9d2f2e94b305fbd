import type { View } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';

/** One store's copies side by side: the first `count` entries of each column. */
export class Shelf {
  count = 0;
  copy = new Int32Array(0);
  item = new Int32Array(0);
  value = new Float64Array(0);
}

/** A number for each copy, laid out for a policy that works through a whole store at a time. */
export class CopyValues {
  readonly shelves: (Shelf | undefined)[];
  private place = new Int32Array(0);

  constructor(private readonly view: View) {
    this.shelves = new Array<undefined>(view.nodes.count).fill(undefined);
  }

  get(copy: number): number {
    return this.shelfOf(copy).value[this.place[copy]];
  }

  set(copy: number, value: number): void {
    this.shelfOf(copy).value[this.place[copy]] = value;
  }

  add(copy: number, value: number): void {
    const shelf = this.shelfOf(copy);
    const place = shelf.count++;
    if (place === shelf.copy.length) {
      shelf.copy = withRoom(shelf.copy, place);
      shelf.item = withRoom(shelf.item, place);
      shelf.value = withRoom(shelf.value, place);
    }
    if (copy >= this.place.length) this.place = withRoom(this.place, copy);
    this.put(shelf, place, copy, value);
  }

  remove(copy: number): void {
    const shelf = this.shelfOf(copy);
    const last = --shelf.count;
    this.put(shelf, this.place[copy], shelf.copy[last], shelf.value[last]);
  }

  private put(shelf: Shelf, place: number, copy: number, value: number): void {
    shelf.copy[place] = copy;
    shelf.item[place] = this.view.stores.itemOf(copy);
    shelf.value[place] = value;
    this.place[copy] = place;
  }

  private shelfOf(copy: number): Shelf {
    return (this.shelves[this.view.stores.nodeOf(copy)] ??= new Shelf());
  }
}
