/** The replay's settings, checked against a timeline and with every default chosen. Plain data, for any seed. */
import type { Capacity } from '../settings/keys/replay.js';
import type { Span } from '../settings/values.js';

/** Who has a role: named nodes, a seeded draw, one node of each component, or all that are left. */
export type HostChoice =
  | { readonly kind: 'listed'; readonly nodes: Uint32Array }
  | { readonly kind: 'drawn'; readonly count: number }
  | { readonly kind: 'per-component' }
  | { readonly kind: 'others' };

/** Requests in time order. */
export interface Requests {
  readonly time: Float64Array;
  readonly node: Uint32Array;
  readonly item: Uint32Array;
}

export interface Generator {
  readonly interval: Span;
  readonly zipf: number;
  readonly shift: number;
}

export interface ContentConfig {
  readonly count: number;
  readonly size: Span;
  /** Infinity if items never go out of date. */
  readonly lifetime: number;
  readonly divided: boolean;
}

export interface ForwardingConfig {
  readonly mode: 'flood' | 'shortest-path' | 'nearest-copy' | 'geographic';
  readonly transfer: 'instant' | 'whole' | 'resume';
  readonly hopLimit: number;
  readonly hopDelay: number;
  readonly fixedFirst: boolean;
  readonly discard: readonly number[];
}

export interface Period {
  readonly trainingEnd: number;
  /** The end of the warm-up. */
  readonly measureFrom: number;
  /** Requests stop here; those alive then still run their course. */
  readonly end: number;
}

export interface ReplayConfig {
  readonly period: Period;
  readonly content: ContentConfig;
  readonly origins: HostChoice;
  readonly requesters: HostChoice;
  readonly caches: HostChoice;
  readonly nodeRatio: number;
  readonly formerCachesServe: boolean;
  /** For each of the timeline's groups. */
  readonly capacities: readonly Capacity[];
  readonly lifetimes: readonly number[];
  readonly workload: Requests | Generator;
  readonly forwarding: ForwardingConfig;
  /** The defaults that were used, by key. */
  readonly chosen: Readonly<Record<string, string>>;
}
