/** Unpacks gzip and bzip2 as streams. */
import { createGunzip } from 'node:zlib';
import { checkUnpackedSize, CHUNK_BYTES, chunksOf, readRegion, type Region } from './region.js';

export function hasMagic(head: Buffer, magic: string, at = 0): boolean {
  return head.toString('latin1', at, at + magic.length) === magic;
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

const GZIP_PIECE_BYTES = 2 ** 16;

/** How much of a region has been read. */
interface Progress {
  bytes: number;
}

/** Unlike a piped stream, gives all that could be unpacked before it reports a cut. */
async function* gunzip(packed: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncGenerator<Buffer> {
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
async function* bunzip2(region: Region, progress: Progress): AsyncGenerator<Buffer> {
  const { default: Bunzip } = await import('seek-bzip');
  const packed = Buffer.allocUnsafe(CHUNK_BYTES);
  let [position, at, filled] = [0, 0, 0];
  const input = {
    eof(): boolean {
      if (at === filled) {
        filled = readRegion(region, position, packed).length;
        progress.bytes = position += filled;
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

export function gunzipIfNeeded(chunks: AsyncIterable<Buffer> | Iterable<Buffer>): AsyncIterable<Buffer> {
  return afterPeek(chunks, 2, (head, whole) => (hasMagic(head, '\x1f\x8b') ? gunzip(whole) : whole));
}

/** With `progress`, the size is judged by what has been read so far, so that a long file is refused as soon as a short one. */
export async function* withinLimits(
  chunks: AsyncIterable<Buffer>,
  region: Region,
  file: string,
  progress: Progress = { bytes: region.length },
): AsyncGenerator<Buffer, void> {
  let size = 0;
  for await (const chunk of chunks) {
    const packedLength = (region.packedLength * progress.bytes) / region.length;
    checkUnpackedSize((size += chunk.length), { ...region, packedLength }, file);
    yield chunk;
  }
}

function* counted(region: Region, progress: Progress): Generator<Buffer> {
  for (const chunk of chunksOf(region)) {
    progress.bytes += chunk.length;
    yield chunk;
  }
}

export function decompressed(region: Region, file: string): AsyncIterable<Buffer> | Iterable<Buffer> {
  const head = readRegion(region, 0, Buffer.alloc(10));
  const isBzip2 = /^BZh[1-9](1AY&SY|.rE8P)/.test(head.toString('latin1'));
  if (!isBzip2 && !hasMagic(head, '\x1f\x8b')) return chunksOf(region);
  const progress = { bytes: 0 };
  // Some web servers gzip a gzipped file once more.
  const chunks = gunzipIfNeeded(isBzip2 ? bunzip2(region, progress) : gunzip(counted(region, progress)));
  return withinLimits(chunks, region, file, progress);
}
