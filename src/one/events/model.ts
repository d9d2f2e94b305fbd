import type { Place } from '../../errors.js';

/** Something that happens at a time of its own. Every host takes a turn after it. */
export interface ExternalEvent {
  readonly time: number;
  readonly forced?: ForcedLink;
  readonly message?: MessageEvent;
}

/** Each end is a host's address and the position of an interface among that host's. */
export interface ForcedLink {
  readonly a: number;
  readonly slotA: number;
  readonly b: number;
  readonly slotB: number;
  readonly up: boolean;
  /** The index of the event source that it comes from. */
  readonly source: number;
}

/** In the words of an event file: create, start sending, deliver, abort, drop and remove. */
export const ACTIONS = ['C', 'S', 'DE', 'A', 'DR', 'R'] as const;

export interface MessageEvent {
  readonly action: (typeof ACTIONS)[number];
  /** `*` drops or removes all that a host holds. */
  readonly id: string;
  readonly from: number;
  /** Equal to `from` for a drop or a removal. */
  readonly to: number;
  readonly size: number;
  /** The size of the answer that the destination makes; 0 for none. */
  readonly responseSize: number;
  /** What to blame if it cannot be done. */
  readonly place: Place | undefined;
}
