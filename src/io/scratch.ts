import { closeSync, openSync, unlinkSync } from 'node:fs';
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

const unclosed = new FinalizationRegistry(closeSync);

/** A scratch file whose users cannot tell when the last of them is done. It is freed once nothing refers to it. */
export class ScratchFile {
  readonly fd = openScratchFile();

  constructor() {
    unclosed.register(this, this.fd, this);
  }

  close(): void {
    if (unclosed.unregister(this)) closeSync(this.fd);
  }
}
