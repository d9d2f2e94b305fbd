/** One line of a journal. */
import type { Outcome } from '../../replay/outcome.js';
import { linesOf } from './journal-file.js';

/** A module that a run opened, and that its plug-in had not opened when it was loaded. The run holds only with it. */
export interface LateModule {
  /** The index of the plug-in among the run's schemes, and the module's path from there. */
  readonly scheme: number;
  readonly path: string;
  readonly sha256: string;
}

/** How a run ended. A failed run is tried again next time. */
export type Ending =
  | { readonly kind: 'done'; readonly outcome: Outcome; readonly alsoRead?: readonly LateModule[] }
  | { readonly kind: 'skipped'; readonly skipped: string }
  | { readonly kind: 'failed'; readonly failed: string };

type Content =
  | Ending
  /** A run that has not ended: it has been asked for again, or has been running for a while. */
  | { readonly kind: 'redo' | 'running' }
  /** For a timeline, its facts; for a setup, the defaults that were chosen. */
  | { readonly kind: 'notes'; readonly notes: Readonly<Record<string, string>>; readonly warnings: readonly string[] }
  | { readonly kind: 'build'; readonly version: string };

export type JournalEntry = Content & {
  readonly digest: string;
  /** For a run, its digest without the build, and the build that made it. */
  readonly design?: string;
  readonly build?: string;
  /** Set on what `--reuse-older` has copied from another build. */
  readonly older?: true;
  /** Each `--redo` begins a round, whose lines take the place of the earlier rounds'. */
  readonly round?: number;
};

export type EntryOf<Kind extends JournalEntry['kind']> = Extract<JournalEntry, { kind: Kind }>;

type Unchecked = Readonly<Record<string, unknown>>;

const isRecord = (value: unknown): value is Unchecked => typeof value === 'object' && value !== null;

function isOutcome(value: unknown): value is Outcome {
  return isRecord(value) && isRecord(value.metrics) && Array.isArray(value.delayQuantiles);
}

/** Earlier releases wrote no `kind`, so it is told from the fields, which have kept their names. */
function contentOf(line: Unchecked): Content | undefined {
  const { outcome, alsoRead, skipped, failed, notes, warnings, pending = line.kind } = line;
  const version = isRecord(line.code) ? line.code.version : line.version;
  if (isOutcome(outcome)) return { kind: 'done', outcome, ...(Array.isArray(alsoRead) && { alsoRead }) };
  if (typeof skipped === 'string') return { kind: 'skipped', skipped };
  if (typeof failed === 'string') return { kind: 'failed', failed };
  if (pending === 'redo' || pending === 'running') return { kind: pending };
  if (typeof version === 'string') return { kind: 'build', version };
  if (!isRecord(notes)) return undefined;
  return { kind: 'notes', notes: notes as Record<string, string>, warnings: Array.isArray(warnings) ? warnings : [] };
}

/** Undefined for a line that is torn or damaged, whose work is then done again. */
export function parseEntry(text: string): JournalEntry | undefined {
  let line: unknown;
  try {
    line = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isRecord(line) || typeof line.digest !== 'string') return undefined;
  const { digest, design, build, older, round } = line;
  const content = contentOf(line);
  return (
    content && {
      digest,
      ...content,
      ...(typeof design === 'string' && { design }),
      ...(typeof build === 'string' && { build }),
      ...(older === true && { older }),
      ...(typeof round === 'number' && { round }),
    }
  );
}

/** All that decides between two lines with one digest. */
export interface Precedence {
  readonly round: number;
  readonly weight: number;
  readonly failure?: string;
}

export function precedenceOf(entry: JournalEntry): Precedence {
  const { kind, older, round = 0 } = entry;
  const weight = [kind === 'redo', kind === 'running', older, kind === 'failed', true].indexOf(true);
  return { round, weight, failure: kind === 'failed' ? entry.failed : undefined };
}

/** Which of two lines with one digest counts. Journals can then be read in any order. */
export function supersedes(next: Precedence, known: Precedence | undefined): boolean {
  if (!known) return true;
  const gain = next.round - known.round || next.weight - known.weight;
  return gain > 0 || (gain === 0 && next.failure !== known.failure);
}

/** Where the line of an outcome is, for one whose delays are not in memory. */
const PLACE = Symbol('place');
type Placed = Outcome & { readonly [PLACE]?: { readonly path: string; readonly offset: number } };

const DELAYS_ON_DISK = {
  enumerable: true,
  get(this: Placed): readonly number[] {
    const { path, offset } = this[PLACE]!;
    const [[line]] = linesOf(path, offset, 4096);
    return (parseEntry(line) as EntryOf<'done'>).outcome.delayQuantiles;
  },
};

/** Adds all that an outcome has but its delays, which are then read from `place` when they are asked for. */
function withDelaysAt<T extends object>(target: T, outcome: Outcome, place: Placed[typeof PLACE]): T & Outcome {
  for (const name of Object.keys(outcome) as (keyof Outcome)[]) {
    if (name !== 'delayQuantiles') (target as Record<string, unknown>)[name] = outcome[name];
  }
  Object.defineProperty(target, PLACE, { value: place });
  return Object.defineProperty(target, 'delayQuantiles', DELAYS_ON_DISK) as T & Outcome;
}

/** The delays are half of an outcome, and a report reads only those of one point. */
export function leavingDelaysOnDisk(outcome: Outcome, path: string, offset: number): Outcome {
  return withDelaysAt({}, outcome, { path, offset });
}

/** As `Object.assign(labels, outcome)`, but delays that are on disk stay there. */
export function labelled<T extends object>(labels: T, outcome: Placed): T & Outcome {
  return outcome[PLACE] ? withDelaysAt(labels, outcome, outcome[PLACE]) : Object.assign(labels, outcome);
}
