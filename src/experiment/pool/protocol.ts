/** What passes between the main thread and a worker. */
import type { MessagePort } from 'node:worker_threads';
import type { SettingsData } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import type { Packed } from '../../timeline/share.js';

export interface Built {
  readonly timeline: Packed<Timeline>;
  /** The keys that were looked up while it was built. */
  readonly keysRead: readonly string[];
  readonly warnings: readonly string[];
}

/** One run. It names the timeline and the setup by digest; a worker that lacks them asks. */
export interface Task {
  readonly timeline: string;
  readonly setup: string;
  readonly settings: SettingsData;
  readonly strategy: string;
  readonly replacement?: string;
  readonly seed: number;
  /** The prefix of its shared values' keys. */
  readonly scope: string;
  readonly port: MessagePort;
}

export type Question =
  | { readonly want: 'timeline' | 'config' }
  /** Answered with the value, or with nothing if the asker is to compute it. */
  | { readonly want: 'shared'; readonly key: string };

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
