/** A file of JSON lines that is only ever added to, so the worst that a crash leaves is a torn last line. */
import { closeSync, fdatasyncSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { blamePath, diskFault } from '../../errors.js';
import { makeFolder } from '../../io/atomic.js';

const SYNC_INTERVAL_MS = 1000;
const NEWLINE = 10;

/** The lines of a file from a byte on, each with the byte at which it starts. The file may be larger than memory. */
export function* linesOf(
  path: string,
  from = 0,
  chunkBytes = 2 ** 20,
): Generator<[line: string, offset: number], void, void> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let buffer = Buffer.allocUnsafe(chunkBytes); ;) {
      const bytes = buffer.subarray(0, readSync(file, buffer, 0, buffer.length, from));
      let start = 0;
      for (let end; (end = bytes.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        yield [bytes.toString('utf8', start, end), from + start];
      }
      if (bytes.length === 0) return;
      if (start > 0) from += start;
      else if (bytes.length === buffer.length) buffer = Buffer.allocUnsafe(2 * buffer.length);
      else return yield [bytes.toString('utf8'), from];
    }
  } catch (error) {
    throw blamePath(error, path);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export class JournalFile {
  private readonly file: number;
  private size: number;
  private syncedAt = performance.now();

  constructor(readonly path: string) {
    try {
      makeFolder(dirname(path));
      this.file = openSync(path, 'a+');
    } catch (error) {
      throw blamePath(error, path);
    }
    this.size = fstatSync(this.file).size;
    const last = Buffer.of(NEWLINE);
    if (this.size > 0) readSync(this.file, last, 0, 1, this.size - 1);
    // Ends a torn line, which would otherwise take the next one with it.
    if (last[0] !== NEWLINE) this.append('');
  }

  /**
   * Returns the byte at which the line starts. It is safe from a kill once this returns. Syncing guards against a power
   * cut, but is too slow for each line.
   */
  append(line: string): number {
    const [offset, bytes] = [this.size, Buffer.from(`${line}\n`)];
    try {
      writeFileSync(this.file, bytes);
      this.size += bytes.length;
      if (performance.now() - this.syncedAt < SYNC_INTERVAL_MS) return offset;
      fdatasyncSync(this.file);
      this.syncedAt = performance.now();
      return offset;
    } catch (error) {
      const advice = 'the finished runs are kept, and the same command goes on from them';
      throw new Error(`cannot write ${this.path} (${diskFault(error)}); ${advice}`, { cause: error });
    }
  }

  close(): void {
    closeSync(this.file);
  }
}
