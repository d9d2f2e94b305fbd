/** What a reader of contacts fills: intervals in any order, which may overlap. */
import { traceKeys as keys } from '../../settings/keys/trace.js';
import { ContactsBuilder, permanentNodes } from '../../timeline/builders.js';
import { ColumnBuilder } from '../../timeline/column.js';
import type { Group, Timeline } from '../../timeline/model.js';
import { doubtAboutContacts } from '../plausible/contacts.js';
import { scanningPeriod } from '../tables/sightings.js';
import { IdBook, sortByIds } from './ids.js';
import type { TraceInput } from './input.js';
import { DEFAULT_GROUP } from './roster.js';
import { Gaps } from './span.js';

/** A value for each pair of nodes on each link, for as few pairs as have one. */
export class PairMap<T> {
  private readonly byLowerNode: (Map<number, T> | undefined)[] = [];

  /** The map, and the key in it, under which a pair's value is kept. */
  mapOf(a: number, b: number): Map<number, T> {
    const lower = Math.min(a, b);
    while (this.byLowerNode.length <= lower) this.byLowerNode.push(undefined);
    return (this.byLowerNode[lower] ??= new Map<number, T>());
  }

  keyOf(a: number, b: number, link: number): number {
    return link * 2 ** 23 + Math.max(a, b);
  }
}

export class ContactList {
  readonly book: IdBook;
  readonly groups: string[] = [];
  /** The names of the interfaces. */
  readonly links: string[] = [];
  /** Sightings of one pair from both sides are the format's way, not a fault, and those that touch are one contact. */
  areSightings = false;
  /** Sightings with no end, each of which lasts until the next scan. */
  areInstants = false;
  /** The seconds between scans, where the data set says so. */
  period?: number;
  /** The devices that scanned, where a trace tells them from those that were only seen. */
  readonly observers = new Set<number>();
  private readonly start = new ColumnBuilder(Float64Array);
  readonly end = new ColumnBuilder(Float64Array);
  private readonly a = new ColumnBuilder(Uint32Array);
  private readonly b = new ColumnBuilder(Uint32Array);
  private readonly link = new ColumnBuilder(Uint16Array);
  private readonly named = new Set<number>();
  /** The time of the file's last event, which no contact need show. */
  lastEvent = -Infinity;

  constructor(private readonly input: TraceInput) {
    this.book = new IdBook(input);
  }

  /** Returns the row's number. */
  add(a: number, b: number, start: number, end: number, link = 0): number {
    if (end < start) throw this.input.badRow(`the contact ends (${end}) before it starts (${start})`);
    this.input.checkTime(start);
    if (end < Infinity) this.input.checkTime(end);
    this.start.push(start);
    this.end.push(end);
    this.a.push(a);
    this.b.push(b);
    this.link.push(link);
    this.named.add(a).add(b);
    return this.a.length - 1;
  }

  finish(format: string): Timeline {
    const { input } = this;
    input.finish(this.a.length, 'contacts');
    const members = sortByIds([...this.members()], this.book.ids);
    const numbers = new Int32Array(this.book.ids.length).fill(-1);
    members.forEach((id, node) => (numbers[id] = node));
    const { builder, start, end } = this.join(numbers);

    const names = [...new Set(members.map((id) => this.groups[id] ?? DEFAULT_GROUP))];
    const groups = names.map((name): Group => ({ name }));
    const group = members.map((id) => names.indexOf(this.groups[id] ?? DEFAULT_GROUP));
    const ids = members.map((id) => this.book.ids[id]);
    const rate = input.settings.get(keys.rate);
    const contacts = builder.finish((this.links.length > 0 ? this.links : ['']).map((name) => ({ name, rate })));
    const timeline = { format, start, end, nodes: permanentNodes(ids, start, groups, group), contacts, warnings: [] };
    input.warn(doubtAboutContacts(timeline, input.guesses));
    return timeline;
  }

