import { statSync } from 'node:fs';
import { InputError, type Warn } from '../../errors.js';
import { readForms } from './forms.js';
import type { Profiles } from './profiles.js';
import { readAttributeTable } from './table.js';

/** Reads a folder of Haggle forms, or an attribute table. */
export async function readProfiles(path: string, warn: Warn): Promise<Profiles> {
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const profiles = isFolder ? readForms(path) : await readAttributeTable(path, warn);
  if ([...profiles.people.values()].some((person) => person.size > 0)) return profiles;
  throw new InputError('no social attributes: expected an id column and a column for each attribute', { file: path });
}
