/** What `explain` is asked, and what it has found before any of it is written. */
import { InputError, type Warn } from '../errors.js';
import type { Run as PlannedRun } from '../experiment/plan/model.js';
import { schemesOf } from '../experiment/plan/schemes.js';
import { unmetNeed } from '../replay/needs.js';
import type { CsvValue } from '../report/csv.js';
import type { Timeline } from '../timeline/model.js';
import type { Finding } from './model.js';
import type { Vocabulary } from './playback/model.js';
import type { Recorded } from './playback/playback.js';
import type { RunTimes, Wish } from './playback/window.js';

export interface Assignment {
  readonly timeline: Timeline;
  /** As `run` would plan them. They differ only in their schemes. */
  readonly planned: readonly PlannedRun[];
  readonly seed: number;
  /** Given if the runs are to be played back. */
  readonly wish?: Wish;
  readonly warn: Warn;
}

/** A scheme that was named must run; one of `all` is skipped. */
export function supported({ planned, timeline, warn }: Assignment): PlannedRun[] {
  return planned.filter((run) =>
    schemesOf(run).every(({ scheme, required }) => {
      const unmet = unmetNeed(scheme, timeline);
      if (unmet && required) throw new InputError(unmet);
      if (unmet) warn(`skipped: ${unmet}`);
      return !unmet;
    }),
  );
}

export interface Study {
  readonly words: Vocabulary;
  readonly times: RunTimes;
  /** The defaults that were chosen for this trace. */
  readonly chosen: Readonly<Record<string, string>>;
  readonly findings: readonly Finding[];
  /** Empty unless the runs are to be played back. */
  readonly recorded: readonly Recorded[];
  /** The head, and a row for each measured request or message of each run. */
  rows(): Iterable<CsvValue[]>;
}
