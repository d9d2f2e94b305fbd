import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { blamePath } from '../errors.js';

/** Decodes by the byte-order mark; without one as UTF-8 where that is valid, otherwise as Windows-1252. */
export function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return iconv.decode(bytes, 'utf16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return iconv.decode(bytes, 'utf16be');
  return iconv.decode(bytes, isUtf8(bytes) ? 'utf8' : 'windows-1252');
}

export function readTextFile(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw blamePath(error, path);
  }
}
