import { InputError, type Warn } from '../../errors.js';
import { filesUnder } from '../../io/files.js';
import { formsAmong, readForms } from './forms.js';
import type { Profiles } from './profiles.js';
import { readAttributeTable } from './table.js';

/** Reads a folder or an archive of Haggle forms, or an attribute table. */
export async function readProfiles(path: string, warn: Warn, explain: Warn = () => {}): Promise<Profiles> {
  const files = await filesUnder(path);
  const forms = formsAmong(files ?? []);
  if (files && files.length !== 1 && forms.length === 0) {
    throw new InputError('the folder has no forms, such as 21.dat; for a table, name its own file', { file: path });
  }
  const profiles = await (forms.length > 0
    ? readForms(forms)
    : readAttributeTable(files?.[0] ?? { path }, warn, explain));
  if ([...profiles.people.values()].some((person) => person.size > 0)) return profiles;
  throw new InputError('no social attributes: expected an id column and a column for each attribute', { file: path });
}
