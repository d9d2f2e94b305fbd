/** Movement as trips over shared routes: 16 bytes a trip, and 2 for each junction of a route not taken before. */
export interface TripTracks {
  readonly kind: 'trips';
  /** Node v's trips are index[v] up to index[v + 1], in time order. After each it rests until the next. */
  readonly index: Uint32Array;
  readonly start: Float64Array;
  /** Metres a second. */
  readonly speed: Float32Array;
  /** Where the trip's route begins in `turns`; or, if negative, the bitwise complement of its number in `lines`. */
  readonly route: Int32Array;
  /** Straight routes, laid out as LINE says. A node that never moves has one trip, over a line of no length. */
  readonly lines: Float64Array;
  /** Routes over `streets`. Each is its first point (low half, high half), then its turns, then END_OF_ROUTE. */
  readonly turns: Uint16Array;
  readonly streets?: Streets;
}

/** The points of a map and the straight, directed edges between them. */
export interface Streets {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Point p's edges are firstEdge[p] up to firstEdge[p + 1]. */
  readonly firstEdge: Uint32Array;
  readonly to: Uint32Array;
  readonly length: Float64Array;
  /** The edge that carries on from this one, or −1 at a junction. */
  readonly onward: Int32Array;
  /** Each edge's index into the timeline's roads. */
  readonly road: Int32Array;
}

/** `road` is an index into the timeline's roads, or −1. */
export const LINE = { fromX: 0, fromY: 1, toX: 2, toY: 3, road: 4, size: 5 } as const;

/** A turn's high bits choose among a point's edges. Its low bits count the `onward` edges to follow after that one. */
export const ONWARD_BITS = 4;
export const MOST_ONWARD = (1 << ONWARD_BITS) - 1;
export const END_OF_ROUTE = 0xffff;
