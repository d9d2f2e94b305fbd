/**
 * What the page is given. The page's script imports this file too, so it imports nothing. In columns, times are whole
 * ticks since the window's start, and places are whole units.
 */

/** What a step of a request or a message is. */
export const [ASK, INTEREST, ANSWER, DATA, FETCH, OVERHEAR, RELAY, DROP] = [0, 1, 2, 3, 4, 5, 6, 7];
/** How a request that failed ends: it expires, or its requester leaves. KEEP is what is still there when the trace ends. */
export const [EXPIRE, LEAVE, KEEP] = [8, 9, 10];

/** Things that last from `start` for `length` ticks, ordered by `start`. */
export interface Spans {
  readonly start: Int32Array;
  readonly length: Int32Array;
  readonly node: Int32Array;
  /** The other node of a contact, or the item of a copy. */
  readonly other: Int32Array;
}

/** Line i runs through the points index[i] up to index[i + 1]. */
export interface Lines {
  readonly index: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
}

/** A line for each stay of a node, ordered by node and then by time. */
export interface Tracks extends Lines {
  readonly node: Int32Array;
  readonly time: Int32Array;
}

/** The requests or messages that were made in the window. */
export interface Journeys {
  readonly id: Int32Array;
  readonly time: Int32Array;
  readonly node: Int32Array;
  readonly item: Int32Array;
  readonly outcome: Int32Array;
  readonly peer: Int32Array;
  /** Journey i has the steps index[i] up to index[i + 1], in the order in which they happened. */
  readonly index: Int32Array;
  readonly steps: Steps;
}

export interface Steps {
  readonly kind: Int32Array;
  readonly time: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** Whose Data it is, or −1. */
  readonly server: Int32Array;
}

/** A value over the whole run. Times are seconds on the trace's clock. */
export interface Curve {
  readonly title: string;
  readonly points: readonly (readonly [time: number, value: number])[];
}

export interface PlayedRun {
  readonly name: string;
  readonly colour: string;
  readonly dash: readonly number[];
  /** The origins or the gateways. */
  readonly sources: Int32Array;
  /** Who has the caching role. */
  readonly roles: Spans;
  readonly copies: Spans;
  readonly journeys: Journeys;
  readonly curves: readonly Curve[];
  /** The items whose copies are there, the most asked for first; and the names of those and of the journeys' items. */
  readonly items: readonly number[];
  readonly itemNames: Readonly<Record<number, string>>;
}

/** A link to this and an id follows that request or message. */
export const FOLLOW = '#follow=';

export interface Vocabulary {
  readonly contender: string;
  readonly journey: 'request' | 'message';
  /** The first `successes` of them are good ends. */
  readonly outcomes: readonly (readonly [name: string, meaning: string])[];
  readonly successes: number;
}

export interface Playback {
  readonly words: Vocabulary;
  /** The window, and the seconds in a tick. */
  readonly from: number;
  readonly until: number;
  readonly tick: number;
  /** The metres in a unit; 0 where the places are a drawing of the contact graph. */
  readonly unit: number;
  readonly ids: readonly string[];
  readonly groups: readonly { readonly name: string; readonly isFixed: boolean }[];
  readonly group: Int32Array;
  readonly roads: Lines;
  readonly tracks: Tracks;
  readonly contacts: Spans;
  readonly runs: readonly PlayedRun[];
}
