import { InputError, type Warn } from '../../errors.js';
import { filesUnder, singleFile, type ListedFile } from '../../io/files.js';
import { readHead } from '../../io/text.js';
import { formsAmong, readForms } from './forms.js';
import { Profiles } from './profiles.js';
import { attributeHeader, readAttributeTable } from './table.js';

/** Of several files, as in a whole data set, those that are tables of attributes are read together. */
async function readTables(path: string, files: readonly ListedFile[], warn: Warn, explain: Warn): Promise<Profiles> {
  const tables: ListedFile[] = [];
  for (const file of files)
    if (files.length === 1 || attributeHeader(await readHead(file).catch(() => []))) tables.push(file);
  if (tables.length === 0) {
    throw new InputError('the folder has no forms, such as 21.dat, and no table of attributes', { file: path });
  }
  if (files.length > 1) warn(`${path}: the attributes are those of ${tables.map(({ name }) => name).join(', ')}`);
  const profiles = new Profiles();
  for (const table of tables) await readAttributeTable(table, warn, explain, profiles);
  return profiles;
}

/** Reads Haggle forms or attribute tables, from a file, a folder or an archive. */
export async function readProfiles(path: string, warn: Warn, explain: Warn = () => {}): Promise<Profiles> {
  const files = await filesUnder(path);
  const forms = formsAmong(files ?? []);
  const profiles = await (forms.length > 0
    ? readForms(forms)
    : readTables(path, files ?? [singleFile(path)], warn, explain));
  if ([...profiles.people.values()].some((person) => person.size > 0)) return profiles;
  throw new InputError('no social attributes: expected an id column and a column for each attribute', { file: path });
}
