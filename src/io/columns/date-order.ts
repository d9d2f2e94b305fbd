/** Whether the day or the month comes first in dates such as 01/03/2031. */
import { findInRows, type RowSource } from '../rows.js';
import type { DateOrder } from '../numbers.js';
import type { Rows } from './rivals.js';

/** With a year of two digits, the year itself might come first, so such a date shows nothing. */
const YEAR_LAST = /^(\d\d?)([-/])(\d\d?)\2\d{4}(?!\d)/;

function orderShownBy(text: string): DateOrder | undefined {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  if (Number(first) > 12) return Number(second) > 12 ? undefined : 'day-first';
  return Number(second) > 12 ? 'month-first' : undefined;
}

/** The order that a day past the 12th shows. `rows` are the table's first; its `files` are read as far as it takes. */
export async function dateOrderIn(rows: Rows, files: () => Iterable<RowSource>): Promise<DateOrder | undefined> {
  const dated = rows[0]?.flatMap((cell, at) => (YEAR_LAST.test(cell) ? [at] : [])) ?? [];
  if (dated.length === 0) return undefined;
  for (const file of files()) {
    const order = await findInRows(file, (row) => dated.map((at) => orderShownBy(row.text(at))).find(Boolean));
    if (order) return order;
  }
  return undefined;
}
