import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync, statSync } from 'node:fs';
import { open, readdir, rename, rm, writeFile, type FileHandle } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { blamePath, InputError } from '../errors.js';
import { isAlive } from '../util/process.js';

const MACHINE = createHash('sha256').update(hostname()).digest('hex').slice(0, 6);
/** The first release put no machine and no process in the name. */
const TEMPORARY_NAME = /^\..+\.(?:([0-9a-f]{6})-(\d+)-)?[0-9a-f]{8}\.tmp$/s;
const LONGEST_STEM = 50;
const BATCH_LENGTH = 2 ** 16;

/** Milliseconds to wait for a virus scanner or an indexer, which opens each new file for a moment. */
const PAUSES = [10, 30, 100, 300, 600];
/** How Windows refuses to replace a file that is open. */
const IN_USE = ['EPERM', 'EBUSY', 'EACCES'];

const tidied = new Set<string>();

/** A name beside `path`, so that renaming it never crosses file systems. It says which process is writing. */
export function temporaryNameFor(path: string): string {
  const stem = [...basename(path)].slice(0, LONGEST_STEM).join('');
  return join(dirname(path), `.${stem}.${MACHINE}-${process.pid}-${randomBytes(4).toString('hex')}.tmp`);
}

/** Removes the temporary files of this machine's killed processes; in a folder that is locked, those of anyone. */
export async function removeLeftovers(folder: string, { isLocked = false } = {}): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [isTemporary, machine, pid] = TEMPORARY_NAME.exec(name) ?? [];
    if (!isTemporary || !(isLocked || (machine === MACHINE && !isAlive(Number(pid))))) continue;
    await rm(join(folder, name), { force: true }).catch(() => undefined);
  }
}

/** Windows refuses to make a drive's root, even though it is there. */
export function makeFolder(folder: string): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(folder, { recursive: true });
}

async function replace(temporary: string, path: string): Promise<void> {
  for (const pause of PAUSES) {
    try {
      return await rename(temporary, path);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(pause);
    }
  }
  const cause = 'this cannot be replaced: it is protected, or another program, such as a spreadsheet, has it open';
  throw new InputError(`${cause}; close it there, and give the same command again`, { file: path });
}

/** Lets `fill` write under a temporary name, then renames: `path` is either whole or untouched. */
export async function fillAtomically(path: string, fill: (file: FileHandle) => Promise<void>): Promise<void> {
  const [folder, temporary] = [dirname(path), temporaryNameFor(path)];
  let file: FileHandle | undefined;
  try {
    makeFolder(folder);
    if (!tidied.has(folder) && tidied.add(folder)) await removeLeftovers(folder);
    file = await open(temporary, 'wx');
    await fill(file);
    await file.close();
    await replace(temporary, path);
  } catch (error) {
    if (file) {
      await file.close();
      await rm(temporary, { force: true });
    }
    throw blamePath(error, path);
  }
}

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** Text may come in pieces, which are written as they are made. */
export function writeAtomically(path: string, data: string | Uint8Array | Iterable<string>): Promise<void> {
  const isWhole = typeof data === 'string' || data instanceof Uint8Array;
  return fillAtomically(path, (file) => writeFile(file, isWhole ? data : batched(data)));
}
