/** The ONE's connection events: `time CONN a b up|down [interface]`, perhaps among message events. */
import FlatQueue from 'flatqueue';
import { NameTable } from '../io/name-table.js';
import { quoted } from '../io/numbers.js';
import type { Output } from '../io/output.js';
import { readHead } from '../io/text.js';
import { ColumnBuilder } from '../timeline/column.js';
import type { Contacts, Timeline } from '../timeline/model.js';
import { PairMap, type ContactList } from './common/contact-list.js';
import { unescapeFor } from './common/ids.js';
import type { TraceInput } from './common/input.js';
import { cached, type Target } from './common/target.js';

export const MESSAGE_EVENTS = ['C', 'S', 'DE', 'A', 'DR', 'R'];
const MOST_INTERFACES = 256;

class Events {
  readonly time = new ColumnBuilder(Float64Array);
  readonly a = new ColumnBuilder(Uint32Array);
  readonly b = new ColumnBuilder(Uint32Array);
  /** Twice the link's number, plus 1 for `up`. */
  readonly kind = new ColumnBuilder(Uint16Array);
}

/**
 * Each `down` ends the pair's latest `up`, so overlapping sightings last until their last `down`, where the ONE would
 * stop at the first. An `up` that gets no `down` of its own ends at the next one.
 */
function pairUp(events: Events, input: TraceInput, list: ContactList): void {
  const [time, a, b, kind] = [events.time.finish(), events.a.finish(), events.b.finish(), events.kind.finish()];
  const order = Uint32Array.from(time.keys());
  if (time.some((value, i) => value < time[i - 1])) order.sort((p, q) => time[p] - time[q] || p - q);
  const states = new PairMap<{ open: number[]; strayDown: number }>();
  let strays = 0;
  for (const event of order) {
    const now = (list.lastEvent = time[event]);
    const link = kind[event] >> 1;
    const pairs = states.mapOf(a[event], b[event]);
    const key = states.keyOf(a[event], b[event], link);
    const state = pairs.get(key) ?? { open: [], strayDown: NaN };
    const { open } = state;
    pairs.set(key, state);
    if (kind[event] & 1) {
      // Sorting a file can put the `down` of a contact with no length before its `up`.
      const instant = state.strayDown === now;
      if (instant) [strays, state.strayDown] = [strays - 1, NaN];
      open.push(list.add(a[event], b[event], now, instant ? now : Infinity, link));
    } else if (open.length === 0) [strays, state.strayDown] = [strays + 1, now];
    else {
      list.end.set(open.pop()!, now);
      for (let at = open.length - 1; at >= 0 && list.end.get(open[at]) === Infinity; at--) list.end.set(open[at], now);
      if (open.length === 0) pairs.delete(key);
    }
  }
  if (strays > 0) input.warn(`left out ${strays} "down" events of pairs that were not up`);
}

export async function readOneEvents(input: TraceInput, list: ContactList): Promise<void> {
  const layout = input.layout(await readHead(input));
  const ids = list.book.looseTable(unescapeFor(layout));
  const actions = new NameTable((bytes) => {
    const action = bytes.toString();
    if (action === 'CONN' || MESSAGE_EVENTS.includes(action)) return Number(action === 'CONN');
    throw input.badRow(`expected CONN or a message event, not ${quoted(action)}`);
  });
  const states = new NameTable((bytes) => {
    const state = ['down', 'up'].indexOf(bytes.toString().toLowerCase());
    if (state < 0) throw input.badRow(`expected up or down, not ${quoted(bytes.toString())}`);
    return state;
  });
  const links = new NameTable((bytes) => {
    if (list.links.length === MOST_INTERFACES) throw input.badRow(`there are over ${MOST_INTERFACES} interfaces`);
    return list.links.push(list.book.textOf(bytes, (name) => name)) - 1;
  });
  const events = new Events();
  let messages = 0;
  await input.scan(layout, {
    row(row) {
      if (row.count > 3 && row.lookUp(1, actions) === 0) return void messages++;
      row.expect(row.count === 6 ? 6 : 5, 'time, CONN, a, b, up or down');
      const [time, up] = [input.checkTime(row.time(0)), row.lookUp(4, states)];
      const [a, b] = [row.lookUp(2, ids), row.lookUp(3, ids)];
      events.kind.push(2 * (row.count === 6 ? row.lookUp(5, links) : links.lookUp(row.bytes, 0, 0)) + up);
      events.time.push(time);
      events.a.push(a);
      events.b.push(b);
    },
  });
  if (messages > 0) input.warn(`left out ${messages} message events`);
  pairUp(events, input, list);
}

export interface EventStyle {
  nameOf(node: number): string;
  /** A name for each link; none to write no interfaces. */
  readonly interfaces?: readonly string[];
  clock(time: number): number;
}

/** As in the ONE's own reports, a contact that is still up at the end has no `down`. */
export function writeEvents(out: Output, { start, end, a, b, link }: Contacts, style: EventStyle): void {
  const name = cached((node) => ` ${style.nameOf(node)}`);
  const endings = cached(
    (kind) => `${kind & 1 ? ' up' : ' down'}${style.interfaces ? ` ${style.interfaces[kind >> 1]}` : ''}\n`,
  );
  const write = (time: number, contact: number, up: number): void => {
    out.number(style.clock(time)).text(' CONN').text(name(a[contact])).text(name(b[contact]));
    out.text(endings(2 * link[contact] + up));
  };
  const downs = new FlatQueue<number>();
  const writeDowns = (upTo: number): void => {
    for (let time; (time = downs.peekValue()) !== undefined && time <= upTo;) {
      const together: number[] = [];
      while (downs.peekValue() === time) together.push(downs.pop()!);
      for (const contact of together.sort((p, q) => p - q)) write(time, contact, 0);
    }
  };
  for (let contact = 0; contact < start.length; contact++) {
    writeDowns(start[contact]);
    write(start[contact], contact, 1);
    if (end[contact] < Infinity) downs.push(contact, end[contact]);
  }
  writeDowns(Infinity);
}

/** Names that the ONE's settings and event files can both hold, one for each link. */
export function interfaceNames({ links }: Contacts): string[] {
  const names = links.map(({ name }) => name);
  const usable = new Set(names).size === names.length && names.every((name) => /^[a-z]\w*$/.test(name));
  return usable ? names : names.map((_, link) => `radio${link + 1}`);
}

export function writeOneEvents(target: Target, { contacts, start }: Timeline): void {
  const several = new Set(contacts.links.map(({ name }) => name)).size > 1;
  const names = contacts.links.map(({ name }, link) => name.replace(/[\s,;|"]/g, '_') || `radio${link + 1}`);
  writeEvents(target.out, contacts, {
    nameOf: (node) => target.nameOf(node),
    interfaces: several ? names : undefined,
    clock: (time) => time,
  });
  if (start < 0 || start > 7 * 86_400) {
    target.warn(`the trace starts at ${start} s, but the ONE's clock starts at 0; --to one-scenario moves the origin`);
  }
}
