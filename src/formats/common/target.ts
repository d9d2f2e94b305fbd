/** One conversion's output: what every writer is given. */
import { stringify } from 'csv-stringify/sync';
import type { FrameSink } from '../../contacts/frame.js';
import type { Warn } from '../../errors.js';
import { defuseCell } from '../../io/csv-text.js';
import type { Output } from '../../io/output.js';
import type { Roster } from './roster.js';

/** One row of the mapping that is written beside an output: what kind of value, as it was written, and as it was. */
export type MappingRow = readonly [kind: string, written: string | number, original: string | number];

export interface Target {
  readonly out: Output;
  readonly roster: Roster;
  readonly warn: Warn;
  /** Writers add to it. */
  readonly mapping: MappingRow[];
  /** Each node's id as it is written: see `Naming`. */
  nameOf(node: number): string;
  /** Opens a further file. A suffix such as `.activity` goes after the output's name; other names are in its folder. */
  beside(name: string): Output;
}

/**
 * What a format asks of ids: nothing; to be one `word`; to be `whole` numbers; to be the `index`es 0 to n − 1 in any
 * order; or to be each node's `place` in the timeline.
 */
export type Naming = 'any' | 'word' | 'whole' | 'index' | 'place';

export interface FrameWriter extends FrameSink {
  finish?(): void;
}

/** `make`, called once for each number. */
export function cached(make: (index: number) => string): (index: number) => string {
  const made: (string | undefined)[] = [];
  return (index) => {
    while (made.length <= index) made.push(undefined);
    return (made[index] ??= make(index));
  };
}

/** Rows of users' text, quoted where a reader could take part of a cell for padding, a separator or a comment. */
export function csvRows(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => defuseCell(String(cell))));
  return stringify(cells, { quoted_match: /^[\s#`]|\s$|[;|]/ });
}

export function csvCell(text: string): string {
  // Setting up csv-stringify for each of a city's ids would take seconds.
  return /^\w[\w.#:/]*$/.test(text) ? text : csvRows([[text]]).slice(0, -1);
}
