/** The bytes of a file or of standard input (`-`), unpacked if they are compressed. */
import { closeSync, createReadStream, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { blamePath, InputError, isInputError, messageOf } from '../errors.js';
import { BadRow } from './bad-rows.js';
import { bunzip2, CHUNK_BYTES, gunzip, unzip } from './compression.js';
import { openScratchFile } from './scratch.js';

/** What messages call a path. */
export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/**
 * A pipe gives its bytes once, but detection, sorting and zip all need to go back. So each pipe is copied to a scratch
 * file, which lasts, like the pipe itself, as long as the process.
 */
const pipeCopies = new Map<string, Promise<number>>();

async function copyPipe(path: string): Promise<number> {
  const fd = openScratchFile();
  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) writeFileSync(fd, chunk as Buffer);
  return fd;
}

/** The copy of a pipe, for a child process to read in its place. */
export function pipeCopyOf(path: string): Promise<number> {
  if (!pipeCopies.has(path)) pipeCopies.set(path, copyPipe(path));
  return pipeCopies.get(path)!;
}

export function adoptPipeCopy(path: string, fd: number): void {
  pipeCopies.set(path, Promise.resolve(fd));
}

/** Two buffers take turns, so that memory stays flat: a chunk is valid until the next but one is asked for. */
export function* chunksOfFile(fd: number): Generator<Buffer> {
  const buffers: Buffer[] = [];
  for (let position = 0, turn = 0; ; turn ^= 1) {
    const chunk = (buffers[turn] ??= Buffer.allocUnsafe(CHUNK_BYTES));
    const length = readSync(fd, chunk, 0, chunk.length, position);
    if (length === 0) return;
    position += length;
    yield chunk.subarray(0, length);
  }
}

/** Lets `choose` see at least `length` bytes, where there are that many, and pick how the whole stream goes on. */
export async function* afterPeek(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  length: number,
  choose: (head: Buffer, whole: AsyncIterable<Buffer>) => AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const rest = (async function* () {
    yield* chunks;
  })();
  const seen: Buffer[] = [];
  try {
    for (let size = 0; size < length;) {
      const next = await rest.next();
      if (next.done) break;
      size += next.value.length;
      seen.push(next.value);
    }
    const head = seen.length === 1 ? seen[0] : Buffer.concat(seen);
    const whole = async function* (): AsyncGenerator<Buffer> {
      yield head;
      yield* rest;
    };
    yield* choose(head, whole());
  } finally {
    await rest.return();
  }
}

const UNREAD_PACKINGS: readonly (readonly [string, number, string])[] = [
  ['\xfd7zXZ', 0, 'this is an xz file; unpack it, or pipe it in with xz -dc'],
  ['\x28\xb5\x2f\xfd', 0, 'this is a zstd file; unpack it, or pipe it in with zstd -dc'],
  ['7z\xbc\xaf', 0, 'this is a 7-Zip archive; unpack it first'],
  ['Rar!\x1a', 0, 'this is a RAR archive; unpack it first'],
  ['ustar\0', 257, 'this is a tar archive; unpack it first'],
  ['ustar  \0', 257, 'this is a tar archive; unpack it first'],
  ['PAR1\x15', 0, 'this is a Parquet file; save it as CSV'],
  ['\xd0\xcf\x11\xe0', 0, 'this is a spreadsheet or a document; save it as CSV'],
];

function hasMagic(head: Buffer, magic: string, at = 0): boolean {
  return head.toString('latin1', at, at + magic.length) === magic;
}

function unpacked(fd: number, refuse: (cause: string) => Error): AsyncIterable<Buffer> {
  const outer = afterPeek(chunksOfFile(fd), 10, (head, whole) => {
    if (/^BZh[1-9](1AY&SY|.rE8P)/.test(head.toString('latin1', 0, 10))) return bunzip2(fd);
    if (hasMagic(head, 'PK\x03\x04') || hasMagic(head, 'PK\x05\x06')) return unzip(fd, refuse);
    return hasMagic(head, '\x1f\x8b') ? gunzip(whole) : whole;
  });
  return afterPeek(outer, 512, (head, whole) => {
    const unread = UNREAD_PACKINGS.find(([magic, at]) => hasMagic(head, magic, at));
    if (unread) throw refuse(unread[2]);
    // A gzipped trace inside an archive is common.
    return hasMagic(head, '\x1f\x8b') ? gunzip(whole) : whole;
  });
}

/**
 * May be called more than once for a path, even for a pipe. A chunk is valid until the next but one. `line` tells a
 * message how far the reader has come.
 */
export async function* readBytes(path: string, line?: () => number): AsyncGenerator<Buffer> {
  const file = displayName(path);
  let ownFd: number | undefined;
  try {
    const stats = path === '-' || pipeCopies.has(path) ? undefined : statSync(path);
    if (stats?.isDirectory()) throw new InputError('this is a folder, not a file', { file });
    if (stats?.isCharacterDevice()) throw new InputError('this is a device, not a file', { file });
    if (!stats?.isFile() && !pipeCopies.has(path)) pipeCopies.set(path, copyPipe(path));
    const fd = (await pipeCopies.get(path)) ?? (ownFd = openSync(path, 'r'));
    yield* unpacked(fd, (cause) => new InputError(cause, { file }));
  } catch (error) {
    if (isInputError(error) || (error as NodeJS.ErrnoException).syscall) throw blamePath(error, file);
    const cause = `the compressed data is cut short or damaged (${messageOf(error)})`;
    throw new BadRow(cause, { file, line: line?.() });
  } finally {
    if (ownFd !== undefined) closeSync(ownFd);
  }
}

/** The first `length` bytes of a stream. Damage further on is left for the reader, which can name the line. */
export async function firstBytes(chunks: AsyncIterable<Buffer>, length: number): Promise<Buffer> {
  const seen: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of chunks) {
      seen.push(chunk);
      if ((size += chunk.length) >= length) break;
    }
  } catch (error) {
    if (size === 0 || !(error instanceof BadRow)) throw error;
  }
  return Buffer.concat(seen, Math.min(size, length));
}

/** A function that fills an array with a stream's next bytes, and says whether there were enough. */
export function byteSourceOf(chunks: AsyncIterator<Buffer>): (into: Uint8Array) => Promise<boolean> {
  let rest: Buffer = Buffer.alloc(0);
  return async (into) => {
    for (let filled = 0; filled < into.length;) {
      if (rest.length === 0) {
        const next = await chunks.next();
        if (next.done) return false;
        rest = next.value;
      }
      const copied = rest.copy(into, filled);
      filled += copied;
      rest = rest.subarray(copied);
    }
    return true;
  };
}
