/**
 * The timeline: who exists, who meets whom, and where they are. It is plain data (JSON values and typed arrays in
 * shared memory), so the saved form, the in-memory form and the form that workers share are one. Nothing changes it
 * once it is built.
 *
 * Nodes are numbered from 0. Where a node has several values, an `index` column has one more entry than there are
 * nodes, and node v's values are at index[v] up to, but not including, index[v + 1].
 */
import type { TripTracks } from './trip-tracks.js';

export interface Timeline {
  /** The format that it was first read from. */
  readonly format: string;
  /** The span, in seconds on the trace's own clock. A frozen snapshot has start = end. */
  readonly start: number;
  readonly end: number;
  /** Seconds between the steps at which contacts were judged, where they are regular. */
  readonly step?: number;
  readonly nodes: Nodes;
  readonly contacts: Contacts;
  readonly tracks?: Tracks;
  readonly roads?: Roads;
  readonly social?: Social;
  /** Set if the user gave the links' rates, so that transfers take time unless they say otherwise. */
  readonly givenRates?: GivenRates;
  /** What was suspect in the source. */
  readonly warnings: readonly string[];
}

export interface GivenRates {
  /** Bytes a second at equal steps of distance, from zero to the range, in place of the links' own rates. */
  readonly byDistance?: readonly number[];
}

export interface Group {
  /** Several groups may share a name, as the ONE's `groupID`s do. */
  readonly name: string;
  /** The N of the ONE's `GroupN`, for a group that settings made. */
  readonly number?: number;
  /** Set for nodes that never move: `rsu` and `parked` for added ones, `fixed` for others. */
  readonly role?: 'rsu' | 'parked' | 'fixed';
  /** The ONE's `bufferSize`, in bytes. */
  readonly bufferSize?: number;
  /** The ONE's `msgTtl`, in seconds. */
  readonly ttl?: number;
}

export interface Nodes {
  /** Each node's id in the source; no two are equal. */
  readonly ids: readonly string[];
  readonly groups: readonly Group[];
  /** Each node's index into `groups`. */
  readonly group: Uint32Array;
  readonly presenceIndex: Uint32Array;
  /** A node is present in [from, until), in ascending intervals. `until` is Infinity if it never leaves. */
  readonly presentFrom: Float64Array;
  readonly presentUntil: Float64Array;
}

/** A kind of link. */
export interface Link {
  /** The interface's name; empty where the source has none. */
  readonly name: string;
  /** Bytes a second. */
  readonly rate: number;
  /** Metres, where contacts came from positions. */
  readonly range?: number;
}

/**
 * One row a contact, ordered by `start`, with a < b. A contact is up in [start, end); if start = end, at that instant
 * alone. `end` is Infinity if it never goes down. Contacts of one pair overlap only on different interfaces.
 */
export interface Contacts {
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly a: Uint32Array;
  readonly b: Uint32Array;
  /** Each contact's index into `links`. */
  readonly link: Uint16Array;
  readonly links: readonly Link[];
}

export type Tracks = SampleTracks | TripTracks;

/** Timed points in metres, ascending in time for each node. A node moves in a straight line from one to the next. */
export interface SampleTracks {
  readonly kind: 'samples';
  readonly index: Uint32Array;
  readonly time: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each sample's index into `segmentIds`, or −1. */
  readonly segment?: Int32Array;
  /** Road segments as the trace names them (SUMO's edge ids); they match `Roads.ids`. */
  readonly segmentIds?: readonly string[];
}

/** Directed road segments between junctions, in the tracks' coordinates. A two-way street is two segments. */
export interface Roads {
  /** Each junction's x, in metres. */
  readonly junctionX: Float64Array;
  /** Each junction's y, in metres. */
  readonly junctionY: Float64Array;
  /** The junction at which each segment begins. Segments are one-way. */
  readonly from: Uint32Array;
  /** The junction at which each segment ends. */
  readonly to: Uint32Array;
  /** Each segment's length, in metres. */
  readonly length: Float64Array;
  /** Segment s runs through the points shapeIndex[s] up to shapeIndex[s + 1], both of its ends included. */
  readonly shapeIndex: Uint32Array;
  /** The x of the points that `shapeIndex` refers to. */
  readonly shapeX: Float64Array;
  /** The y of those points. */
  readonly shapeY: Float64Array;
  /** The source's names for the segments, where it has any. */
  readonly ids?: readonly string[];
  /** Each segment's speed limit in metres a second, where the source has limits. */
  readonly speedLimit?: Float64Array;
}

/** Social attributes. A node may have several values of one attribute, or none. */
export interface Social {
  readonly attributes: readonly SocialAttribute[];
}

export interface SocialAttribute {
  /** Such as `city`. */
  readonly name: string;
  /** Its distinct values. */
  readonly values: readonly string[];
  /** Node n's values are `codes[index[n]]` up to, but not including, `codes[index[n + 1]]`. */
  readonly index: Uint32Array;
  /** Indices into `values`, ascending for each node. */
  readonly codes: Uint32Array;
}
