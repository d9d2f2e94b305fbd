/** Digests of values and of input files. */
import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { blamePath, InputError } from '../../errors.js';
import { filesIn } from '../../io/files-in.js';

const DIGEST_LENGTH = 24;
const READ_BYTES = 2 ** 20;
/** Some file systems keep times to two seconds, so a file that is younger may change and keep its stamp. */
const CLOCK_GRAIN_MS = 2000;
const SMALL_BYTES = 2 ** 20;

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, DIGEST_LENGTH);
}

/** Stands in for the digest of something that cannot be read twice, so that no later run is taken for this one. */
export function unrepeatable(): string {
  return `unrepeatable-${randomUUID()}`;
}

/** Whether a path is standard input or a pipe, whose bytes would be gone once they were hashed. */
export function isStream(path: string): boolean {
  const stats = path === '-' ? undefined : statSync(path);
  return !stats || !(stats.isFile() || stats.isDirectory());
}

function sha256OfFile(path: string): string {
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

/** Differs after any write, also one that puts the earlier bytes back. */
export function stampOf(path: string): { text: string; isDoubtful: boolean } {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return { text: 'gone', isDoubtful: false };
  const { ino, size, mtimeMs, ctimeMs } = stats;
  const isDoubtful = size <= SMALL_BYTES && Math.abs(Date.now() - ctimeMs) < CLOCK_GRAIN_MS;
  return { text: [ino, size, mtimeMs, ctimeMs].join(), isDoubtful };
}

/** The nearest folder above all of these absolute paths. */
function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  const holds = (path: string): boolean => path.startsWith(join(folder, sep));
  while (!paths.every(holds) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** Undefined if the file cannot be read. */
export function digestNow(path: string): string | undefined {
  try {
    return sha256OfFile(path);
  } catch {
    return undefined;
  }
}

export class FileChanged extends InputError {
  constructor(file: string) {
    const advice = 'only the runs that ended before that are kept, and the same command goes on from them';
    super(`this file changed during the sweep; ${advice}`, { file });
  }
}

/** Reads each file once, and remembers them all for the manifest. */
export class FileDigests {
  readonly known = new Map<string, string>();
  readonly streams = new Set<string>();
  private readonly stamps = new Map<string, string>();

  of(path: string): string {
    try {
      if (this.known.has(path)) return this.known.get(path)!;
      if (isStream(path)) this.streams.add(path);
      else this.stamps.set(path, stampOf(path).text);
      const digest = this.streams.has(path) ? unrepeatable() : sha256OfFile(path);
      this.known.set(path, digest);
      return digest;
    } catch (error) {
      throw blamePath(error, path);
    }
  }

  /** The names and bytes of all that is in some files and folders. Where they lie as a whole does not count. */
  ofGroup(paths: readonly string[]): [name: string, digest: string][] {
    const base = commonFolder(paths.map((path) => resolve(path)));
    return paths
      .flatMap((path) => (path === '-' ? [path] : filesIn(path)))
      .map((file) => [relative(base, file).replaceAll(sep, '/'), this.of(file)]);
  }

  /** For a file that a plug-in's loader has read, and whose digest is therefore that of the bytes that run. */
  adopt(path: string, digest: string): string {
    if ((this.known.get(path) ?? digest) !== digest) throw new FileChanged(path);
    this.known.set(path, digest);
    return digest;
  }

  /**
   * Call it before files are read, and call its result afterwards. One of the two throws unless the files held the
   * digested bytes all the while.
   */
  watch(paths: readonly string[]): () => void {
    const files = paths.filter((path) => !this.streams.has(path));
    const before = files.map((path) => this.verify(path));
    return () => {
      const changed = files.find((path, i) => this.verify(path) !== before[i]);
      if (changed !== undefined) throw new FileChanged(changed);
    };
  }

  private verify(path: string): string {
    const { text, isDoubtful } = stampOf(path);
    if (text === this.stamps.get(path) && !isDoubtful) return text;
    if (text === 'gone' || sha256OfFile(path) !== this.known.get(path)) throw new FileChanged(path);
    this.stamps.set(path, text);
    return text;
  }
}
