/** What one run does in the window. Where that is too much for a page, it keeps less, and says so. */
import { fixed } from '../../report/numbers.js';
import { firstAbove } from '../../util/search.js';
import type { Records } from '../model.js';
import type { Journeys, PlayedRun, Vocabulary } from './model.js';
import { Rows } from './rows.js';
import { SpanRows, type Window } from './window.js';

/** For all the runs of a page together. Each takes about five bytes of it. */
const MOST = { steps: 900_000, copies: 700_000 };
const MOST_ITEMS = 4096;

export class Recording {
  /** The steps are kept of each request or message whose id is a multiple of this. It is a power of two. */
  stride = 1;
  sources: ArrayLike<number> = [];
  readonly roles: SpanRows;
  private readonly steps = new Rows(['id', 'kind', 'time', 'from', 'to', 'server']);
  private readonly copies: SpanRows;
  /** The items whose copies are kept, the one that matters most first. */
  private readonly items = new Set<number>();
  private hasAllItems = true;

  /** `runs` share the page. */
  constructor(
    readonly window: Window,
    private readonly runs = 1,
  ) {
    this.roles = new SpanRows(window);
    this.copies = new SpanRows(window);
  }

  /** Asks for an item's copies to be kept. Those that are asked for last are the first to be left out. */
  want(item: number): void {
    if (this.items.has(item)) return;
    if (this.items.size === MOST_ITEMS) this.hasAllItems = false;
    if (this.hasAllItems) this.items.add(item);
  }

  addStep(id: number, kind: number, time: number, from: number, to: number, server = -1): void {
    if (id % this.stride !== 0) return;
    this.steps.add(id, kind, this.window.ticks(time), from, to, server);
    if (this.steps.count <= MOST.steps / this.runs || this.stride >= 2 ** 30) return;
    this.stride *= 2;
    this.steps.keep('id', (kept) => kept % this.stride === 0);
  }

  addCopy(from: number, until: number, node: number, item: number): void {
    const { copies, items } = this;
    if (!items.has(item)) return;
    copies.addSpan(from, until, node, item);
    if (copies.count <= MOST.copies / this.runs) return;
    for (const dropped of [...items].slice(items.size >> 1)) items.delete(dropped);
    this.hasAllItems = false;
    copies.keep('other', (kept) => items.has(kept));
  }

  /** Says so if some items' copies are left out. */
  omission(name: string, { journey }: Vocabulary): string | undefined {
    const which = journey === 'request' ? 'most requested items' : 'first messages';
    return this.hasAllItems
      ? undefined
      : `Under ${name}, holders are shown for the ${fixed(this.items.size)} ${which}.`;
  }

  /** `stride` is the largest of the page's runs, so that all list the same requests. */
  finish(records: Records, stride: number): Pick<PlayedRun, 'sources' | 'roles' | 'copies' | 'journeys' | 'items'> {
    return {
      sources: Int32Array.from(this.sources),
      roles: this.roles.columns('start'),
      copies: this.copies.columns('start'),
      journeys: this.journeys(records, stride),
      items: [...this.items],
    };
  }

  private journeys({ time, node, item, outcome, peer }: Records, stride: number): Journeys {
    this.steps.keep('id', (id) => id % stride === 0);
    const { id: owners, ...steps } = this.steps.columns('id');
    const id = owners.filter((owner, i) => owner !== owners[i - 1]);
    const pick = (column: ArrayLike<number>): Int32Array => id.map((one) => column[one]);
    return {
      id,
      time: id.map((one) => this.window.ticks(time[one])),
      node: pick(node),
      item: pick(item),
      outcome: pick(outcome),
      peer: pick(peer),
      index: Int32Array.from([-1, ...id], (one) => firstAbove(owners, one)),
      steps,
    };
  }
}
