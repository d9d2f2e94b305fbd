import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** A file itself, or all the files under a folder in the order of their names, without the hidden ones. */
export function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.sort().flatMap((name) => filesIn(join(path, name)));
}
