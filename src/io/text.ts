/** Streams of text, as UTF-8 bytes. Bytes of an unmarked legacy code page pass through, for `decodeUnmarked`. */
import { InputError } from '../errors.js';
import { decodeUnmarked, iconv, markedEncoding } from './decode.js';
import { LIMITS } from './limits.js';
import { afterPeek, displayName, firstBytes, readBytes } from './source.js';

export const LF = 10;
export const CR = 13;

export interface TextSource {
  readonly path: string;
  /** For a file that does not mark its encoding. */
  readonly encoding?: string;
}

async function* transcoded(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = iconv().getDecoder(encoding as 'utf8');
  for await (const chunk of chunks) yield Buffer.from(decoder.write(chunk));
  yield Buffer.from(decoder.end() ?? '');
}

async function* skipping(chunks: AsyncIterable<Buffer>, bytes: number): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    yield chunk.subarray(bytes);
    bytes = 0;
  }
}

export function readText({ path, encoding }: TextSource, line?: () => number): AsyncIterable<Buffer> {
  return afterPeek(readBytes(path, line), 200, (head, whole) => {
    const marked = markedEncoding(head);
    if (marked === 'utf8') return skipping(whole, 3);
    const chosen = marked ?? encoding;
    return chosen ? transcoded(whole, chosen) : whole;
  });
}

/** All of a file that fits in memory, compressed or not. */
export async function readWholeText(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of readText({ path })) chunks.push(chunk);
  return decodeUnmarked(Buffer.concat(chunks));
}

/** Chunks that each end at the end of a line; only the last may lack a line end. */
export async function* readWholeLines(source: TextSource, line: () => number): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let heldBytes = 0;
  for await (const chunk of readText(source, line)) {
    // A CR at the very end may be half of a CRLF.
    const lastLf = chunk.lastIndexOf(LF);
    const end = lastLf + 1 + chunk.subarray(lastLf + 1, -1).lastIndexOf(CR) + 1;
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      [held, heldBytes] = [[], 0];
    }
    held.push(chunk.subarray(end));
    heldBytes += chunk.length - end;
    if (heldBytes > LIMITS.lineBytes) {
      const place = { file: displayName(source.path), line: line() };
      throw new InputError(`the line is longer than the limit of ${LIMITS.lineBytes / 2 ** 20} MiB`, place);
    }
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

const HEAD_BYTES = 2 ** 17;

/** The first lines of a file, from which its format and layout are told. Refuses an empty or a binary file. */
export async function readHead(source: TextSource): Promise<string[]> {
  const file = displayName(source.path);
  const bytes = await firstBytes(readText(source), HEAD_BYTES);
  const text = decodeUnmarked(bytes);
  if (text.trim() === '') throw new InputError('the file is empty', { file });
  if (text.slice(0, 1000).split('\0').length > 3) throw new InputError('this is a binary file, not text', { file });
  const lines = text.split(/\r\n|\r|\n/);
  const lastIsCut = bytes.length === HEAD_BYTES && lines.filter((line) => /^\s*[^\s#]/.test(line)).length > 2;
  return lastIsCut ? lines.slice(0, -1) : lines;
}
