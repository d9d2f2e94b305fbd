import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function nearestWith(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : nearestWith(name, dirname(folder));
}

/** This module lies at one depth in the source, and at another in the build. */
const ROOT = nearestWith('package.json', dirname(fileURLToPath(import.meta.url)))!;

/** The path of a file that ships with the package, such as `configs/city.txt`. */
export function shipped(path: string): string {
  return join(ROOT, path);
}

export const PACKAGE = JSON.parse(readFileSync(shipped('package.json'), 'utf8')) as {
  readonly version: string;
  readonly dependencies: Readonly<Record<string, string>>;
};
export const VERSION = PACKAGE.version;

/** The `package.json` of the package that an import names, as Node would find it from `folder`. */
export function findPackage(specifier: string, folder: string): string | undefined {
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const path = join('node_modules', name, 'package.json');
  const home = nearestWith(path, folder);
  return home && join(home, path);
}
