/** Stored bytes that can be read in any order: a file, a copy of a pipe, or a member of an unpacked archive. */
import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../errors.js';
import { LIMITS } from './limits.js';
import { openScratchFile } from './scratch.js';

export const CHUNK_BYTES = 2 ** 20;

export interface Region {
  readonly file: { readonly fd: number };
  readonly start: number;
  readonly length: number;
  /** The room that it takes in the outermost archive, by which its unpacked size is judged. */
  readonly packedLength: number;
}

export interface ByteSource {
  /** For a member of an archive, only what messages call it. */
  readonly path: string;
  readonly member?: Region;
}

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

/** The copy of a pipe, which a child process may read in its place. */
export function pipeCopyOf(path: string): Promise<number> {
  if (!pipeCopies.has(path)) pipeCopies.set(path, copyPipe(path));
  return pipeCopies.get(path)!;
}

export function adoptPipeCopy(path: string, fd: number): void {
  pipeCopies.set(path, Promise.resolve(fd));
}

export async function openRegion({ path, member }: ByteSource): Promise<Region & { close(): void }> {
  if (member) return { ...member, close() {} };
  const stats = path === '-' || pipeCopies.has(path) ? undefined : statSync(path);
  if (stats?.isDirectory()) throw new InputError('this is a folder, not a file', { file: path });
  if (stats?.isCharacterDevice()) throw new InputError('this is a device, not a file', { file: path });
  const copy = stats?.isFile() ? undefined : await pipeCopyOf(path);
  const fd = copy ?? openSync(path, 'r');
  const { size } = fstatSync(fd);
  return { file: { fd }, start: 0, length: size, packedLength: size, close: () => copy ?? closeSync(fd) };
}

/** Fills as much of `into` as the region has from `position` on, and returns that part. */
export function readRegion({ file, start, length }: Region, position: number, into: Buffer): Buffer {
  const wanted = Math.min(into.length, length - position);
  return into.subarray(0, wanted > 0 && position >= 0 ? readSync(file.fd, into, 0, wanted, start + position) : 0);
}

/** Two buffers take turns, so that memory stays flat: a chunk is valid until the next but one is asked for. */
export function* chunksOf(region: Region): Generator<Buffer> {
  const buffers: Buffer[] = [];
  for (let position = 0, turn = 0; position < region.length; turn ^= 1) {
    buffers[turn] ??= Buffer.allocUnsafe(Math.min(CHUNK_BYTES, region.length));
    const chunk = readRegion(region, position, buffers[turn]);
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

export function chunksOfFile(fd: number): Generator<Buffer> {
  return chunksOf({ file: { fd }, start: 0, length: Infinity, packedLength: Infinity });
}

/** Refuses what unpacks to far more than any real trace does, before it fills the disk or takes hours. */
export function checkUnpackedSize(bytes: number, { packedLength }: Region, file: string): void {
  const { unpackedBytes, packingRatio, packingGrace } = LIMITS;
  if (bytes > packingGrace && bytes > packingRatio * packedLength) {
    const cause = `this unpacks to more than the limit of ${packingRatio} times its size`;
    throw new InputError(`${cause}; if it is sound, unpack it first`, { file });
  }
  if (bytes > unpackedBytes) {
    throw new InputError(`this unpacks to more than the limit of ${unpackedBytes / 2 ** 40} TiB`, { file });
  }
}
