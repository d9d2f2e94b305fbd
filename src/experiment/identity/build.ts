/** The identity of waycache itself. It is blunt, so that it is sound: any change to the code makes another build. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError } from '../../errors.js';
import { findPackage, PACKAGE, shipped } from '../../util/package.js';
import { sha256 } from '../../util/sha256.js';
import { digestOf, stampOf } from './digest.js';

/** Declarations, source maps and the benchmarks' modules make no run. */
const NOT_CODE = /^(types|modules)$|^\.|\.map$|^__pycache__$/;
const PYTHON_COMMENT = /^\s*#.*\n/gm;

function codeIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NOT_CODE.test(name))
    .flatMap((entry) => (entry.isDirectory() ? codeIn(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/** The bundler has left the comments out of its output already. */
function digestOfCode(path: string): string {
  const bytes = readFileSync(path);
  return sha256(path.endsWith('.py') ? bytes.toString().replace(PYTHON_COMMENT, '') : bytes);
}

function versionOf(name: string): unknown {
  const path = findPackage(name, shipped('.'));
  return path && (JSON.parse(readFileSync(path, 'utf8')) as { version?: string }).version;
}

function digestOfBuild(): string {
  const paths = ['dist', 'bin/python'].flatMap((folder) => codeIn(shipped(folder)));
  const code = paths.map((path) => `${path.slice(shipped('.').length).replaceAll(sep, '/')} ${digestOfCode(path)}`);
  return digestOf([code.sort(), Object.keys(PACKAGE.dependencies).map(versionOf), process.versions.v8]);
}

export class Build {
  private stamp = stampOf(shipped('dist')).text;
  readonly digest = digestOfBuild();

  /** Workers load their code late, and a checkout may have been built again by then. */
  confirm(): void {
    const { text } = stampOf(shipped('dist'));
    if (text === this.stamp) return;
    if (text === 'gone' || digestOfBuild() !== this.digest) {
      const cause = "waycache's own code changed during the sweep; the runs that ended before that are kept";
      throw new InputError(cause, { file: shipped('dist') });
    }
    this.stamp = text;
  }
}

/** The digest under which a build journals, and caches, what has this design. */
export function underBuild(build: string, design: string): string {
  return digestOf([build, design]);
}
