/** Haggle's questionnaires: a folder with one file a person, `ID.dat`, of `key=value` lines. */
import { posix } from 'node:path';
import { InputError } from '../../errors.js';
import type { ListedFile } from '../../io/files.js';
import { isRemark } from '../../io/layout.js';
import { readWholeText } from '../../io/text.js';
import { Profiles } from './profiles.js';

/** Takes the files of the folder of forms, or of the data set's own folder, which has them under `forms`. */
export function formsAmong(files: readonly ListedFile[]): ListedFile[] {
  const nested = files.filter(({ name }) => /^forms\/[^/]+\.dat$/i.test(name));
  const forms = nested.length > 0 ? nested : files.filter(({ name }) => /^[^/]+\.dat$/i.test(name));
  const collator = new Intl.Collator('en', { numeric: true });
  return forms.sort((p, q) => collator.compare(p.name, q.name));
}

export async function readForms(forms: readonly ListedFile[]): Promise<Profiles> {
  const profiles = new Profiles();
  for (const form of forms) {
    const [file, id] = [form.path, posix.parse(form.name).name];
    profiles.enrol(id);
    const lines = (await readWholeText(form)).split(/\r\n|\r|\n/);
    lines.forEach((text, index) => {
      if (text.trim() === '' || isRemark(text)) return;
      const at = text.indexOf('=');
      if (at < 1) throw new InputError(`expected key=value, not "${text.slice(0, 40)}"`, { file, line: index + 1 });
      profiles.add(id, text.slice(0, at).trim(), text.slice(at + 1));
    });
  }
  return profiles;
}
