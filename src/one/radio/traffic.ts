/** How the radios and the routers see each other. */
import type { MessageEvent } from '../events/model.js';

/** Where a run has got to. Whoever plays the run keeps it up to date, and all others read it. */
export class Moment {
  /** What the ONE's clock shows. */
  time = 0;
  /** The state that the step under way leads to. */
  step = 0;
  /** The state whose positions the hosts are in: the one before `step` during an event, since they have yet to move. */
  placed = 0;
}

/** One interface of one host. `slot` is its position among the host's. */
export interface End {
  readonly host: number;
  readonly slot: number;
}

/** Gives hosts turns on request, for a run that skips the idle ones. */
export interface Alarms {
  /** Asks for the host's next turn, in this pass if it has not had one yet. */
  wake(host: number): void;
  /** Asks for a turn in the first later pass at or after `time`, in place of the last such request. */
  wakeAt(host: number, time: number): void;
}

/** What only a run that goes step by step knows about an interface. */
export interface Gauges {
  /** 0 while the radio is off. */
  rangeOf(host: number, slot: number): number;
  isScanning(host: number, slot: number): boolean;
}

/** The routers, as the radios see them. */
export interface Traffic {
  /** The key that makes every turn of every host matter, if there is one. */
  readonly stepwiseKey: string | undefined;
  /** Whether a battery can switch a radio off. */
  readonly hasBatteries: boolean;
  /** Called before the first pass. Without `alarms`, every host will get every turn. */
  start(by: { readonly alarms?: Alarms; readonly gauges?: Gauges }): void;
  /** `one` is the end that made the link. */
  connect(one: End, other: End): void;
  disconnect(one: End, other: End): void;
  happen(event: MessageEvent): void;
  /** An interface has dropped and made its links in a run that goes step by step. */
  sensed(end: End): void;
  takeTurn(host: number): void;
  isFlat(host: number): boolean;
}
