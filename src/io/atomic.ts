import { mkdir, open, rename, rm, type FileHandle } from 'node:fs/promises';
import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { blamePath } from '../errors.js';

/** A name beside `path`, so that renaming it never crosses file systems. */
export function temporaryNameFor(path: string): string {
  return join(dirname(path), `.${basename(path)}.${randomBytes(4).toString('hex')}.tmp`);
}

/** Lets `fill` write under a temporary name, then renames: `path` is either whole or untouched. */
export async function fillAtomically(path: string, fill: (file: FileHandle) => Promise<void>): Promise<void> {
  const temporary = temporaryNameFor(path);
  let file: FileHandle | undefined;
  try {
    await mkdir(dirname(path), { recursive: true });
    file = await open(temporary, 'wx');
    await fill(file);
    await file.close();
    await rename(temporary, path);
  } catch (error) {
    if (file) {
      await file.close();
      await rm(temporary, { force: true });
    }
    throw blamePath(error, path);
  }
}

export function writeAtomically(path: string, data: string | Uint8Array): Promise<void> {
  return fillAtomically(path, (file) => file.writeFile(data));
}
