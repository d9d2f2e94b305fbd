/**
 * Haggle's Bluetooth sightings: one file of `observer seen start end ordinal gap`, or a folder of files
 * `CLASS/OBSERVER.dat` with rows `seen start end`. Sightings of a pair from either side are pooled.
 */
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { blamePath } from '../errors.js';
import { notANumber, parseDecimal } from '../io/numbers.js';
import { traceKeys as keys } from '../settings/keys/trace.js';
import type { Timeline } from '../timeline/model.js';
import type { ContactList } from './common/contact-list.js';
import type { Unescape } from './common/ids.js';
import { PLAIN_WORDS, type TraceInput } from './common/input.js';
import type { Target } from './common/target.js';

const HAGGLE_COLUMNS = { observer: ['a', 'id1'], seen: ['b', 'id2'], start: [], end: [] };
const ALL_COLUMNS = ['observer', 'seen', 'start', 'end', 'ordinal', 'gap'];

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch (error) {
    throw blamePath(error, path);
  }
}

/** The observers' files in a folder, and in the folders directly under it. */
export function observerFiles(folder: string, depth = 1): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !/^(\.|__)/.test(name));
  return entries
    .sort((p, q) => (p.name < q.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return depth > 0 ? observerFiles(path, depth - 1) : [];
      return /^\d+\.dat(\.gz)?$/i.test(entry.name) ? [path] : [];
    });
}

/** Devices are numbered, so `07` and a spreadsheet's `7.0` are both 7. */
function deviceNumbers(input: TraceInput): Unescape {
  return (text) => {
    const number = parseDecimal(text, true);
    if (Number.isNaN(number)) throw input.badRow(notANumber('a device', text));
    return String(number);
  };
}

async function readFolder(input: TraceInput, list: ContactList, observers: Set<number>): Promise<void> {
  const ids = list.book.table(deviceNumbers(input));
  for (const path of observerFiles(input.path)) {
    const observer = list.book.numberOf(String(parseInt(basename(path), 10)));
    observers.add(observer);
    if (path !== join(input.path, basename(path))) {
      list.groups[observer] = basename(dirname(path));
    }
    await input.scan(
      PLAIN_WORDS,
      {
        row(row) {
          row.expect(3, 'seen, start, end');
          list.add(observer, row.lookUp(0, ids), row.time(1, 'the start'), row.time(2, 'the end'));
        },
      },
      path,
    );
  }
}

async function readFile(input: TraceInput, list: ContactList, observers: Set<number>): Promise<void> {
  const layout = await input.tableLayout(HAGGLE_COLUMNS, ({ length }) => ALL_COLUMNS.slice(0, Math.max(4, length)));
  const { at, names } = layout;
  const ids = list.book.table(deviceNumbers(input));
  const listed = names.join(', ').slice(0, 80);
  await input.scan(layout, {
    row(row) {
      row.expect(names.length, listed);
      const observer = row.lookUp(at.observer, ids);
      list.add(observer, row.lookUp(at.seen, ids), row.time(at.start, 'the start'), row.time(at.end, 'the end'));
      observers.add(observer);
    },
  });
}

export async function readHaggle(input: TraceInput, list: ContactList): Promise<void> {
  const observers = new Set<number>();
  list.areSightings = true;
  await (isFolder(input.path) ? readFolder : readFile)(input, list, observers);
  const external = [...list.book.ids.keys()].filter((id) => !observers.has(id));
  if (input.settings.get(keys.external)) for (const id of external) list.groups[id] = 'external';
  else {
    list.members = observers;
    if (external.length > 0) input.warn(`left out ${external.length} external devices; Trace.external keeps them`);
  }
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
