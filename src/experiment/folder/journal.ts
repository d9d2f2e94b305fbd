/**
 * The journal: one JSON line for each thing that is finished, under its digest. Lines are only ever added, and each
 * shard has a file of its own, so the worst that a crash leaves is a torn last line, which is passed over.
 */
import { closeSync, existsSync, fdatasyncSync, fstatSync, mkdirSync, openSync } from 'node:fs';
import { readdirSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { blamePath, messageOf } from '../../errors.js';
import type { Outcome } from '../../replay/outcome.js';
import type { Shard } from '../plan/shards.js';

export const JOURNAL_FILE = 'journal.jsonl';
const SHARDS_FOLDER = 'shards';
const SHARD_FILE = /^journal-\d+-of-\d+\.jsonl$/;
const SYNC_INTERVAL_MS = 1000;

/** How a run ended. */
export interface Ending {
  readonly outcome?: Outcome;
  /** Why the timeline cannot support it. */
  readonly skipped?: string;
  /** What went wrong. A failed run is tried again next time. */
  readonly failed?: string;
}

export interface Entry extends Ending {
  readonly digest: string;
  /** For a timeline, its facts; for a setup, the defaults that were chosen. */
  readonly notes?: Readonly<Record<string, string>>;
  readonly warnings?: readonly string[];
}

export function journalPath(dir: string, shard?: Shard): string {
  return shard ? join(dir, SHARDS_FOLDER, `journal-${shard.index}-of-${shard.count}.jsonl`) : join(dir, JOURNAL_FILE);
}

function journalsIn(dir: string): string[] {
  const folder = join(dir, SHARDS_FOLDER);
  const shards = existsSync(folder) ? readdirSync(folder).filter((name) => SHARD_FILE.test(name)) : [];
  return [...shards.sort().map((name) => join(folder, name)), journalPath(dir)].filter((path) => existsSync(path));
}

/** A large journal is more than one string can hold. */
function* linesOf(bytes: Buffer): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf('\n', start);
    if (end < 0) end = bytes.length;
    yield bytes.toString('utf8', start, end);
  }
}

function parseLine(line: string): Entry | undefined {
  try {
    const entry = JSON.parse(line) as Entry | null;
    return typeof entry?.digest === 'string' ? entry : undefined;
  } catch {
    return undefined;
  }
}

class JournalFile {
  private readonly file: number;
  private syncedAt = performance.now();

  constructor(private readonly path: string) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.file = openSync(path, 'a+');
    } catch (error) {
      throw blamePath(error, path);
    }
    const { size } = fstatSync(this.file);
    const last = Buffer.from('\n');
    if (size > 0) readSync(this.file, last, 0, 1, size - 1);
    // Ends a torn line, which would otherwise take the next one with it.
    if (last.toString() !== '\n') this.append('');
  }

  /** A line is safe from a kill once this returns. Syncing guards against a power cut, but is too slow for each line. */
  append(line: string): void {
    try {
      writeFileSync(this.file, `${line}\n`);
      if (performance.now() - this.syncedAt < SYNC_INTERVAL_MS) return;
      fdatasyncSync(this.file);
      this.syncedAt = performance.now();
    } catch (error) {
      const advice = 'the finished runs are kept, and the same command goes on from them';
      throw new Error(`cannot write ${this.path} (${messageOf(error)}); ${advice}`, { cause: error });
    }
  }

  close(): void {
    closeSync(this.file);
  }
}

export class Journal {
  private readonly entries = new Map<string, Entry>();
  private file: JournalFile | undefined;

  /** Reads every journal in these folders. */
  constructor(dirs: readonly string[] = []) {
    for (const path of dirs.flatMap(journalsIn)) {
      for (const line of linesOf(readFileSync(path))) {
        const entry = parseLine(line);
        if (entry && !this.isDone(entry.digest)) this.entries.set(entry.digest, entry);
      }
    }
  }

  get(digest: string): Entry | undefined {
    return this.entries.get(digest);
  }

  values(): Iterable<Entry> {
    return this.entries.values();
  }

  isDone(digest: string): boolean {
    const entry = this.entries.get(digest);
    return entry !== undefined && entry.failed === undefined;
  }

  hasOutcomes(): boolean {
    return [...this.entries.values()].some(({ outcome }) => outcome);
  }

  /** From now on, what is added also goes to this file. */
  writeTo(path: string): void {
    this.file = new JournalFile(path);
  }

  add(entry: Entry): void {
    const known = this.entries.get(entry.digest);
    if (known && (known.failed === undefined || known.failed === entry.failed)) return;
    const line = JSON.stringify(entry);
    this.file?.append(line);
    // Read back, so that a fresh result is exactly what a resumed sweep will find.
    this.entries.set(entry.digest, JSON.parse(line) as Entry);
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
  }
}
