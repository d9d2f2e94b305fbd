/** The events that a scheme can react to, and the actions that it can take. */

/** An Interest, a Data packet or a pushed copy, as it arrives. The object is used again: do not keep it. */
export interface Packet {
  /** The request that it belongs to: the same number in all its packets and retries, and −1 in a pushed copy. */
  readonly requestId: number;
  /** The item that is asked for, or carried. */
  readonly item: number;
  /** Where it is now. */
  readonly node: number;
  /** Where it came from last; −1 where it starts. */
  readonly from: number;
  /** Who asked; −1 in a pushed copy. */
  readonly requester: number;
  /** Who answered, began the push or fetched the item from the cloud; −1 in an Interest. */
  readonly server: number;
  /** Hops so far: from the requester for an Interest, from the server for Data, where a fetch counts as one. */
  readonly hops: number;
  /** In Data, the hops that its Interest took to the server. */
  readonly interestHops: number;
  /** In an Interest, whether this node holds the item and so will answer, unless the strategy drops its copy now. */
  readonly hit: boolean;
  /** In Data, whether this node only hears it being sent to another, under `Forwarding.overhear`. */
  readonly overheard: boolean;
  /** Numbers that travel with the packet, indexed by `Context.field`. Data starts with those of its Interest. */
  readonly fields: Float64Array;
}

/** How a request ended. */
export interface RequestEnd {
  /** Requests count from 0, in the order of time. A seed gives every strategy the same ones. */
  readonly requestId: number;
  readonly requester: number;
  readonly item: number;
  /** When it was made. */
  readonly issued: number;
  /** False in the warm-up. */
  readonly measured: boolean;
  /**
   * Satisfied from the requester's own store (`local`), another's (`cache`) or an `origin`. Or not satisfied: the
   * requester `left` before it expired, or else its Interest reached `no-holder`, or one answered (`reply-lost`).
   */
  readonly outcome: 'local' | 'cache' | 'origin' | 'left' | 'no-holder' | 'reply-lost';
  /** Whose Data came first; −1 if none did. */
  readonly server: number;
  /** Seconds, and that Data's hops over the radio; NaN if none came. */
  readonly delay: number;
  readonly hops: number;
}

/** Events that placement and replacement both receive. Replacement hears each first. */
export interface Listeners {
  /** Training is over, and requests are about to begin. Called once, even with no training. */
  afterTraining?(): void;
  /** An Interest is issued (`hops` is 0) or reaches a node. */
  onInterest?(interest: Packet): void;
  /** A holder is about to send Data: the moment to set its fields. Not called for a requester's own store. */
  onAnswer?(data: Packet): void;
  /** Data reaches a relay or the requester, is overheard, or has been fetched from the cloud. */
  onData?(data: Packet): void;
  /** A contact goes up, on any interface, in training too. */
  onContact?(a: number, b: number): void;
  /** A request is satisfied, or expires without. Called once for each, in the warm-up too. */
  onRequestEnd?(end: RequestEnd): void;
  /** The run is over, and nothing can change its metrics. The numbers that it returns become columns of the results. */
  onRunEnd?(): Readonly<Record<string, number | null>> | void;
}

/** Decides what is stored where. */
export interface Placement extends Listeners {
  /** A relay drops Data unseen, under `Forwarding.discard`. */
  onDiscard?(data: Packet): void;
  /** A pushed copy arrives. Without this hook it is stored. */
  onPush?(pushed: Packet): void;
  /** A contact that began at `start` goes down. */
  onContactEnd?(a: number, b: number, start: number): void;
  /** A present node has got the caching role, or an empty one has arrived with it. Not called for the first roles. */
  onRoleGained?(node: number): void;
  /** A node that holds copies has lost the caching role. It can push them to its neighbours before it is emptied. */
  onRoleLost?(node: number): void;
  /** A store gave an item up for lack of room or of the role, or refused a newcomer. It can still be pushed from here. */
  onEvict?(node: number, item: number): void;
  /** New versions replace the catalogue, and every store has been emptied. */
  onRenewal?(): void;
  /** The policy of a strategy whose `replacement` is `own`. It goes unused if the user names another. */
  readonly policy?: Policy;
  /** Names a reduced form that the roles of this run force, such as "with moving nodes as caching spots". */
  readonly form?: string;
}

/** Decides what a full store gives up. */
export interface Policy extends Listeners {
  /** A copy has entered a store; `packet` brought it, unless it was prefetched. */
  onStore?(copy: number, packet: Packet | undefined): void;
  /** A copy answers an Interest, or is stored again. */
  onHit?(copy: number): void;
  /** A copy is about to leave its store, for any reason. */
  onRemove?(copy: number): void;
  /** Names a copy of `node` to remove. Asked until `newcomer`, which is among them, fits or is itself named. */
  victim(node: number, newcomer: number): number;
}

export interface Controller {
  /** Stores the Data or pushed copy that is being handled, where it is. Returns whether the node now holds it. */
  store(packet: Packet): boolean;
  /** Removes an item from a store, if it is there. */
  drop(node: number, item: number): void;
  /**
   * Sends a copy to a neighbour, paying for the transfer like any Data. `from` must hold the item, or be handling or
   * evicting it. Returns the packet's fields for you to set, or undefined if it cannot be sent, fits no store
   * or is on its way already.
   */
  push(from: number, to: number, item: number): Float64Array | undefined;
  /**
   * Has a gateway fetch an item from the cloud, paying for that. It arrives as a pushed copy. False if the node is no
   * gateway, or the item fits no store or is on its way already.
   */
  fetch(gateway: number, item: number): boolean;
  /**
   * Gives the caching role to the first `presentBudget` present candidates of a ranking, in place of a seeded random
   * one. The rest of it gets the roles that come free as nodes come and go. A node that loses the role is emptied.
   */
  chooseCaches(ranking: Iterable<number>): void;
  /** Calls `action` every `period` seconds from now on, until the trace ends, or the last request does. */
  every(period: number, action: () => void): void;
  /** Calls `action` once, `delay` seconds from now, unless the trace has ended by then. */
  after(delay: number, action: () => void): void;
  /**
   * Declares bytes of the scheme's own messages or header fields, for the column `control_bytes`. They take no time
   * and no bandwidth. Those of training and the warm-up are not counted.
   */
  signal(bytes: number): void;
}
