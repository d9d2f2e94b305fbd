/** Attribute tables: a column an attribute, with one row a person or several; or rows of `user_id;key;value`. */
import type { Warn } from '../../errors.js';
import { locateColumns, namedAmong, PERSON_COLUMNS, TRACE_COLUMNS, TRIPLE_COLUMNS } from '../../io/columns/names.js';
import { findHeader, guessDialect, type Header } from '../../io/layout.js';
import { readTable, type TableRow } from '../../io/table.js';
import { readHead, type TextSource } from '../../io/text.js';
import type { Profiles } from './profiles.js';

/** The header of a table that names its ids, and no time, place or second node. */
export function attributeHeader(head: readonly string[]): (Header & { idColumn: number }) | undefined {
  const { separator } = guessDialect(head, TRIPLE_COLUMNS);
  const header = findHeader(head, separator, PERSON_COLUMNS);
  if (!header) return undefined;
  const idColumn = locateColumns(header.cells, PERSON_COLUMNS).id;
  return namedAmong(header.cells.toSpliced(idColumn, 1), TRACE_COLUMNS) > 0 ? undefined : { ...header, idColumn };
}

export async function readAttributeTable(
  source: TextSource,
  warn: Warn,
  explain: Warn,
  profiles: Profiles,
): Promise<void> {
  const head = await readHead(source);
  const { separator } = guessDialect(head, TRIPLE_COLUMNS);
  const shape = [TRIPLE_COLUMNS, PERSON_COLUMNS].find((names) => findHeader(head, separator, names)) ?? {};
  const listed = new Set<string>();
  let repeats = false;
  const readRow = (row: TableRow): void => {
    const { headings, at } = row.columns;
    // Where no column has an id's name, the first holds the ids.
    const idColumn = at.id ?? 0;
    const id = row
      .text(idColumn)
      .replace(/^(\d+)\.0+$/, (whole, plain: string) => (profiles.people.has(plain) ? plain : whole));
    if (id === '') throw row.fault(`the ${headings[idColumn] || 'id'} is empty`);
    if (shape === TRIPLE_COLUMNS) return profiles.add(id, row.text('key'), row.text('value'));
    repeats ||= listed.size === listed.add(id).size;
    profiles.enrol(id);
    headings.forEach((name, column) => {
      const countsRows = column !== idColumn && name.toLowerCase() === 'id';
      if (column !== idColumn && !countsRows) profiles.add(id, name, row.text(column));
    });
  };
  const { headings, at } = await readTable(source, { columns: shape }, readRow, warn);
  explain(`social attributes: ${headings[at.id ?? 0]} as id`);
  // A list of memberships has a row for each. In a wider table, a second row may be a slip.
  if (repeats)
    (headings.length > 2 ? warn : explain)(`${source.path}: some ids have several rows, whose values were pooled`);
}
