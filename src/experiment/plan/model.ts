/** An experiment as its author describes it, and as the plan lays it out. */
import type { Replacement, Scheme, Strategy } from '../../plugin/define.js';
import type { Router } from '../../plugin/router.js';
import type { Settings } from '../../settings/settings.js';
import type { Role, Simulation } from '../../simulation/simulation.js';
import type { Manifest, PlannedRow, Signature } from '../folder/manifest.js';
import type { Build } from '../identity/build.js';
import type { FileDigests } from '../identity/digest.js';

/** One scenario, to be replayed with each of some strategies, replacements and seeds. */
export interface Point {
  readonly settings: Settings;
  /** The point's cells in the varied columns. */
  readonly varied: Readonly<Record<string, string>>;
  /** Names, paths of plug-ins, `strategy/replacement` or objects. `all`, the default, is each built-in one that the timeline supports. */
  readonly strategies?: readonly (string | Strategy)[];
  /** By default, each strategy's own choice. */
  readonly replacements?: readonly (string | Replacement)[];
  /** The same for the ONE's kind of routers, which then run in place of the strategies. */
  readonly routers?: readonly (string | Router)[];
  readonly seeds: readonly number[];
  /** In a study, the series that its rows belong to. */
  readonly series?: string;
}

export interface Experiment {
  readonly title: string;
  /** The arguments of `waycache` that repeat it; empty if the library runs it. */
  readonly command: readonly string[];
  readonly signature: Signature;
  /** The varied columns, in order. */
  readonly varied: readonly string[];
  /** Those of them whose values are repetitions. */
  readonly repeated?: readonly string[];
  readonly samples?: Manifest['samples'];
  readonly study?: Manifest['study'];
  /** Keys that the user varied on purpose: it is an error if one changes nothing. */
  readonly mustMatter: readonly string[];
  readonly points: readonly Point[];
  readonly baseline?: string;
  /** What was suspect while it was put together, for the report. */
  readonly warnings?: readonly string[];
}

/** A plug-in's code, as it was when the plan was made. */
export interface PluginCode {
  /** The text of its own file, which is what runs, and that text's digest. */
  readonly text: string;
  readonly digest: string;
  /** The digests of the other files that its loader opened, by path. They are read again where it runs. */
  readonly opened: ReadonlyMap<string, string>;
  readonly versions?: Readonly<Record<string, string>>;
}

export interface Chosen {
  readonly role: Role;
  readonly scheme: Scheme;
  /** Loads it again in a worker. An object has none, and runs in the calling thread. */
  readonly spec?: string;
  readonly plugin?: PluginCode;
  /** Whether it was asked for by name, which makes a missing need an error and not a skip. */
  readonly required: boolean;
}

/** What a run puts to the test: a strategy with its replacement policy, or a router. */
export interface Contender {
  readonly simulation: Simulation;
  readonly schemes: readonly Chosen[];
  /** Added to the default comparison, beside the strategy's usual pairing. */
  readonly isControl?: boolean;
}

/** A timeline, and the distinct runs on it, in the order in which they start. */
export interface TimelinePlan {
  /** `design` covers its settings and its files, and `digest` the build too. A setup and a run have the same two. */
  readonly digest: string;
  readonly design: string;
  readonly settings: Settings;
  readonly files: readonly string[];
  /** The values that set it apart from the plan's other timelines. */
  readonly varied: Readonly<Record<string, string>>;
  readonly runs: Run[];
}

/** All that runs have in common but for the schemes and the seed: the timeline, the workload, roles and forwarding. */
export interface SetupPlan {
  readonly digest: string;
  readonly design: string;
  readonly simulation: Simulation;
  readonly settings: Settings;
  /** What it reads beside the timeline, such as a list of requests. */
  readonly files: readonly string[];
}

/** One replay. Several rows may share it. */
export interface Run extends Contender {
  readonly digest: string;
  readonly design: string;
  readonly timeline: TimelinePlan;
  readonly setup: SetupPlan;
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
  readonly build: Build;
  /** Set where this command has already tried the runs that failed. */
  readonly keepsFailures?: boolean;
}
