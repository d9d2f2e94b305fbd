/** NGSIM numbers its vehicles anew at each site and in each period. A recording is told by the time of its frame 0. */
import type { NameTable } from '../../io/name-table.js';
import type { Row } from '../../io/rows.js';
import type { IdBook, Unescape } from '../common/ids.js';
import type { DataSet } from './data-sets.js';

/** Seconds. Periods are a quarter of an hour apart. */
const SLACK = 60;

interface Recording {
  readonly site: string;
  readonly origin: number;
  readonly ids: NameTable;
}

/** The recordings met so far, in all the files of one pass. */
const known = new WeakMap<IdBook, Recording[]>();

/** Gives the table of ids for a row at some time. An id that an earlier recording has becomes `N:ID` in the Nth. */
export function idsByRecording(
  { frameAt, siteAt, frameSeconds }: NonNullable<DataSet['recordings']>,
  book: IdBook,
  unescape: Unescape,
): (row: Row, time: number) => NameTable {
  const recordings = known.get(book) ?? [];
  known.set(book, recordings);
  return (row, time) => {
    const site = row.text(siteAt);
    const origin = time - frameSeconds * row.number(frameAt, 'the frame');
    for (const recording of recordings) {
      if (recording.site === site && Math.abs(recording.origin - origin) < SLACK) return recording.ids;
    }
    const ids = book.table(unescape, String(recordings.length + 1));
    recordings.push({ site, origin, ids });
    return ids;
  };
}
