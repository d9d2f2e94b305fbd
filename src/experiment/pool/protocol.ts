/** What passes between the command, the process that makes its runs, and that process's worker threads. */
import type { MessagePort } from 'node:worker_threads';
import type { SettingsData } from '../../settings/settings.js';
import type { SimulationKind } from '../../simulation/simulation.js';
import type { Timeline } from '../../timeline/model.js';
import type { Packed } from '../../timeline/share.js';
import type { Ending } from '../folder/entry.js';

/** What it takes to build a timeline elsewhere. */
export interface TimelineSpec {
  readonly digest: string;
  readonly settings: SettingsData;
  /** Its name in the disk cache, if it may be kept there. */
  readonly keptAs?: string;
}

export interface SetupSpec {
  readonly digest: string;
  readonly simulation: SimulationKind;
  readonly settings: SettingsData;
}

/** What came to light while a timeline was built or a setup was resolved. */
export interface Findings {
  /** The timeline's facts, or the defaults that were chosen. */
  readonly notes: Readonly<Record<string, string>>;
  /** The keys that were looked up. */
  readonly keysRead: readonly string[];
  readonly warnings: readonly string[];
}

export interface Built extends Omit<Findings, 'notes'> {
  readonly timeline: Packed<Timeline>;
  /** Whether it came from the disk cache. */
  readonly wasKept?: boolean;
}

/** Loads a scheme in a worker. A plug-in comes with the text that was digested, since its file may change. */
export interface SchemeSource {
  readonly spec: string;
  readonly text?: string;
}

/** One run. It names the timeline and the setup by digest; a worker that lacks them asks. */
export interface Task {
  readonly digest: string;
  readonly timeline: string;
  /** It has the run's own settings, and so the schemes' parameters too. */
  readonly setup: SetupSpec;
  readonly schemes: readonly SchemeSource[];
  readonly seed: number;
  /** The prefix of its shared values' keys. It covers the timeline's digest, and so the build. */
  readonly scope: string;
  /** Whether the disk cache may keep what it learns in training, under those keys. */
  readonly keepsTraining: boolean;
}

export interface PostedTask extends Task {
  readonly port: MessagePort;
}

export interface TaskResult {
  readonly ending: Ending;
  /** For each scheme, the path and digest of every file that its loader has opened. */
  readonly opened?: readonly (readonly [path: string, digest: string])[][];
  /** Set if there are trained values that the disk cache lacks. */
  readonly hasLearnt?: boolean;
}

export type Question =
  | { readonly want: 'timeline' | 'setup' }
  /** Answered with the value, or with nothing if the asker is to compute it. */
  | { readonly want: 'shared'; readonly key: string; readonly isTrained: boolean };

/** A replay cannot await, so the worker sleeps on `bell` until the answer is in its port. */
export interface Asked {
  readonly question: Question;
  readonly bell: Int32Array;
}

/** Ends a worker's turn to compute a shared value; without a value if the computation threw. */
export interface Computed {
  readonly key: string;
  readonly value?: Packed<unknown>;
}

export type FromWorker = 'started' | Asked | Computed;

export interface RunnerOptions {
  /** The number of worker threads. */
  readonly workers: number;
  /** Seconds. */
  readonly runTimeout?: number;
}

export interface RunnerEvents {
  readonly warn: (message: string) => void;
  /** The run with this digest has been going for `SLOW_MS`. */
  readonly slow: (digest: string) => void;
}

export const SLOW_MS = 1000;
