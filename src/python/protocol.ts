/** What passes between the engine and `bin/python/waycache`, as one line of JSON a message. */

/** Sent with the first round of a run. */
export interface Opening {
  readonly period: number;
  readonly items: number;
  /** Bytes in each item from the first on, or one number if they are all alike. */
  readonly sizes: number | readonly number[];
  /** Each item's id in the request log, if those are not the items' numbers. */
  readonly ids?: readonly string[];
}

/** The bytes of a typed array, in base 64. They cost next to nothing unless the agent looks at them. */
export type Packed = string;

/** `asked` holds items and `counts` their counts, in the order of first asking, which says nothing of an item's rank. */
export type CacheReport = [
  id: string,
  isGateway: boolean,
  capacity: number,
  asked: number[],
  counts: number[],
  hits: number,
  holds: number[],
  near: Packed,
];

export interface Round {
  readonly opening?: Opening;
  readonly time: number;
  readonly measured: boolean;
  readonly hits: number;
  readonly caches: readonly CacheReport[];
  /** The ids of the nodes that no earlier round has mentioned. `near` lists nodes by number, as 32-bit integers. */
  readonly names: readonly [node: number, id: string][];
  /** Doubles: node, x, y, vx and vy for each cache and each neighbour of one, where the trace has positions. */
  readonly motion: Packed;
  /** Doubles: time, node and item for each request that was issued in the round. */
  readonly requests: Packed;
  /** The users of a log who asked through a node for the first time. */
  readonly users: readonly [id: string, users: readonly string[]][];
  /** What was measured in the round, under the names of the results' columns. */
  readonly info: Columns;
}

/** Each entry is a cache's index in the round, and its items in order of preference. The module has checked both. */
export type Plan = readonly [cache: number, items: readonly number[]][];

export type Columns = Record<string, number | null>;

export interface Agent {
  place(round: Round): Plan;
  /** Shows what has happened since the last round, once the run is over. It may return columns of its own. */
  finish(round: Round): Columns | void;
}
