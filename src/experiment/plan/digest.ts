/** Digests of values, of input files and of waycache's own code. */
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { blamePath } from '../../errors.js';
import { shipped, VERSION } from '../../util/package.js';

const DIGEST_LENGTH = 24;
const READ_BYTES = 2 ** 20;
/** These folders of the build arrange and present runs, but cannot change what one measures. */
const PRESENTATION = ['cli', 'experiment', 'report'];

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, DIGEST_LENGTH);
}

/** Stands in for the digest of something that cannot be read twice, so that no later run is taken for this one. */
export function unrepeatable(): string {
  return `unrepeatable-${randomUUID()}`;
}

/** Covers the code as well as the version, since people edit a scheme in a checkout and run again. */
export function digestOfCode(): string {
  const build = shipped('dist');
  const hash = createHash('sha256').update(VERSION);
  const names = readdirSync(build, { recursive: true, encoding: 'utf8' }).map((name) => name.replaceAll(sep, '/'));
  for (const name of names.sort()) {
    if (!name.endsWith('.js') || PRESENTATION.includes(name.split('/')[0])) continue;
    hash.update(name).update(readFileSync(join(build, name)));
  }
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}

/** Whether a path is standard input or a pipe, whose bytes would be gone once they were hashed. */
export function isStream(path: string): boolean {
  const stats = path === '-' ? undefined : statSync(path);
  return !stats || !(stats.isFile() || stats.isDirectory());
}

function sha256(path: string): string {
  const hash = createHash('sha256');
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const file = openSync(path, 'r');
  try {
    for (let read; (read = readSync(file, buffer)) > 0;) hash.update(buffer.subarray(0, read));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

/** Reads each file once, and remembers them all for the manifest. */
export class FileDigests {
  readonly known = new Map<string, string>();

  of(path: string): string {
    try {
      const digest = this.known.get(path) ?? (isStream(path) ? unrepeatable() : sha256(path));
      this.known.set(path, digest);
      return digest;
    } catch (error) {
      throw blamePath(error, path);
    }
  }
}
