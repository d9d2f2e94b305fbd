/** What each node remembers of each item's decaying popularity: the Interest record of CCMP's Table II. */
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';

/** A flooded request reaches many nodes at once, so an item's records for 16 nodes in a row lie together on a page. */
const PAGE_BITS = 4;
const PAGE = 1 << PAGE_BITS;
/** A record lapses when λ·Δt passes this. By then it has decayed to e^−20 of what it was, or less. */
const LAPSE = 40;
/** Where a record's numbers are, from its start. */
const [POPULARITY, TIME, DECAY, WIDTH] = [0, 1, 2, 3];

export class InterestRecords {
  private readonly pages = new PairIndex();
  private values = new Float64Array(0);
  /** For each page: its item and its group of nodes. */
  private readonly item: number[] = [];
  private readonly group: number[] = [];
  private readonly free: number[] = [];
  private sweepAt = 4096;
  private readonly lifetime: number;

  /** `lambda` is the fastest decay that a record will have, and at most twice the slowest. */
  constructor(lambda: number) {
    this.lifetime = LAPSE / lambda;
  }

  /** A node's record of an item, made if need be. It is good until the next call. */
  open(node: number, item: number, now: number): number {
    const group = node >> PAGE_BITS;
    let page = this.pages.get(item, group);
    if (page < 0) page = this.addPage(item, group, now);
    const record = (page * PAGE + (node & (PAGE - 1))) * WIDTH;
    if (this.hasLapsed(record, now)) this.values[record + POPULARITY] = 0;
    return record;
  }

  /** The popularity as last written; 0 in a new or a lapsed record. */
  popularity(record: number): number {
    return this.values[record + POPULARITY];
  }

  time(record: number): number {
    return this.values[record + TIME];
  }

  /** The rate of decay that was last written. */
  decay(record: number): number {
    return this.values[record + DECAY];
  }

  /** The popularity that is left at `now`, after decay at the given rate. */
  decayed(record: number, now: number, decay: number): number {
    const popularity = this.popularity(record);
    return popularity === 0 ? 0 : popularity * Math.exp(-decay * (now - this.time(record)));
  }

  write(record: number, popularity: number, now: number, decay: number): void {
    this.values[record + POPULARITY] = popularity;
    this.values[record + TIME] = now;
    this.values[record + DECAY] = decay;
  }

  private hasLapsed(record: number, now: number): boolean {
    return this.popularity(record) === 0 || now - this.time(record) > this.lifetime;
  }

  private addPage(item: number, group: number, now: number): number {
    if (this.free.length === 0 && this.item.length >= this.sweepAt) this.sweep(now);
    const page = this.free.pop() ?? this.item.length;
    const end = (page + 1) * PAGE * WIDTH;
    // A page that is used again holds only lapsed records, which `open` treats as new.
    if (end > this.values.length) this.values = withRoom(this.values, end - 1);
    this.item[page] = item;
    this.group[page] = group;
    this.pages.set(item, group, page);
    return page;
  }

  /** Frees the pages on which every record has lapsed. */
  private sweep(now: number): void {
    for (let page = 0; page < this.item.length; page++) {
      let slot = 0;
      while (slot < PAGE && this.hasLapsed((page * PAGE + slot) * WIDTH, now)) slot++;
      if (slot < PAGE) continue;
      this.pages.delete(this.item[page], this.group[page]);
      this.free.push(page);
    }
    this.sweepAt = Math.max(this.sweepAt, 2 * this.pages.size);
  }
}
