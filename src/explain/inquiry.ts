/** What `explain` is asked, and what it has found before any of it is written. */
import { InputError, isInputError, type Warn } from '../errors.js';
import type { Run } from '../experiment/plan/model.js';
import { unmetNeed } from '../replay/needs.js';
import type { CsvValue } from '../report/csv.js';
import { describeFailure } from '../simulation/failure.js';
import type { Timeline } from '../timeline/model.js';
import type { Finding } from './model.js';
import type { Vocabulary } from './playback/model.js';
import type { Recorded } from './playback/playback.js';
import type { RunTimes, WindowBounds } from './playback/window.js';

export interface Inquiry {
  readonly timeline: Timeline;
  /** As `run` would plan them. They differ only in their schemes. */
  readonly planned: readonly Run[];
  readonly seed: number;
  /** Given if the runs are to be played back. */
  readonly bounds?: WindowBounds;
  readonly warn: Warn;
}

/** A scheme that was named must run; one of `all` is skipped. */
export function supported({ planned, timeline, warn }: Inquiry): Run[] {
  return planned.filter((run) =>
    run.schemes.every(({ scheme, required }) => {
      const unmet = unmetNeed(scheme, timeline);
      if (unmet && required) throw new InputError(unmet);
      if (unmet) warn(`skipped: ${unmet}`);
      return !unmet;
    }),
  );
}

/** Names the run, and the place in a plug-in, in what a scheme threw. */
export function failureOf(error: unknown, name: string, { schemes }: Run): unknown {
  if (isInputError(error)) return error;
  const file = schemes.find(({ plugin }) => plugin)?.spec;
  return new Error(`${name} failed: ${describeFailure(error, file)}`, { cause: error });
}

export interface Analysis {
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
