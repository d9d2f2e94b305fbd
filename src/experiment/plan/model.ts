/** An experiment as its author describes it, and as the plan lays it out. */
import type { Replacement, Scheme, Strategy } from '../../plugin/define.js';
import type { Router } from '../../plugin/router.js';
import type { Settings } from '../../settings/settings.js';
import type { Identity, Manifest, PlannedRow } from '../folder/manifest.js';
import type { Code } from './code.js';
import type { FileDigests } from './digest.js';

/** One scenario, to be replayed with each of some strategies, replacements and seeds. */
export interface Point {
  readonly settings: Settings;
  /** The point's cells in the varied columns. */
  readonly varied: Readonly<Record<string, string>>;
  /** Names, paths of plug-ins, or objects. `all`, the default, is each built-in one that the timeline supports. */
  readonly strategies?: readonly (string | Strategy)[];
  /** By default, each strategy's own choice. */
  readonly replacements?: readonly (string | Replacement)[];
  /** The same for the ONE's kind of routers, which then run in place of the strategies. */
  readonly routers?: readonly (string | Router)[];
  readonly seeds: readonly number[];
}

export interface Experiment {
  readonly title: string;
  /** The arguments of `waycache` that repeat it; empty if the library runs it. */
  readonly command: readonly string[];
  readonly identity: Identity;
  /** The varied columns, in order. */
  readonly varied: readonly string[];
  /** Those of them whose values are repetitions. */
  readonly repeated?: readonly string[];
  readonly samples?: Manifest['samples'];
  /** Keys that the user varied on purpose: it is an error if one changes nothing. */
  readonly mustMatter: readonly string[];
  readonly points: readonly Point[];
  readonly baseline?: string;
  /** What was suspect while it was put together, for the report. */
  readonly warnings?: readonly string[];
}

export interface Chosen<S extends Scheme> {
  readonly scheme: S;
  /** Loads it again in a worker. An object has none, and runs in the calling thread. */
  readonly spec?: string;
  /** The text of a plug-in's own file, which is what runs. */
  readonly text?: string;
  /** The other files that a plug-in imports, which are read again when it is loaded. */
  readonly imports: readonly string[];
  /** The digests of a plug-in's own file and of those. */
  readonly source: readonly string[];
  /** Whether it imports built-in schemes. */
  readonly usesToolkit?: boolean;
  /** Whether it was asked for by name, which makes a missing need an error and not a skip. */
  readonly required: boolean;
}

export interface Pairing {
  readonly strategy: Chosen<Strategy | Router>;
  /** Undefined for a router, and where the strategy brings its own policy. */
  readonly replacement?: Chosen<Replacement>;
  /** Added to the default comparison, beside the strategy's usual pairing. */
  readonly isControl?: boolean;
}

/** A timeline, and the distinct runs on it, in the order in which they start. */
export interface TimelinePlan {
  /** Covers its settings, the contents of its files and the code that builds it. */
  readonly digest: string;
  readonly settings: Settings;
  readonly files: readonly string[];
  /** The values that set it apart from the plan's other timelines. */
  readonly varied: Readonly<Record<string, string>>;
  readonly runs: Run[];
}

/** All that runs have in common but for the schemes and the seed: the timeline, the workload, roles and forwarding. */
export interface Setup {
  readonly digest: string;
  /** Its digest and its timeline's without waycache's code, by which another build's are found. */
  readonly design: string;
  readonly timelineDesign: string;
  /** Set if its runs are of routers. */
  readonly routed?: boolean;
  readonly settings: Settings;
  /** What it reads beside the timeline, such as a list of requests. */
  readonly files: readonly string[];
}

/** One replay. Several rows may share it. */
export interface Run extends Pairing {
  readonly digest: string;
  /** The two parts of that digest: all that the user decides, and waycache's code. */
  readonly design: string;
  readonly build: string;
  readonly setup: Setup;
  readonly settings: Settings;
  readonly seed: number;
  /** What its setup and its plug-ins read. */
  readonly files: readonly string[];
  /** The first row that it fills. */
  readonly row: PlannedRow;
}

export interface Plan {
  /** What the folder records, the rows included. */
  readonly manifest: Manifest;
  readonly timelines: readonly TimelinePlan[];
  readonly mustMatter: readonly string[];
  /** What the digests were taken of. */
  readonly files: FileDigests;
  readonly code: Code;
}
