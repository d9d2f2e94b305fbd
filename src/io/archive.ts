/** Zip and tar archives. Members are unpacked into one nameless file, so their names never reach the file system. */
import { fstatSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import type { Entry, RandomAccessReader, ZipFile } from 'yauzl';
import { InputError } from '../errors.js';
import { decompressed, hasMagic } from './compression.js';
import { decodeUnmarked } from './decode.js';
import { LIMITS } from './limits.js';
import { checkUnpackedSize, chunksOf, readRegion, type Region } from './region.js';
import { ScratchFile } from './scratch.js';

export interface Member {
  readonly name: string;
  /** Missing for a link to something that the archive does not hold. */
  readonly region?: Region;
}

interface Packed {
  readonly name: string;
  /** What the archive says that it unpacks to. */
  readonly size: number;
  /** For a link, the name of the member that it stands for. */
  readonly target?: string;
  chunks(): AsyncIterable<Buffer>;
}

const HIDDEN = /\/$|(^|\/)(__MACOSX\/|__pycache__\/|\.[^./])/;
/** `LICENSE-MIT` is a note, but `license_77.csv` is a car. */
const NOTE =
  /(^|\/)(readme[^/]*|licen[cs]es?([-_ .](mit|apache|[al]?gpl|cc|bsd|odbl|data|agreement|terms)[^/]*|\.\w+)?)$/i;
const TABLE = /\.(csv|tsv|gpx|plt|parquet)(\.\w+)?$/i;

const [STORED, DEFLATED] = [0, 8];
const UNREAD_METHODS = new Map([
  [9, 'Deflate64 (as Windows Explorer does from about 2 GB)'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'xz'],
  [98, 'PPMd'],
]);

/** False for hidden files, and for the notes that come with a data set. */
export function mayBeData(name: string): boolean {
  return !HIDDEN.test(name) && (!NOTE.test(name) || TABLE.test(name));
}

export function isZip(head: Buffer): boolean {
  return hasMagic(head, 'PK\x03\x04') || hasMagic(head, 'PK\x05\x06');
}

export function isTar(head: Buffer): boolean {
  return hasMagic(head, 'ustar\0', 257) || hasMagic(head, 'ustar  \0', 257);
}

export function checkFileCount(count: number, file: string): void {
  if (count > LIMITS.files) throw new InputError(`this holds more than the limit of ${LIMITS.files} files`, { file });
}

async function* copies(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function openZip(region: Region): Promise<ZipFile> {
  const { default: yauzl } = await import('yauzl');
  const reader = new (class extends yauzl.RandomAccessReader {
    override _readStreamForRange(start: number, end: number): Readable {
      const length = Math.min(end, region.length) - start;
      return Readable.from(copies(chunksOf({ ...region, start: region.start + start, length })), { objectMode: false });
    }
    override read(
      into: Buffer,
      at: number,
      length: number,
      from: number,
      done: (e: null, bytes?: number) => void,
    ): void {
      setImmediate(done, null, readRegion(region, from, into.subarray(at, at + length)).length);
    }
  })();
  const open = promisify<RandomAccessReader, number, object, ZipFile>(yauzl.fromRandomAccessReader);
  return open(reader, region.length, { autoClose: false, decodeStrings: false });
}

/** A zip archive lists its files and their sizes, so one that is too large is refused before anything is unpacked. */
export async function zipEntries(region: Region, file: string): Promise<Packed[]> {
  const zip = await openZip(region);
  checkFileCount(zip.entryCount, file);
  const entries: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.push(entry));
    zip.on('end', resolve).on('error', reject);
  });
  const packed = entries.map((entry) => ({
    name: decodeUnmarked(entry.fileNameRaw).replaceAll('\\', '/'),
    size: entry.uncompressedSize,
    async *chunks() {
      if (entry.isEncrypted()) throw new InputError('the archive needs a password; unpack it first', { file });
      const { compressionMethod: method } = entry;
      if (method !== STORED && method !== DEFLATED) {
        const packing = UNREAD_METHODS.get(method) ?? `method ${method}`;
        throw new InputError(`the archive is packed with ${packing}, which waycache does not read; unpack it first`, {
          file,
        });
      }
      let sum = 0;
      for await (const chunk of await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry)) {
        sum = crc32(chunk as Buffer, sum);
        yield chunk as Buffer;
      }
      if (sum !== entry.crc32) throw new Error('a checksum does not match');
    },
  }));
  if (packed.some(({ name }) => name === '[Content_Types].xml' || name === 'mimetype')) {
    throw new InputError('this is a spreadsheet or a document; save it as CSV', { file });
  }
  const data = packed.filter(({ name }) => mayBeData(name));
  const total = data.reduce((sum, { size }) => sum + size, 0);
  checkUnpackedSize(total, region, file);
  return data;
}

