/** Attribute tables: a row a person with a column an attribute, or sigcomm2009's `user_id;key;value` rows. */
import type { Warn } from '../../errors.js';
import { findHeader, guessDialect, locateColumns } from '../../io/layout.js';
import { readTable, type TableRow } from '../../io/table.js';
import { readHead } from '../../io/text.js';
import { Profiles } from './profiles.js';

export const ID = { id: ['user_id', 'node_id', 'node', 'host', 'user', 'person', 'vehicle'] };
export const TRIPLE = { ...ID, key: ['attribute'], value: [] };

function idIn(row: TableRow, column: number): string {
  if (row.cells[column] === '') throw row.fault(`the ${row.header[column] || 'id'} is empty`);
  return row.cells[column];
}

async function readTriples(path: string, profiles: Profiles, warn: Warn): Promise<void> {
  await readTable(
    path,
    { columns: TRIPLE },
    (row) => {
      profiles.add(idIn(row, row.columns.id), row.text('key'), row.text('value'));
    },
    warn,
  );
}

/** Where no column has an id's name, the first holds the ids. */
async function readRows(path: string, profiles: Profiles, hasIdColumn: boolean, warn: Warn): Promise<void> {
  const lineOf = new Map<string, number>();
  await readTable(
    path,
    { columns: hasIdColumn ? ID : {} },
    (row) => {
      const idColumn = Math.max(0, locateColumns(row.header, ID).id);
      const id = idIn(row, idColumn);
      if (lineOf.has(id)) throw row.fault(`${id} has a row on line ${lineOf.get(id)} too`);
      lineOf.set(id, row.line);
      profiles.enrol(id);
      row.header.forEach((name, column) => column !== idColumn && profiles.add(id, name, row.cells[column]));
    },
    warn,
  );
}

export async function readAttributeTable(path: string, warn: Warn): Promise<Profiles> {
  const head = await readHead({ path });
  const { separator } = guessDialect(head, TRIPLE);
  const profiles = new Profiles();
  if (findHeader(head, separator, TRIPLE)) await readTriples(path, profiles, warn);
  else await readRows(path, profiles, findHeader(head, separator, ID) !== undefined, warn);
  return profiles;
}
