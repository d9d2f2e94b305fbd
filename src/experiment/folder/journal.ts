/** The journal: one JSON line for each thing that is finished, under its digest. Each shard has a file of its own. */
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Interner } from '../../util/interner.js';
import type { Shard } from '../plan/shards.js';
import {
  leavingDelaysOnDisk,
  parseEntry,
  precedenceOf,
  supersedes,
  type EntryOf,
  type JournalEntry,
  type Precedence,
} from './entry.js';
import { JournalFile, linesOf } from './journal-file.js';

const JOURNAL_FILE = 'journal.jsonl';
const SHARDS_FOLDER = 'shards';
const SHARD_FILE = /^journal-\d+-of-\d+\.jsonl$/;
/** After this many entries, only what every report needs stays in memory. */
const WHOLE_ENTRIES = 50_000;

type Writable<T> = { -readonly [Name in keyof T]: T[Name] };

export function journalPath(dir: string, shard?: Shard): string {
  return shard ? join(dir, SHARDS_FOLDER, `journal-${shard.index}-of-${shard.count}.jsonl`) : join(dir, JOURNAL_FILE);
}

function journalsIn(dir: string): string[] {
  const folder = join(dir, SHARDS_FOLDER);
  const shards = existsSync(folder) ? readdirSync(folder).filter((name) => SHARD_FILE.test(name)) : [];
  return [...shards.sort().map((name) => join(folder, name)), journalPath(dir)].filter((path) => existsSync(path));
}

function* entriesIn(dir: string): Generator<[entry: JournalEntry, line: string, path: string, offset: number]> {
  for (const path of journalsIn(dir)) {
    for (const [line, offset] of linesOf(path)) {
      const entry = parseEntry(line);
      if (entry) yield [entry, line, path, offset];
    }
  }
}

export class Journal {
  /** The latest round of `--redo`. */
  round = 0;
  private readonly entries = new Map<string, JournalEntry>();
  private readonly repeated = new Interner();
  private file: JournalFile | undefined;

  /** Reads every journal in these folders; with `lastRound`, as they were before any later `--redo`. */
  constructor(dirs: readonly string[] = [], lastRound = Infinity) {
    for (const dir of dirs) {
      for (const [entry, , path, offset] of entriesIn(dir)) {
        if ((entry.round ?? 0) <= lastRound && this.isNews(entry)) this.keep(entry, path, offset);
      }
    }
  }

  /** The line that counts, if it is of this kind. */
  get<Kind extends JournalEntry['kind']>(digest: string, kind: Kind): EntryOf<Kind> | undefined {
    const entry = this.entries.get(digest);
    return entry?.kind === kind ? (entry as EntryOf<Kind>) : undefined;
  }

  hasEnded(digest: string): boolean {
    const kind = this.entries.get(digest)?.kind;
    return kind === 'done' || kind === 'skipped' || kind === 'failed';
  }

  /** The line that counts, also for a run that has not ended. */
  latest(digest: string): JournalEntry | undefined {
    return this.entries.get(digest);
  }

  values(): Iterable<JournalEntry> {
    return this.entries.values();
  }

  hasOutcomes(): boolean {
    for (const { kind } of this.entries.values()) if (kind === 'done') return true;
    return false;
  }

  /** From now on, what is added also goes to this file. */
  writeTo(path: string): void {
    this.file ??= new JournalFile(path);
  }

  /** An entry that names no round belongs to the latest that its digest has seen. */
  add(given: JournalEntry): void {
    const known = this.entries.get(given.digest);
    const entry = { ...given, round: given.round ?? known?.round };
    if (!this.isNews(entry)) return;
    const line = JSON.stringify(entry);
    // Read back, so that a fresh result is exactly what a resumed sweep will find.
    this.keep(parseEntry(line)!, this.file?.path, this.file?.append(line));
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
  }

  private isNews(entry: JournalEntry): boolean {
    const known = this.entries.get(entry.digest);
    return !known || supersedes(precedenceOf(entry), precedenceOf(known));
  }

  private keep(entry: Writable<JournalEntry>, path: string | undefined, offset = 0): void {
    if (this.entries.size >= WHOLE_ENTRIES) {
      if (entry.build) entry.build = this.repeated.of(entry.build);
      if (entry.kind === 'done' && path) entry.outcome = leavingDelaysOnDisk(entry.outcome, path, offset);
      if (entry.kind === 'notes') {
        entry.notes = this.repeated.of(entry.notes);
        entry.warnings = this.repeated.of(entry.warnings);
      }
    }
    this.round = Math.max(this.round, entry.round ?? 0);
    this.entries.set(entry.digest, entry);
  }
}

/** Gives `out` every line of the other folders that it lacks, so that a sweep can go on from it. */
export function gatherJournals(dirs: readonly string[], out: string): void {
  // Only what decides between two lines is kept, since the report holds the entries already.
  const known = new Map<string, Precedence>();
  const file = new JournalFile(journalPath(out));
  try {
    for (const [i, dir] of [out, ...dirs].entries()) {
      for (const [entry, line] of entriesIn(dir)) {
        const precedence = precedenceOf(entry);
        if (!supersedes(precedence, known.get(entry.digest))) continue;
        known.set(entry.digest, precedence);
        if (i > 0) file.append(line);
      }
    }
  } finally {
    file.close();
  }
}