async function* tarEntries(region: Region, file: string): AsyncGenerator<Packed> {
  const extract = (await import('tar-stream')).default.extract();
  const bytes = Readable.from(copies(decompressed(region, file)), { objectMode: false });
  bytes.on('error', (error) => extract.destroy(error)).pipe(extract);
  let [count, total] = [0, 0];
  try {
    for await (const entry of extract) {
      const { name, size = 0, type, linkname } = entry.header;
      // The archive's own stream reports the same fault.
      entry.on('error', () => {});
      checkFileCount(++count, file);
      checkUnpackedSize((total += size), region, file);
      const isLink = type === 'link' || type === 'symlink';
      // A hard link names its target from the archive's top, and a symbolic one from its own folder.
      const target = isLink ? posix.join(type === 'link' ? '' : posix.dirname(name), linkname ?? '') : undefined;
      if ((isLink || type === 'file' || type === 'contiguous-file') && mayBeData(name)) {
        yield { name: posix.normalize(name), size, target, chunks: () => entry as AsyncIterable<Buffer> };
      }
      entry.resume();
    }
  } finally {
    bytes.destroy();
  }
}

async function entriesOf(region: Region, file: string): Promise<Iterable<Packed> | AsyncIterable<Packed>> {
  return isZip(readRegion(region, 0, Buffer.alloc(4))) ? zipEntries(region, file) : tarEntries(region, file);
}

export async function namesInArchive(region: Region, file: string): Promise<string[]> {
  const names: string[] = [];
  for await (const { name } of await entriesOf(region, file)) names.push(name);
  return names;
}

async function unpackAll(region: Region, file: string): Promise<Member[]> {
  const scratch = new ScratchFile();
  const spans: { name: string; target?: string; start: number; length: number }[] = [];
  let size = 0;
  for await (const entry of await entriesOf(region, file)) {
    const start = size;
    for await (const chunk of entry.chunks()) {
      writeFileSync(scratch.fd, chunk);
      size += chunk.length;
    }
    spans.push({ name: entry.name, target: entry.target, start, length: size - start });
  }
  const stored = new Map(spans.flatMap((span) => (span.target === undefined ? [[span.name, span]] : [])));
  return spans.map((span) => {
    const { start, length } = (span.target === undefined ? span : stored.get(span.target)) ?? {};
    if (start === undefined || length === undefined) return { name: span.name };
    const packedLength = (region.packedLength * length) / size;
    return { name: span.name, region: { file: scratch, start, length, packedLength } };
  });
}

/** A command goes through its trace several times, so the last archive stays unpacked. */
let last: { readonly stamp: string; readonly members: Member[] } | undefined;

export async function unpackArchive(region: Region, file: string): Promise<Member[]> {
  // An archive inside another is unpacked anew, so that the outer one is kept.
  if (region.file instanceof ScratchFile) return unpackAll(region, file);
  const { dev, ino, size, mtimeNs, ctimeNs } = fstatSync(region.file.fd, { bigint: true });
  const stamp = [file, dev, ino, size, mtimeNs, ctimeNs].join();
  if (last?.stamp === stamp) return last.members;
  const members = await unpackAll(region, file);
  last = { stamp, members };
  return members;
}
