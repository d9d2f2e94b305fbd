/** What a scheme can see. It shows the present and the past, never the future. */
import type { Group, Roads, Social } from '../timeline/model.js';
import type { Motion } from '../timeline/track-reader.js';

/** Nodes count from 0 and items from 1. Times are seconds on the trace's clock, and sizes are bytes. */
export interface View {
  /** The present moment. */
  readonly now: number;
  /** When the trace begins. */
  readonly start: number;
  /** When training ends and requests begin. */
  readonly trainingEnd: number;
  /** When the warm-up ends, and requests begin to be measured. */
  readonly warmupEnd: number;
  /** The measured requests that caches have served so far. */
  readonly cacheHits: number;
  /** What else has been measured so far. */
  readonly totals: Totals;
  /** How long a request lives. Where groups differ, it is the longest. */
  readonly requestLifetime: number;
  /** Which stores a request can be answered from. */
  readonly rules: LookupRules;
  /** The nodes, with their groups and their roles. */
  readonly nodes: NodeView;
  /** The items, with their sizes and their origins. */
  readonly catalogue: CatalogueView;
  /** The contacts that are up now. */
  readonly graph: GraphView;
  /** What each node holds. */
  readonly stores: StoreView;
  /** Whether the trace has positions, so that `locate` can answer. */
  readonly hasPositions: boolean;
  /** The radio range in metres, if contacts came from positions. Where interfaces differ, it is the shortest. */
  readonly radioRange: number | undefined;
  /** The road network, if the timeline has one. */
  readonly roads: Roads | undefined;
  /** The nodes' social attributes, if the timeline has any. */
  readonly social: Social | undefined;

  /** Fills `into` with a node's motion now, or at an earlier time. False if it is absent then, or has no track. */
  locate(node: number, into: Motion, time?: number): boolean;

  /** Visits the contacts begun from `since` up to now, in order. One that is still up is reported as ending now. */
  pastContacts(visit: (a: number, b: number, start: number, end: number, rate: number) => void, since?: number): void;

  /**
   * Computes something once for all the runs on this timeline. `compute` may depend only on the timeline up to now and
   * on `inputs` (JSON values), and so not on the seed, the roles or the requests. It returns plain data: objects,
   * arrays, numbers, strings and typed arrays. Nobody may change the result. Runs share it only if they ask at the same
   * moment, as they do in `afterTraining`.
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

export interface LookupRules {
  /** Whether a requester looks in its own store (`Request.askOwnStore`). */
  readonly asksOwnStore: boolean;
  /** Whether an Interest turns aside to a neighbour that has the item, as under `nearest-copy`. */
  readonly seeksCopies: boolean;
  /** Whether a gateway takes items from the other gateways' caches (`Cloud.peerDelay`). */
  readonly gatewaysShare: boolean;
}

/** Sums since the warm-up ended. */
export interface Totals {
  /** The measured time so far. It stops growing at the end of the measurement, while the last requests finish. */
  readonly seconds: number;
  /** As the column `requests`. */
  readonly requests: number;
  /** As the column `satisfied`. */
  readonly satisfied: number;
  /** The seconds that the satisfied requests waited, in all. */
  readonly delay: number;
  /** As the column `interests_sent`. */
  readonly interestsSent: number;
  /** As the column `bytes_sent`. */
  readonly bytesSent: number;
  /** As the column `backhaul_bytes`. */
  readonly backhaulBytes: number;
  /** As the column `cellular_bytes`. */
  readonly cellularBytes: number;
}

export interface NodeView {
  /** How many nodes the trace has, present or not. */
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
  /** The node's name in the trace. */
  id(node: number): string;
  /** The node's group, which has a `name`, and a `role` of `rsu`, `parked` or `fixed` if its nodes never move. */
  group(node: number): Group;
  /** Whether it never moves: a roadside unit, a parked vehicle or a stationary host. */
  isFixed(node: number): boolean;
  /** Whether it is an added roadside unit, or belongs to a group named `rsu`. */
  isRoadside(node: number): boolean;
  /** Whether it reaches the cloud. */
  isGateway(node: number): boolean;
  /** Whether it is in the trace now. */
  isPresent(node: number): boolean;
  /** Visits the intervals in which it has been present, in order. One that still lasts is reported as ending now. */
  pastStays(node: number, visit: (from: number, until: number) => void): void;
  /** Whether it makes requests in this run. */
  isRequester(node: number): boolean;
  /** The users of a request log who have asked through this node so far. Without `Request.fit` that is the node itself. */
  users(node: number): readonly string[];
  /** Whether it may be given the caching role. */
  isCandidate(node: number): boolean;
  /** Whether it has the caching role now. Only such a node can store. */
  isCaching(node: number): boolean;
  /** Its index into `Forwarding.discard`, which says how often it drops Data; 0 where that is not set. */
  discardClass(node: number): number;
}

export interface CatalogueView {
  /** How many items there are. */
  readonly count: number;
  /** When the current versions go out of date, and every copy with them; Infinity without `Content.lifetime`. */
  readonly expires: number;
  /** The bytes in an item. */
  size(item: number): number;
  /** An item's id in the request log, or else its number as text. It is empty for an item that the log never names. */
  name(item: number): string;
  /** Whether a node is an origin of this item, and so always has it. */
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
  /** A number that stays the same for as long as no contact goes up or down. Asking for it slows the rest of the run. */
  version(): number;
}

/** A copy is one item in one node's store. Copies have small numbers, used again after removal, to index arrays by. */
export interface StoreView {
  /** The bytes that a node's store can hold. */
  capacity(node: number): number;
  /** The bytes that it holds now. */
  usedBytes(node: number): number;
  /** Whether an item is in a node's store. An origin's own items are not. */
  holds(node: number, item: number): boolean;
  /** The copy of an item at a node, or −1. */
  find(node: number, item: number): number;
  /** How many copies a node has. */
  count(node: number): number;
  /** One of a node's copies, for `index` below `count(node)`. The order changes when one is removed. */
  copyAt(node: number, index: number): number;
  /** The item that a copy is of. */
  itemOf(copy: number): number;
  /** The node that holds a copy. */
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
