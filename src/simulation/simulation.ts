/**
 * One kind of run. The workers, the library, `explain` and Python's `Env` all make a run through this interface, whose two
 * forms are caching and routing.
 */
import type { Warn } from '../errors.js';
import type { Scheme } from '../plugin/define.js';
import type { LoadOptions } from '../plugin/source.js';
import type { Outcome } from '../replay/outcome.js';
import type { SharedStore } from '../replay/view.js';
import type { Metric } from '../report/metrics.js';
import type { Loaded } from '../schemes/registry.js';
import type { Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';
import type { Timeline } from '../timeline/model.js';

export type SimulationKind = 'caching' | 'routing';
export type Role = 'strategy' | 'replacement' | 'router';

/** What the runs of all schemes and seeds share. It is plain data, so that workers can share it. */
export interface Setup {
  /** The values that were chosen for keys that the settings leave open. */
  readonly chosen: Readonly<Record<string, string>>;
}

/** Works something out once for a timeline, however many setups ask for it. */
export type Once = <T>(name: string, compute: () => T) => T;

export interface Job<S extends Setup = Setup, Listen = never> {
  readonly timeline: Timeline;
  readonly setup: S;
  readonly settings: Settings;
  /** In the order of the simulation's roles. A strategy that brings its own policy comes alone. */
  readonly schemes: readonly Scheme[];
  readonly seed: number;
  readonly shared?: SharedStore;
  /** Makes a listener, which hears of all that happens in the run and changes none of it. */
  readonly listen?: Listen;
}

export interface Simulation<S extends Setup = Setup, Listen = never> {
  readonly kind: SimulationKind;
  readonly roles: readonly Role[];
  /** What its runs are ranked by, the first above all. */
  readonly headline: readonly Metric[];
  /** Whether a key goes into the timeline, or into the setup. A key that does neither is a scheme's, or has no effect. */
  partOf(name: string, settings: Settings): 'timeline' | 'setup' | undefined;
  /** The files and folders that a setup reads beside the timeline. */
  inputs(settings: Settings): string[];
  keysOf(scheme: Scheme): Key[];
  /** Warns of keys that are meant for these schemes, but that none of them has. */
  checkSchemeKeys?(settings: Settings, schemes: readonly Scheme[], warn: Warn): void;
  /** A built-in scheme by its name, or a plug-in by its path. */
  load(role: Role, spec: string, options?: LoadOptions): Promise<Loaded<Scheme>>;
  /** Reads the settings, and throws whatever is wrong with them for this timeline. */
  resolve(timeline: Timeline, settings: Settings, warn: Warn, once?: Once): Promise<S>;
  run(job: Job<S, Listen>): Promise<Outcome>;
}
