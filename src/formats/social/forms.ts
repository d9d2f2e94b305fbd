/** Haggle's questionnaires: a folder with one file a person, `ID.dat`, of `key=value` lines. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../errors.js';
import { readTextFile } from '../../io/decode.js';
import { isRemark } from '../../io/layout.js';
import { Profiles } from './profiles.js';

const FORM = /^([^.].*)\.dat$/i;

/** Takes the folder of forms, or the data set's own folder, which has it under `forms`. */
export function readForms(path: string): Profiles {
  const folder = existsSync(join(path, 'forms')) ? join(path, 'forms') : path;
  const names = readdirSync(folder).filter((name) => FORM.test(name));
  if (names.length === 0) throw new InputError('the folder has no forms, such as 21.dat', { file: folder });

  const profiles = new Profiles();
  for (const name of names.sort(new Intl.Collator('en', { numeric: true }).compare)) {
    const [file, id] = [join(folder, name), name.replace(FORM, '$1')];
    profiles.enrol(id);
    const lines = readTextFile(file).split(/\r\n|\r|\n/);
    lines.forEach((text, index) => {
      if (text.trim() === '' || isRemark(text)) return;
      const at = text.indexOf('=');
      if (at < 1) throw new InputError(`expected key=value, not "${text.slice(0, 40)}"`, { file, line: index + 1 });
      profiles.add(id, text.slice(0, at).trim(), text.slice(at + 1));
    });
  }
  return profiles;
}
