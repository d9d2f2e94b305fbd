import { openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { temporaryNameFor } from './atomic.js';

/** A file with no name, which the system frees when it is closed or the process ends in any way. */
export function openScratchFile(folder = tmpdir()): number {
  const path = temporaryNameFor(join(folder, 'waycache'));
  const fd = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return fd;
}
