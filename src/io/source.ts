/** The bytes of a file, of a member of an archive or of standard input (`-`), unpacked if they are compressed. */
import { blamePath, InputError, isInputError, messageOf } from '../errors.js';
import { isTar, isZip, unpackArchive, zipEntries } from './archive.js';
import { BadRow } from './bad-rows.js';
import { afterPeek, decompressed, gunzipIfNeeded, hasMagic, withinLimits } from './compression.js';
import { displayName, openRegion, readRegion, type ByteSource, type Region } from './region.js';

export { adoptPipeCopy, displayName, pipeCopyOf } from './region.js';

const UNREAD_PACKINGS: readonly (readonly [string, string])[] = [
  ['\xfd7zXZ', 'this is an xz file; unpack it, or pipe it in with xz -dc'],
  ['\x28\xb5\x2f\xfd', 'this is a zstd file; unpack it, or pipe it in with zstd -dc'],
  ['7z\xbc\xaf', 'this is a 7-Zip archive; unpack it first'],
  ['Rar!\x1a', 'this is a RAR archive; unpack it first'],
  ['PAR1\x15', 'this is a Parquet file that was packed once more; unpack it first'],
  ['\xd0\xcf\x11\xe0', 'this is a spreadsheet or a document; save it as CSV'],
];

export function isParquet(region: Region): boolean {
  return hasMagic(readRegion(region, 0, Buffer.alloc(5)), 'PAR1\x15');
}

function theOnly<T extends { readonly name: string }>(members: readonly T[], file: string): T {
  if (members.length === 1) return members[0];
  const names = members.slice(0, 3).map(({ name }) => name);
  const listed = names.join(', ') + (members.length > 3 ? '…' : '');
  const cause = `the archive holds ${members.length} files${listed && ` (${listed})`}; unpack it and name one`;
  throw new InputError(cause, { file });
}

/** Where one file is wanted, an archive stands for its one member, and Parquet for the same table as text. */
async function* unpacked(region: Region, file: string, depth = 0): AsyncGenerator<Buffer, void> {
  if (depth > 2) throw new InputError('archives lie too deep inside one another; unpack it first', { file });
  if (isParquet(region)) {
    return yield* withinLimits((await import('./parquet.js')).parquetAsText(region, file), region, file);
  }
  const zipped = isZip(readRegion(region, 0, Buffer.alloc(4)));
  const bytes = zipped
    ? withinLimits(gunzipIfNeeded(theOnly(await zipEntries(region, file), file).chunks()), region, file)
    : decompressed(region, file);
  yield* afterPeek(bytes, 512, async function* (head, whole) {
    if (isTar(head) || (zipped && (isZip(head) || hasMagic(head, 'PAR1\x15')))) {
      const members = (await unpackArchive(region, file)).filter((member) => member.region);
      return yield* unpacked(theOnly(members, file).region!, file, depth + 1);
    }
    const unread = UNREAD_PACKINGS.find(([magic]) => hasMagic(head, magic));
    if (unread) throw new InputError(unread[1], { file });
    yield* whole;
  });
}

/** What a library throws while it unpacks a file is a fault of that file. */
export function blameSource(error: unknown, file: string, line?: number): unknown {
  if (isInputError(error) || (error as NodeJS.ErrnoException).syscall) return blamePath(error, file);
  return new BadRow(`the compressed data is cut short or damaged (${messageOf(error)})`, { file, line });
}

/**
 * May be called more than once for a path, even for a pipe. A chunk is valid until the next but one. `line` tells a
 * message how far the reader has come.
 */
export async function* readBytes(source: ByteSource, line?: () => number): AsyncGenerator<Buffer> {
  const file = displayName(source.path);
  let region: Awaited<ReturnType<typeof openRegion>> | undefined;
  try {
    region = await openRegion(source);
    yield* unpacked(region, file);
  } catch (error) {
    throw blameSource(error, file, line?.());
  } finally {
    region?.close();
  }
}

/** The first `length` bytes of a stream. Damage further on is left for the reader, which can name the line. */
export async function firstBytes(chunks: AsyncIterable<Buffer> | Iterable<Buffer>, length: number): Promise<Buffer> {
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
