/** Writes a small working study to start from. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../errors.js';
import { writeAtomically } from '../io/atomic.js';
import { shipped } from '../util/package.js';

/** Returns the files written. It writes nothing if one of them is there already. */
export async function initStudy(dir: string): Promise<string[]> {
  const template = shipped('configs/study');
  const names = readdirSync(template).sort();
  const taken = names.find((name) => existsSync(join(dir, name)));
  if (taken) throw new InputError('this is there already, and is never overwritten', { file: join(dir, taken) });
  for (const name of names) await writeAtomically(join(dir, name), readFileSync(join(template, name)));
  return names.map((name) => join(dir, name));
}
