/** What the reports are made from. */
import type { Outcome } from '../replay/outcome.js';

/** One run: a line of `results.csv`. */
export interface Row extends Outcome {
  readonly strategy: string;
  readonly replacement: string;
  /** Set in a run of routers. `strategy` is then the same, `replacement` is empty, and the metrics are the router's. */
  readonly router?: string;
  readonly seed: number;
  /** In a study, the series that it belongs to. */
  readonly series?: string;
  /** The value of each varied key, as it was written. */
  readonly varied: Readonly<Record<string, string>>;
}

/** What a reader should know about a scheme. */
export interface SchemeNote {
  readonly name: string;
  readonly reconstruction?: boolean;
  readonly assumes?: string;
  /** It shows the headroom: reported like the others, but never the winner. */
  readonly boundless?: boolean;
  /** A yardstick that no real network could run, which never wins either. */
  readonly reference?: boolean;
}

/** What a sample drew for one gap. */
export interface Drawn {
  readonly text: string;
  /** Which of the gap's options it came from. */
  readonly option: number;
  /** Set where the values have an order. */
  readonly number?: number;
}

/** One scenario of several that were drawn at random. */
export interface Sampled {
  /** Counts from 1, within a paper if it is for one. */
  readonly sample: number;
  readonly paper?: string;
  readonly drawn: Readonly<Record<string, Drawn>>;
  /** It has the paper's length, where the samples are otherwise shortened. */
  readonly isFull?: boolean;
}

export interface Results {
  readonly title: string;
  /** The version of waycache that made the rows. */
  readonly version: string;
  /** The arguments of `waycache` that repeat the experiment; empty if the library ran it. */
  readonly command: readonly string[];
  /** The varied keys, in column order. */
  readonly varied: readonly string[];
  /** Those whose values are repetitions. `MovementModel.rngSeed` counts as one even if it is not listed. */
  readonly repeated?: readonly string[];
  /** Those that are parameters of a scheme, and not part of the scenario. */
  readonly parameters?: readonly string[];
  /** The pairings that were added as controls, each as `strategy/replacement`. */
  readonly controls?: readonly string[];
  /** Set by `--samples`. */
  readonly samples?: readonly Sampled[];
  /** Set if the rows are of routers. */
  readonly routed?: boolean;
  /** In their fixed order. */
  readonly rows: readonly Row[];
  readonly schemes: readonly SchemeNote[];
  /** The strategy that the others are compared with. */
  readonly baseline?: string;
  /** The settings that were given, and the defaults that were chosen. */
  readonly settings: Readonly<Record<string, string>>;
  readonly chosen: Readonly<Record<string, string>>;
  /** Facts about the timeline, such as "Nodes": "2,046". */
  readonly scenario: Readonly<Record<string, string>>;
  /** Also names skipped schemes and failed runs. */
  readonly warnings: readonly string[];
}
