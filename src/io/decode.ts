/** Text as people save it: byte-order marks, UTF-16 and legacy code pages. */
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { blamePath } from '../errors.js';

/** Loaded on first use: nearly every file is UTF-8, and needs none of it. */
export function iconv(): typeof Iconv {
  return createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
}

const MARKS: readonly (readonly [RegExp, string])[] = [
  [/^efbbbf/, 'utf8'],
  [/^fffe0000/, 'utf32le'],
  [/^0000feff/, 'utf32be'],
  [/^fffe|^((?!00)..00){4}/, 'utf16le'],
  [/^feff|^(00(?!00)..){4}/, 'utf16be'],
];

/** The encoding that a file's first bytes show: a byte-order mark, the zeros of UTF-16, or an XML declaration. */
export function markedEncoding(head: Buffer): string | undefined {
  const marked = MARKS.find(([pattern]) => pattern.test(head.toString('hex', 0, 8)));
  if (marked) return marked[1];
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  return declared && !/^utf/i.test(declared) && iconv().encodingExists(declared) ? declared : undefined;
}

const UTF8_OR_STRAY_BYTE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g;

/** Reads UTF-8, and takes each byte that is not UTF-8 for Windows-1252. */
export function decodeUnmarked(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const legacy = iconv().decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'windows-1252');
  return bytes
    .toString('latin1')
    .replace(UTF8_OR_STRAY_BYTE, (found, sequence?: string) =>
      sequence ? Buffer.from(sequence, 'latin1').toString() : legacy[found.charCodeAt(0)],
    );
}

export function decodeText(bytes: Buffer): string {
  const encoding = markedEncoding(bytes);
  if (encoding === 'utf8') return decodeUnmarked(bytes.subarray(3));
  return encoding ? iconv().decode(bytes, encoding) : decodeUnmarked(bytes);
}

export function readTextFile(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw blamePath(error, path);
  }
}
