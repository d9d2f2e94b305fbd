/**
 * Keeps built timelines and trained predictors between commands. An entry has the layout of a timeline file, with
 * checksums, under the digest of all that decides it. Whatever goes wrong here only costs time.
 */
import { utimes } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { fillAtomically } from '../../io/atomic.js';
import { encodeTimeline, readTimelineFile, type HeaderCodec } from '../../timeline/file.js';
import { digestOf } from '../identity/digest.js';
import { cacheLimit, entryPath, trimCache } from './folder.js';

/** Part of every key, so a later layout finds none of these entries, and they age out. */
const LAYOUT = 1;
const CODEC: HeaderCodec = {
  encode: (outline) => serialize(outline),
  decode: (header): unknown => deserialize(header),
};

interface Keyed<T> {
  readonly key: string;
  readonly value: T;
}

/** Another processor may round a sine differently. */
function keyFor(decidedBy: string): string {
  return digestOf([LAYOUT, process.arch, decidedBy]);
}

/** Undefined if there is no such entry, or it is damaged. */
export async function recall<T>(decidedBy: string): Promise<T | undefined> {
  if (cacheLimit() === 0) return undefined;
  const key = keyFor(decidedBy);
  const entry = await readTimelineFile<Keyed<T>>(entryPath(key), CODEC).catch(() => undefined);
  if (entry?.key !== key) return undefined;
  await utimes(entryPath(key), new Date(), new Date()).catch(() => undefined);
  return entry.value;
}

export async function remember<T>(decidedBy: string, value: T): Promise<void> {
  const limit = cacheLimit();
  if (limit === 0) return;
  const key = keyFor(decidedBy);
  try {
    const pieces = [...encodeTimeline<Keyed<T>>({ key, value }, CODEC)];
    const bytes = pieces.reduce((sum, { length }) => sum + length, 0);
    if (bytes > limit) return;
    await trimCache(limit - bytes);
    await fillAtomically(entryPath(key), async (file) => {
      for (const piece of pieces) await file.writeFile(piece);
    });
  } catch {
    // A full or read-only disk.
  }
}
