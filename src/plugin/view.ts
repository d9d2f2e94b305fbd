/** What a scheme can see. It shows the present and the past, never the future. */
import type { Group, Roads, Social } from '../timeline/model.js';
import type { Motion } from '../timeline/track-reader.js';

/** Nodes count from 0 and items from 1. Times are seconds on the trace's clock, and sizes are bytes. */
export interface View {
  readonly now: number;
  /** When the trace begins. */
  readonly start: number;
  /** When training ends and requests begin. */
  readonly trainingEnd: number;
  /** When the warm-up ends, and requests begin to be measured. */
  readonly warmupEnd: number;
  /** The measured requests that caches have served so far. */
  readonly cacheHits: number;
  /** How long a request lives; the longest, if groups differ. */
  readonly requestLifetime: number;
  readonly nodes: NodeView;
  readonly catalogue: CatalogueView;
  readonly graph: GraphView;
  readonly stores: StoreView;
  /** Whether `locate` can answer. */
  readonly hasPositions: boolean;
  /** In metres, where contacts came from positions; the shortest, if interfaces differ. */
  readonly radioRange: number | undefined;
  readonly roads: Roads | undefined;
  readonly social: Social | undefined;

  /** Fills `into` with a node's motion now, or at an earlier time. False if it is absent then, or has no track. */
  locate(node: number, into: Motion, time?: number): boolean;

  /** Visits the contacts begun from `since` up to now, in order. One that is still up is reported as ending now. */
  pastContacts(visit: (a: number, b: number, start: number, end: number, rate: number) => void, since?: number): void;

  /**
   * Computes something once for all the runs on this timeline. `compute` may depend only on the timeline up to now and
   * on `inputs` (JSON values), and so not on the seed, the roles or the requests. It returns plain data: objects,
   * arrays, numbers, strings and typed arrays. Nobody may change the result.
   */
  shared<T>(name: string, inputs: unknown, compute: () => T): T;

  /**
   * As `shared`, for a row of `bytes` bytes that is needed now and every `period` seconds from now on. Call the result
   * at those moments. The first run to reach one calls `fill` with a row of zeros, and the others read what it wrote.
   */
  sharedSeries(
    name: string,
    inputs: unknown,
    shape: { readonly period: number; readonly bytes: number },
    fill: (row: Uint8Array) => void,
  ): () => Uint8Array;

  /** Makes something once in a run, so that its placement and its replacement can have it in common. */
  perRun<T>(name: string, create: () => T): T;
}

export interface NodeView {
  readonly count: number;
  /** The nodes that hold the catalogue, or a part of it, ascending. */
  readonly origins: ArrayLike<number> & Iterable<number>;
  /** The nodes that reach the cloud, ascending. There are gateways or origins, never both. */
  readonly gateways: ArrayLike<number> & Iterable<number>;
  /** The nodes that may be given the caching role (`Cache.hosts`), ascending. */
  readonly candidates: ArrayLike<number> & Iterable<number>;
  /** How many may have that role if all are present: `Cache.nodeRatio` of the candidates, rounded up. */
  readonly cacheBudget: number;
  /** How many of those that are present now may have it: `Cache.nodeRatio` of them, rounded up. */
  readonly presentBudget: number;
  id(node: number): string;
  group(node: number): Group;
  /** Whether it never moves: a roadside unit, a parked vehicle or a stationary host. */
  isFixed(node: number): boolean;
  /** Whether it is an added roadside unit, or belongs to a group named `rsu`. */
  isRoadside(node: number): boolean;
  isGateway(node: number): boolean;
  isPresent(node: number): boolean;
  /** Visits the intervals in which it has been present, in order. One that still lasts is reported as ending now. */
  pastStays(node: number, visit: (from: number, until: number) => void): void;
  isRequester(node: number): boolean;
  isCandidate(node: number): boolean;
  /** Whether it has the caching role now. Only such a node can store. */
  isCaching(node: number): boolean;
  /** Its index into `Forwarding.discard`, which says how often it drops Data; 0 where that is not set. */
  discardClass(node: number): number;
}

export interface CatalogueView {
  readonly count: number;
  /** When the current versions go out of date, and every copy with them; Infinity without `Content.lifetime`. */
  readonly expires: number;
  size(item: number): number;
  isOrigin(node: number, item: number): boolean;
}

/** The contacts that are up now. */
export interface GraphView {
  /**
   * Writes a node's distinct neighbours to the start of `into`, and returns how many there are. A buffer with an entry
   * for every node is always long enough.
   */
  neighbours(node: number, into: Int32Array): number;
  /** Bytes a second on the fastest link between two nodes; 0 if they are not in contact. */
  rate(a: number, b: number): number;
  /** A number that stays the same for as long as no contact goes up or down. */
  version(): number;
}

/** A copy is one item in one node's store. Copies have small numbers, used again after removal, to index arrays by. */
export interface StoreView {
  capacity(node: number): number;
  usedBytes(node: number): number;
  holds(node: number, item: number): boolean;
  /** The copy of an item at a node, or −1. */
  find(node: number, item: number): number;
  /** How many copies a node has. */
  count(node: number): number;
  /** One of a node's copies, for `index` below `count(node)`. The order changes when one is removed. */
  copyAt(node: number, index: number): number;
  itemOf(copy: number): number;
  nodeOf(copy: number): number;
  /** Grows with each store and each hit in the run, so a node's least recently used copy has its lowest. */
  lastUse(copy: number): number;
}

/** A strategy, as `defineStrategy` gives it. */
interface Trialled {
  readonly name: string;
  create(context: never): object;
}

/** What lies beyond the view. Only a scheme that declares `assumes` gets it, and reports say so. */
export interface Foresight {
  /** The share of all requests that ask for an item, as things stand now. */
  popularity(item: number): number;
  /** Whether popularity changes with time. */
  readonly drifts: boolean;
  /** As `View.locate`, at any time. */
  locate(node: number, into: Motion, time: number): boolean;
  /** Replays the whole run with another strategy, under the same policy unless it has its own, and gives its metrics. */
  trial(strategy: Trialled): Readonly<Record<string, number | null>>;
  /** Stores an item fetched over a link outside the trace. It takes no time, and its size counts as sent. */
  prefetch(node: number, item: number): boolean;
}
