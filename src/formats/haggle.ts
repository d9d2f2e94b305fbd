/**
 * Haggle's Bluetooth sightings: one file of `observer seen start end ordinal gap`, or a folder of files
 * `CLASS/OBSERVER.dat` with rows `seen start end`. Sightings of a pair from either side are pooled.
 */
import { posix } from 'node:path';
import { HAGGLE_COLUMNS } from '../io/columns/names.js';
import { notANumber, parseDecimal } from '../io/numbers.js';
import type { Timeline } from '../timeline/model.js';
import type { ContactList } from './common/contact-list.js';
import type { Unescape } from './common/ids.js';
import { PLAIN_WORDS, type TraceInput } from './common/input.js';
import type { Target } from './common/target.js';
import { guessAboutUnit } from './plausible/guesses.js';
import { explainColumns, tableLayout } from './tables/layout.js';

const ALL_COLUMNS = ['observer', 'seen', 'start', 'end', 'ordinal', 'gap'];

/** `CLASS/OBSERVER.dat`. The data set's questionnaires have such names too. */
export function isObserverFile({ name }: { readonly name: string }): boolean {
  return /^([^/]+\/)?\d+\.dat(\.gz)?$/i.test(name);
}

/** Devices are numbered, so `07` and a spreadsheet's `7.0` are both 7. */
function deviceNumbers(input: TraceInput): Unescape {
  return (text) => {
    const number = parseDecimal(text, true);
    if (Number.isNaN(number)) throw input.badRow(notANumber('a device', text));
    return String(number);
  };
}

async function readObserver(input: TraceInput, list: ContactList): Promise<void> {
  const ids = list.book.table(deviceNumbers(input));
  const { dir, base } = posix.parse(input.name);
  const observer = list.book.numberOf(String(parseInt(base, 10)));
  list.observers.add(observer);
  if (dir !== '') list.groups[observer] = dir;
  await input.scan(PLAIN_WORDS, {
    row(row) {
      row.expect(3, 'seen, start, end');
      list.add(observer, row.lookUp(0, ids), row.time(1, 'the start'), row.time(2, 'the end'));
    },
  });
}

export async function readHaggle(input: TraceInput, list: ContactList): Promise<void> {
  list.areSightings = true;
  if (input.trace.isCollection && isObserverFile(input)) return readObserver(input, list);
  const layout = await tableLayout(input, {
    names: HAGGLE_COLUMNS,
    example: ALL_COLUMNS.join(','),
    unnamed: ([first = []]) => ALL_COLUMNS.slice(0, Math.max(4, first.length)),
  });
  const { columns, width, listed, most } = layout;
  const [start, end] = [columns.time('start', 'the start'), columns.time('end', 'the end')];
  explainColumns(input, layout);
  input.guesses.time = guessAboutUnit(columns, start);
  const ids = list.book.table(deviceNumbers(input));
  await input.scan(layout, {
    row(row) {
      row.expect(width, listed, most);
      const observer = row.lookUp(columns.at.observer, ids);
      list.add(observer, row.lookUp(columns.at.seen, ids), start.read(row), end.read(row));
      list.observers.add(observer);
    },
  });
}

/** Writes each contact from both sides, so that every node is an observer. */
export function writeHaggle(target: Target, timeline: Timeline): void {
  const { out } = target;
  const { start, end, a, b } = timeline.contacts;
  const own = timeline.nodes.ids.map((): number[] => []);
  for (let contact = 0; contact < start.length; contact++) {
    own[a[contact]].push(contact);
    own[b[contact]].push(contact);
  }
  let [rounded, touching] = [false, 0];
  own.forEach((contacts, observer) => {
    const before = new Map<number, { ordinal: number; until: number }>();
    for (const contact of contacts) {
      const seen = a[contact] === observer ? b[contact] : a[contact];
      const exactEnd = Math.min(end[contact], timeline.end);
      const [from, until] = [Math.round(start[contact]), Math.round(exactEnd)];
      rounded ||= from !== start[contact] || until !== exactEnd;
      const last = before.get(seen);
      if (last && last.until >= from && observer < seen) touching++;
      const ordinal = (last?.ordinal ?? 0) + 1;
      const gap = last ? Math.max(0, from - last.until) : 0;
      out.text(`${target.nameOf(observer)}\t${target.nameOf(seen)}\t${from}\t${until}\t${ordinal}\t${gap}\n`);
      before.set(seen, { ordinal, until });
    }
  });
  if (rounded) target.warn('times were rounded to whole seconds');
  if (touching > 0) target.warn(`${touching} contacts touch the one before, and will be read as part of it`);
}
