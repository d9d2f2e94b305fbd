/** Streams of text, as UTF-8 bytes. Bytes of an unmarked legacy code page pass through, for `decodeUnmarked`. */
import { InputError } from '../errors.js';
import { afterPeek } from './compression.js';
import { decodeUnmarked, iconv, markedEncoding } from './decode.js';
import { LIMITS } from './limits.js';
import type { ByteSource } from './region.js';
import { displayName, firstBytes, readBytes } from './source.js';

export const LF = 10;
export const CR = 13;

export interface TextSource extends ByteSource {
  /** For a file that does not mark its encoding. */
  readonly encoding?: string;
}

async function* transcoded(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = iconv().getDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.write(chunk));
  yield Buffer.from(decoder.end() ?? '');
}

async function* skipping(chunks: AsyncIterable<Buffer>, bytes: number): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    yield chunk.subarray(bytes);
    bytes = 0;
  }
}

export function readText(source: TextSource, line?: () => number): AsyncIterable<Buffer> {
  return afterPeek(readBytes(source, line), 200, (head, whole) => {
    const marked = markedEncoding(head);
    if (marked === 'utf8') return skipping(whole, 3);
    const chosen = marked ?? source.encoding;
    return chosen ? transcoded(whole, chosen) : whole;
  });
}

/** All of a file that fits in memory, compressed or not. */
export async function readWholeText(source: TextSource): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readText(source)) {
    chunks.push(Buffer.from(chunk));
    if ((size += chunk.length) <= LIMITS.documentBytes) continue;
    const cause = `the file is longer than the limit of ${LIMITS.documentBytes / 2 ** 20} MiB for one of its kind`;
    throw new InputError(cause, { file: displayName(source.path) });
  }
  return decodeUnmarked(Buffer.concat(chunks));
}

/** Puts each chunk behind what is left of the last. It reuses one buffer, since new ones keep the collector busy. */
export class Carry {
  private buffer = Buffer.alloc(0);

  /** `rest` may be part of the last result, which this one overwrites. */
  join(rest: Buffer, chunk: Buffer): Buffer {
    if (rest.length === 0) return chunk;
    const length = rest.length + chunk.length;
    if (this.buffer.length < length) this.buffer = Buffer.allocUnsafe(2 * length);
    if (rest.buffer !== this.buffer.buffer || rest.byteOffset !== this.buffer.byteOffset) rest.copy(this.buffer);
    chunk.copy(this.buffer, rest.length);
    return this.buffer.subarray(0, length);
  }
}

/** Chunks that each end at the end of a line; only the last may lack a line end. Each is valid until the next. */
export async function* readWholeLines(source: TextSource, line: () => number): AsyncGenerator<Buffer> {
  const carry = new Carry();
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of readText(source, line)) {
    // A CR at the very end may be half of a CRLF.
    const lastLf = chunk.lastIndexOf(LF);
    const end = lastLf + 1 + chunk.subarray(lastLf + 1, -1).lastIndexOf(CR) + 1;
    const whole = end > 0 ? rest.length + end : 0;
    const joined = carry.join(rest, chunk);
    if (whole > 0) yield joined.subarray(0, whole);
    rest = joined.subarray(whole);
    if (rest.length > LIMITS.lineBytes) {
      const place = { file: displayName(source.path), line: line() };
      throw new InputError(`the line is longer than the limit of ${LIMITS.lineBytes / 2 ** 20} MiB`, place);
    }
  }
  if (rest.length > 0) yield rest;
}

export function withLineEnd(lines: Buffer): Buffer {
  return lines.at(-1) === LF || lines.at(-1) === CR ? lines : Buffer.concat([lines, Buffer.of(LF)]);
}

const HEAD_BYTES = 2 ** 17;

/** The first lines of a file, from which its format and layout are told. Refuses an empty or a binary file. */
export async function readHead(source: TextSource, length = HEAD_BYTES): Promise<string[]> {
  const file = displayName(source.path);
  const bytes = await firstBytes(readText(source), length);
  const text = decodeUnmarked(bytes);
  if (text.trim() === '') throw new InputError('the file is empty', { file });
  if (text.slice(0, 1000).split('\0').length > 3) throw new InputError('this is a binary file, not text', { file });
  const lines = text.split(/\r\n|\r|\n/);
  const lastIsCut = bytes.length === length && lines.filter((line) => /^\s*[^\s#]/.test(line)).length > 2;
  return lastIsCut ? lines.slice(0, -1) : lines;
}
