/** What passes between the command, the process that makes its runs, and that process's worker threads. */
import type { MessagePort } from 'node:worker_threads';
import type { RoutingSetup } from '../../one/replay/setup.js';
import type { ReplayConfig } from '../../replay/model.js';
import type { SettingsData } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import type { Packed } from '../../timeline/share.js';
import type { Ending } from '../folder/entry.js';

/** A timeline or a setup. */
export interface Order {
  readonly digest: string;
  readonly settings: SettingsData;
  /** For a timeline that the disk cache may keep: all that decides it. */
  readonly keptAs?: string;
  /** Set on a setup for routers. */
  readonly routed?: boolean;
}

/** What the runs of one setup share. */
export type Config = ReplayConfig | RoutingSetup;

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
  readonly setup: string;
  readonly settings: SettingsData;
  /** A router, if `routed`. */
  readonly strategy: SchemeSource;
  readonly routed?: boolean;
  readonly replacement?: SchemeSource;
  readonly seed: number;
  /** The prefix of its shared values' keys. */
  readonly scope: string;
  /** Where the disk cache may keep what it learns in training: all that decides that, beside a value's key. */
  readonly learnsAs?: string;
}

export interface PostedTask extends Task {
  readonly port: MessagePort;
}

export interface TaskResult extends Ending {
  /** Set on a worker's first run, for which it has read waycache's code. */
  readonly isFirst?: boolean;
  /** Set if there are trained values that the disk cache lacks. */
  readonly hasLearnt?: boolean;
}

export type Question =
  | { readonly want: 'timeline' | 'config' }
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

/** Between two processes: a call of a method of the runner, and its answer or an event. */
export interface Call {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type FromRunner =
  | { readonly id: number; readonly value?: unknown; readonly error?: Pick<Error, 'name' | 'message' | 'stack'> }
  | { readonly event: keyof RunnerEvents; readonly text: string };
