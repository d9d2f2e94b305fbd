/** Unpacks gzip, bzip2 and zip as streams. Each library is loaded only when a file needs it. */
import { readSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { crc32, createGunzip } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';

export const CHUNK_BYTES = 2 ** 20;

const GZIP_PIECE_BYTES = 2 ** 16;

/** Unlike a piped stream, gives all that could be unpacked before it reports a cut. */
export async function* gunzip(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: CHUNK_BYTES });
  const ready: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  inflater.on('data', (chunk: Buffer) => ready.push(chunk));
  inflater.on('error', (error) => (failure = error)).on('close', () => wake());
  try {
    for await (const chunk of packed) {
      for (let at = 0; at < chunk.length && !inflater.destroyed; at += GZIP_PIECE_BYTES) {
        // Another thread unpacks this piece while the reader works on the last one.
        const unpacked = new Promise<void>((resolve) => {
          wake = resolve;
          inflater.write(chunk.subarray(at, at + GZIP_PIECE_BYTES), () => resolve());
        });
        yield* ready.splice(0);
        await unpacked;
      }
    }
    if (!inflater.closed) await new Promise((resolve) => inflater.end().on('close', resolve));
    yield* ready;
    if (failure) throw failure;
  } finally {
    inflater.destroy();
  }
}

/** Decodes one block at a time, since seek-bzip's own loop would hold the whole output. */
export async function* bunzip2(fd: number): AsyncGenerator<Buffer> {
  const { default: Bunzip } = await import('seek-bzip');
  const packed = Buffer.allocUnsafe(CHUNK_BYTES);
  let [position, at, filled] = [0, 0, 0];
  const input = {
    eof(): boolean {
      if (at === filled) {
        filled = readSync(fd, packed, 0, packed.length, position);
        position += filled;
        at = 0;
      }
      return filled === 0;
    },
    readByte(): number {
      if (input.eof()) throw new Error('unexpected end of file');
      return packed[at++];
    },
    read(into: Uint8Array, offset: number, length: number): number {
      for (let i = 0; i < length; i++) into[offset + i] = input.readByte();
      return length;
    },
  };
  const full: Buffer[] = [];
  let chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let used = 0;
  const output = {
    writeByte(byte: number): void {
      chunk[used++] = byte;
      if (used < CHUNK_BYTES) return;
      full.push(chunk);
      chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      used = 0;
    },
  };
  // Parallel compressors write several streams in a row.
  while (!input.eof()) {
    const stream = new Bunzip(input, output);
    while (stream._init_block()) {
      stream._read_bunzip();
      yield* full.splice(0);
    }
    if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new Error('a checksum does not match');
  }
  yield chunk.subarray(0, used);
}

const NOT_DATA = /\/$|^__MACOSX\/|(^|\/)(\.|readme|licen[cs]e)[^/]*$/i;

async function dataEntries(zip: ZipFile): Promise<Entry[]> {
  const entries: Entry[] = [];
  await new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.push(entry));
    zip.on('end', resolve).on('error', reject);
  });
  return entries.filter(({ fileName }) => !NOT_DATA.test(fileName));
}

/** The one data file of a zip archive. `refuse` makes the error for an archive that has none, or several. */
export async function* unzip(fd: number, refuse: (cause: string) => Error): AsyncGenerator<Buffer> {
  const { default: yauzl } = await import('yauzl');
  const zip = await promisify<number, object, ZipFile>(yauzl.fromFd)(fd, { autoClose: false });
  const entries = await dataEntries(zip);
  const names = entries.map(({ fileName }) => fileName);
  if (names.includes('[Content_Types].xml') || names.includes('mimetype')) {
    throw refuse('this is a spreadsheet or a document; save it as CSV');
  }
  if (entries.length !== 1) {
    const listed = names.slice(0, 3).join(', ') + (names.length > 3 ? '…' : '');
    throw refuse(`the archive holds ${names.length} files${listed && ` (${listed})`}; unpack it and name one`);
  }
  const stream = await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entries[0]);
  let sum = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    sum = crc32(chunk, sum);
    yield chunk;
  }
  if (sum !== entries[0].crc32) throw new Error('a checksum does not match');
}
