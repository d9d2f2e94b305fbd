/** Weighs plain data, and hands shared memory back. */
import { freemem } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const SLOT_BYTES = 16;

/** Roughly the memory that plain data takes. */
export function bytesOf(value: unknown): number {
  if (typeof value === 'string') return SLOT_BYTES + value.length;
  if (typeof value !== 'object' || value === null) return SLOT_BYTES;
  if (ArrayBuffer.isView(value) || value instanceof SharedArrayBuffer) return value.byteLength;
  return Object.values(value).reduce((sum: number, item) => sum + bytesOf(item), SLOT_BYTES);
}

/** The bytes that this process may still take, within the limit of its container or Slurm job if it has one. */
export function freeMemory(): number {
  return Math.min(freemem(), (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}

/** V8 feels no pressure from shared buffers, so a dropped timeline would otherwise stay while the next is built. */
export async function collectGarbage(): Promise<void> {
  await nextTurn();
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // Buffers are swept in the background; the second collection waits for the first one's sweep.
  collect();
  collect();
}
