/** Attribute tables: a column an attribute, with one row a person or several; or rows of `user_id;key;value`. */
import type { Warn } from '../../errors.js';
import { PERSON_COLUMNS, TRIPLE_COLUMNS } from '../../io/columns/names.js';
import { findHeader, guessDialect } from '../../io/layout.js';
import { readTable, type TableRow } from '../../io/table.js';
import { readHead, type TextSource } from '../../io/text.js';
import { Profiles } from './profiles.js';

export async function readAttributeTable(source: TextSource, warn: Warn, explain: Warn): Promise<Profiles> {
  const head = await readHead(source);
  const { separator } = guessDialect(head, TRIPLE_COLUMNS);
  const shape = [TRIPLE_COLUMNS, PERSON_COLUMNS].find((names) => findHeader(head, separator, names)) ?? {};
  const profiles = new Profiles();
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
    repeats ||= profiles.people.has(id);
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
  return profiles;
}
