/**
 * The timeline file. All numbers are little-endian.
 *
 *     8 bytes   "WAYCACHE"
 *     uint32    version
 *     uint32    length of the header
 *     uint32    CRC-32 of the header
 *     header    the timeline as JSON, with {"$column": type, "length": n, "crc": c} in place of each column
 *     columns   their bytes, in the header's order
 */
import { open, type FileHandle } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { blamePath, InputError } from '../errors.js';
import { fillAtomically } from '../io/atomic.js';
import { sharedColumn, type Column } from './column.js';
import type { Timeline } from './model.js';
import { COLUMN_TYPES, isColumn, substitute } from './share.js';

export const TIMELINE_MAGIC = 'WAYCACHE';
/** Version 2 added `givenRates`, which a reader of version 1 would pass over and so give other results. */
const VERSION = 2;
const PREFIX_BYTES = 20;
// One read, write or checksum takes less than 2 GiB.
const PIECE_BYTES = 2 ** 28;

interface StoredColumn {
  readonly $column: string;
  readonly length: number;
  readonly crc: number;
}

/** How the header is written. The disk cache has a form of its own, since JSON has no Infinity. */
export interface HeaderCodec {
  encode(outline: unknown): Buffer;
  decode(header: Buffer): unknown;
}

const AS_JSON: HeaderCodec = {
  encode: (outline) => Buffer.from(JSON.stringify(outline)),
  decode: (header): unknown => JSON.parse(header.toString()),
};

/** Fills `into` and says whether there were enough bytes. */
export type ByteSource = (into: Uint8Array) => Promise<boolean>;

function* piecesOf({ buffer, byteOffset, byteLength }: Column): Generator<Uint8Array> {
  for (let at = 0; at < byteLength; at += PIECE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + at, Math.min(PIECE_BYTES, byteLength - at));
  }
}

function checksum(column: Column): number {
  return [...piecesOf(column)].reduce((sum, piece) => crc32(piece, sum), 0);
}

/** The bytes of a timeline's file, in order. */
export function* encodeTimeline<T = Timeline>(timeline: T, codec = AS_JSON): Generator<Uint8Array> {
  const columns: Column[] = [];
  const outline = substitute(timeline, (object): StoredColumn | undefined => {
    if (!isColumn(object)) return undefined;
    columns.push(object);
    return { $column: object.constructor.name, length: object.length, crc: checksum(object) };
  });
  const header = codec.encode(outline);
  const prefix = Buffer.alloc(PREFIX_BYTES, TIMELINE_MAGIC);
  prefix.writeUInt32LE(VERSION, 8);
  prefix.writeUInt32LE(header.length, 12);
  prefix.writeUInt32LE(crc32(header), 16);
  yield prefix;
  yield header;
  for (const column of columns) yield* piecesOf(column);
}

export async function decodeTimeline<T = Timeline>(read: ByteSource, file: string, codec = AS_JSON): Promise<T> {
  const fault = (cause: string): InputError => new InputError(cause, { file });
  const fill = async (column: Column, crc: number): Promise<void> => {
    for (const piece of piecesOf(column)) if (!(await read(piece))) throw fault('the timeline file is cut short');
    if (checksum(column) !== crc) throw fault('the timeline file is damaged: a checksum does not match');
  };

  const prefix = Buffer.alloc(PREFIX_BYTES);
  const whole = await read(prefix);
  if (prefix.toString('latin1', 0, 8) !== TIMELINE_MAGIC) throw fault('this is not a timeline file');
  if (!whole) throw fault('the timeline file is cut short');
  const version = prefix.readUInt32LE(8);
  if (version < 1 || version > VERSION)
    throw fault(`the timeline file has version ${version}; this waycache reads 1 to ${VERSION}`);
  const header = Buffer.alloc(prefix.readUInt32LE(12));
  await fill(header, prefix.readUInt32LE(16));

  const columns: [Column, number][] = [];
  const timeline = substitute(codec.decode(header), (object) => {
    const { $column, length, crc } = object as StoredColumn;
    const type = COLUMN_TYPES.get($column);
    const column = type && sharedColumn(type, length);
    if (column) columns.push([column, crc]);
    return column;
  }) as T;
  for (const [column, crc] of columns) await fill(column, crc);
  return timeline;
}

export function saveTimeline(timeline: Timeline, path: string): Promise<void> {
  return fillAtomically(path, async (file) => {
    for (const piece of encodeTimeline(timeline)) await file.writeFile(piece);
  });
}

async function readFully(file: FileHandle, into: Uint8Array): Promise<boolean> {
  for (let done = 0; done < into.length;) {
    const { bytesRead } = await file.read(into, done, into.length - done);
    if (bytesRead === 0) return false;
    done += bytesRead;
  }
  return true;
}

export async function readTimelineFile<T = Timeline>(path: string, codec = AS_JSON): Promise<T> {
  let file: FileHandle | undefined;
  try {
    const opened = (file = await open(path));
    return await decodeTimeline<T>((into) => readFully(opened, into), path, codec);
  } catch (error) {
    throw blamePath(error, path);
  } finally {
    await file?.close();
  }
}
