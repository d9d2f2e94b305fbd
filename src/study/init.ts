/** Writes a small working study to start from. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import { writeAtomically } from '../io/atomic.js';
import { shipped } from '../util/package.js';
import { jsonSchema } from './file/schema.js';

/** Returns the files written. It writes nothing if one of them is there already. */
export async function initStudy(dir: string): Promise<string[]> {
  const template = shipped('configs/study');
  const files = new Map(
    readdirSync(template)
      .sort()
      .map((name) => [join(dir, name), readFileSync(join(template, name), 'utf8')]),
  );
  files.set(join(dir, 'study.schema.json'), jsonSchema());
  const taken = [...files.keys()].find((file) => existsSync(file));
  if (taken) throw new InputError('this is there already, and is never overwritten', { file: taken });
  for (const [file, text] of files) await writeAtomically(file, text);
  return [...files.keys()];
}
