/** Chooses between columns whose names could mean the same, by what the first rows hold. */
import { isNamed, JOURNEY, parseHeading } from './names.js';

export type Rows = readonly (readonly string[])[];

export function valuesIn(rows: Rows, at: number): string[] {
  return rows.map((cells) => cells[at] ?? '');
}

export function distinct(rows: Rows, ...columns: number[]): number {
  return new Set(rows.map((cells) => columns.map((at) => cells[at]).join('\n'))).size;
}

/** Whether each row has a higher whole number than the last, by just `step` if that is given. */
function counts(rows: Rows, at: number, step?: bigint): boolean {
  const texts = valuesIn(rows, at).map((text) => text.replace(/\.0+$/, ''));
  if (!texts.every((text) => /^\d{1,30}$/.test(text))) return false;
  const rises = texts.slice(1).map((text, row) => BigInt(text) - BigInt(texts[row]));
  return rises.every((rise) => (step === undefined ? rise > 0n : rise === step));
}

/**
 * The columns that could name the node: one if the rows settle it, and several if they do not. `time` is the column of
 * times in a table of positions, where no node comes twice at one time, and otherwise −1.
 */
export function nodeColumns(headings: readonly string[], candidates: number[], rows: Rows, time: number): number[] {
  const nameOf = (at: number): string => parseHeading(headings[at]).name;
  const possible = candidates.filter((at) => time < 0 || distinct(rows, time, at) > 0.8 * rows.length);
  const left = possible.length > 0 ? possible : candidates;
  const repeating = left.filter((at) => distinct(rows, at) < rows.length);
  if (repeating.length === 0 || (time < 0 && nameOf(left[0]) === 'id')) {
    // Repeats say nothing here, but an `id` that counts the rows gives way to a more telling name.
    const telling = left.find((at) => /.id$/.test(nameOf(at)));
    return [nameOf(left[0]) === 'id' && counts(rows, left[0], 1n) ? (telling ?? left[0]) : left[0]];
  }
  // A name is often shared, so it only stands in for an id that counts the rows.
  const [first] = repeating;
  if (nameOf(first) === 'name' && first !== left[0] && !counts(rows, left[0], 1n)) return [left[0]];
  const agrees = (at: number): boolean =>
    distinct(rows, at, first) === distinct(rows, first) && distinct(rows, at) === distinct(rows, first);
  return repeating.filter((at) => at === first || !(agrees(at) || nameOf(at) === 'name'));
}

/** The columns other than `id` whose names and values suit a node's, the likeliest first. */
export function otherIds(headings: readonly string[], id: number, rows: Rows): number[] {
  const repeating = [...headings.keys()].filter((at) => at !== id && distinct(rows, at) < rows.length);
  const journeys = repeating.filter((at) => isNamed(headings[at], JOURNEY));
  return [...new Set([...journeys, ...repeating.filter((at) => /id$/.test(parseHeading(headings[at]).name))])];
}

/** Where the only id counts the rows of a moving trace, perhaps with gaps, another column with a name like `trip_id` may be the node. */
export function overlookedId(headings: readonly string[], id: number, rows: Rows, time: number): number {
  if (rows.length < 4 || distinct(rows, time) < 2 || distinct(rows, id) < rows.length) return -1;
  const [other = -1] = otherIds(headings, id, rows);
  // Ids in no order may be those of many nodes that have each reported once so far, unless they share journeys.
  const sharesJourneys = isNamed(headings[other], JOURNEY) && distinct(rows, time, other) > 0.8 * rows.length;
  return counts(rows, id) || sharesJourneys ? other : -1;
}