  private members(): ReadonlySet<number> {
    const { input, observers, named } = this;
    if (observers.size === 0) return named;
    const external = [...named].filter((id) => !observers.has(id));
    const keep = input.settings.find(keys.external);
    if (keep) for (const id of external) this.groups[id] = 'external';
    if (keep ?? this.areInstants) return named;
    if (external.length > 0) input.warn(`left out ${external.length} external devices; Trace.external keeps them`);
    return observers;
  }

  private leastLength(starts: Float64Array, a: Uint32Array, b: Uint32Array): number {
    const { input } = this;
    const given = input.settings.find(keys.minContact);
    if (given !== undefined || !this.areInstants) return given ?? 0;
    if (this.period !== undefined) return this.period;
    const period = scanningPeriod(starts, a, b);
    if (period === undefined)
      throw input.fault('all sightings are at one time; Trace.minContact must say how long they last');
    input.warn(`each sighting lasts ${period} s, the scanning period seen in the file; Trace.minContact sets another`);
    return period;
  }

  /** Sorts the rows, and joins those of one pair that overlap. */
  private join(numbers: Int32Array): { builder: ContactsBuilder; start: number; end: number } {
    const { input, areSightings } = this;
    const [starts, ends, links] = [this.start.finish(), this.end.finish(), this.link.finish()];
    const [lower, higher] = [this.a.finish(), this.b.finish()];
    const least = this.leastLength(starts, lower, higher);
    let selfContacts = 0;
    const rows = Uint32Array.from(starts.keys()).filter((row) => {
      const [a, b] = [numbers[lower[row]], numbers[higher[row]]];
      lower[row] = Math.min(a, b);
      higher[row] = Math.max(a, b);
      if (a === b && a >= 0) selfContacts++;
      return a >= 0 && b >= 0 && a !== b;
    });
    if (rows.length === 0) {
      throw input.fault(
        `no contact is between two nodes${this.observers.size > 0 ? ' that observe; see Trace.external' : ''}`,
      );
    }
    rows.sort(
      (p, q) => starts[p] - starts[q] || lower[p] - lower[q] || higher[p] - higher[q] || ends[p] - ends[q] || 0,
    );

    const gaps = new Gaps();
    const times = new Float64Array(2 * starts.length);
    times.set(starts);
    times.set(ends, starts.length);
    for (const time of times.sort()) if (time < Infinity) gaps.add(time);
    input.warnOfStrays(gaps);

    // A time in milliseconds plus a period may fall a last digit short of the next scan.
    const slack = this.areInstants ? 1e-6 : 0;
    const builder = new ContactsBuilder();
    const latest = new PairMap<number>();
    const rowOf = new Uint32Array(rows.length);
    let last = this.lastEvent;
    for (const row of rows) {
      const start = starts[row];
      const end = (ends[row] = Math.max(ends[row], start + least));
      last = Math.max(last, end === Infinity ? start : end);
      const pairs = latest.mapOf(lower[row], higher[row]);
      const key = latest.keyOf(lower[row], higher[row], links[row]);
      let contact = pairs.get(key);
      const until = contact === undefined ? -Infinity : ends[rowOf[contact]];
      // One that begins as another ends is a new contact, unless that other began at the same instant.
      const follows = contact !== undefined && start === until && end > start && starts[rowOf[contact]] < start;
      if (contact === undefined || start > until + slack || (follows && !areSightings)) {
        pairs.set(key, (contact = builder.open(start, lower[row], higher[row], links[row])));
        rowOf[contact] = row;
      }
      builder.close(contact, (ends[rowOf[contact]] = Math.max(end, until)));
    }
    if (selfContacts > 0) input.warn(`left out ${selfContacts} contacts of a node with itself`);
    const joined = rows.length - builder.length;
    if (joined > 0 && !areSightings)
      input.warn(`joined ${joined} contacts to others of the same pair that they overlap`);
    return { builder, start: starts[rows[0]], end: last };
  }
}
