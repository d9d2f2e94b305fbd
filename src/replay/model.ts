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
  /** A log's ids of its users. Where it is set, `node` holds those users, and each seed deals them to its requesters. */
  readonly users?: readonly string[];
  /** Once they are dealt, the user behind each request. */
  readonly user?: Uint32Array;
}

export interface Generator {
  readonly interval: Span;
  readonly zipf: number;
  readonly shift: number;
  readonly shuffle: boolean;
  /** Infinity if ranks never change. */
  readonly drift: number;
  readonly taste: number;
  /** Undefined if nobody has a taste of their own. */
  readonly circles?: Circles;
  /** Set if each requester follows only some of the publishers. */
  readonly following?: Following;
}

export interface Following {
  readonly publishers: number;
  readonly follows: Span;
}

/** Who shares a taste. `attribute` is an index into the timeline's social attributes. */
export type Circles =
  | { readonly by: 'node' }
  | { readonly by: 'place'; readonly size?: number }
  | { readonly by: 'attribute'; readonly attribute: number };

export interface ContentConfig {
  readonly count: number;
  readonly size: Span;
  /** By item, where a request log gives them. `size` is then their range. */
  readonly sizes?: Float64Array;
  /** The ids that a request log has for the items, from item 1, if they are not those numbers. It may have gaps. */
  readonly ids?: readonly string[];
  /** Infinity if items never go out of date. */
  readonly lifetime: number;
  readonly divided: boolean;
}

export interface ForwardingConfig {
  readonly mode: 'flood' | 'flood-interest' | 'shortest-path' | 'nearest-copy' | 'geographic';
  readonly transfer: 'instant' | 'whole' | 'resume' | 'shared';
  readonly hopLimit: number;
  readonly hopDelay: number;
  readonly relays: 'any' | 'fixed-first' | 'heads-first' | 'roadside-first';
  readonly askNeighbours: boolean;
  readonly roadsideRelays: boolean;
  readonly aggregate: boolean;
  readonly overhear: boolean;
  readonly loss: number;
  readonly retries: number;
  readonly discard: readonly number[];
  /** Whether a relay that discards Data still passes it on, and only does not store it. */
  readonly forwardsDiscarded: boolean;
  /** At equal steps of distance, from zero to each link's range. There are at least two. */
  readonly rates?: readonly number[];
}

export interface CloudConfig {
  readonly delay: number;
  /** Of one fetch, and of all that one gateway makes. Both may be Infinity. */
  readonly rate: number;
  readonly capacity: number;
  /** Undefined if gateways do not ask each other. */
  readonly peerDelay?: number;
  /** Infinity if requesters never fetch for themselves. */
  readonly after: number;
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
  /** The origins or, with a cloud, the gateways. */
  readonly origins: HostChoice;
  readonly cloud?: CloudConfig;
  readonly requesters: HostChoice;
  readonly caches: HostChoice;
  readonly nodeRatio: number;
  readonly formerCachesServe: boolean;
  readonly asksOwnStore: boolean;
  readonly storesOwn: boolean;
  /** For each of the timeline's groups. */
  readonly capacities: readonly Capacity[];
  readonly lifetimes: readonly number[];
  readonly workload: Requests | Generator;
  readonly forwarding: ForwardingConfig;
  /** The defaults that were used, by key. */
  readonly chosen: Readonly<Record<string, string>>;
}
