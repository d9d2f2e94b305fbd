/** One line of a journal. */
import type { Outcome } from '../../replay/outcome.js';
import type { Build } from '../plan/code.js';
import { linesOf } from './journal-file.js';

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
  /** For a build, what it is made of. */
  readonly code?: Build;
  /** For a run, its digest without waycache's code, and the digest of the build that made it. */
  readonly design?: string;
  readonly build?: string;
  /** Set on what `--reuse-older` has copied from another build. */
  readonly older?: true;
  /** For a run that has not ended: `--redo` has asked for it again, or it has been running for a while. */
  readonly pending?: 'redo' | 'running';
  /** Each `--redo` begins a round, whose lines take the place of the earlier rounds'. */
  readonly round?: number;
}

export function parseEntry(line: string): Entry | undefined {
  try {
    const entry = JSON.parse(line) as Entry | null;
    return typeof entry?.digest === 'string' ? entry : undefined;
  } catch {
    return undefined;
  }
}

function weightOf({ pending, older, failed }: Entry): number {
  return [pending === 'redo', pending === 'running', older, failed !== undefined, true].indexOf(true);
}

/** Which of two lines with one digest counts. Journals can then be read in any order. */
export function supersedes(entry: Entry, known: Entry | undefined): boolean {
  if (!known) return true;
  const gain = (entry.round ?? 0) - (known.round ?? 0) || weightOf(entry) - weightOf(known);
  return gain > 0 || (gain === 0 && entry.failed !== known.failed);
}

/** Where the line of an outcome is, for one whose delays are not in memory. */
const PLACE = Symbol('place');
type Placed = Outcome & { readonly [PLACE]?: { readonly path: string; readonly offset: number } };

const DELAYS_ON_DISK = {
  enumerable: true,
  get(this: Placed): readonly number[] {
    const { path, offset } = this[PLACE]!;
    const [[line]] = linesOf(path, offset, 4096);
    return parseEntry(line)!.outcome!.delayQuantiles;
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
