import type { View } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';

/** One store's copies side by side: the first `count` entries of each column. */
export class StoreColumns {
  count = 0;
  copy = new Int32Array(0);
  item = new Int32Array(0);
  value = new Float64Array(0);
}

/** A number for each copy, laid out for a policy that works through a whole store at a time. */
export class CopyValues {
  readonly byNode: (StoreColumns | undefined)[];
  private place = new Int32Array(0);

  constructor(private readonly view: View) {
    this.byNode = new Array<undefined>(view.nodes.count).fill(undefined);
  }

  get(copy: number): number {
    return this.storeOf(copy).value[this.place[copy]];
  }

  set(copy: number, value: number): void {
    this.storeOf(copy).value[this.place[copy]] = value;
  }

  add(copy: number, value: number): void {
    const store = this.storeOf(copy);
    const place = store.count++;
    if (place === store.copy.length) {
      store.copy = withRoom(store.copy, place);
      store.item = withRoom(store.item, place);
      store.value = withRoom(store.value, place);
    }
    if (copy >= this.place.length) this.place = withRoom(this.place, copy);
    this.put(store, place, copy, value);
  }

  remove(copy: number): void {
    const store = this.storeOf(copy);
    const last = --store.count;
    this.put(store, this.place[copy], store.copy[last], store.value[last]);
  }

  private put(store: StoreColumns, place: number, copy: number, value: number): void {
    store.copy[place] = copy;
    store.item[place] = this.view.stores.itemOf(copy);
    store.value[place] = value;
    this.place[copy] = place;
  }

  private storeOf(copy: number): StoreColumns {
    return (this.byNode[this.view.stores.nodeOf(copy)] ??= new StoreColumns());
  }
}
