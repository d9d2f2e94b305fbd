/** How a router of the ONE's kind describes itself. The stock routers and plug-ins use the same interface. */
import type { Random } from '../util/random.js';
import type { Scheme } from './define.js';
import type { ParameterTable, ParameterValues } from './parameters.js';

/** One host's copy of a message. */
export interface Message {
  /** Such as `M12`. All its copies have the same. */
  readonly id: string;
  /** Numbers the ids from 0, for use as an index. */
  readonly serial: number;
  /** Its source. */
  readonly from: Host;
  /** Its destination. */
  readonly to: Host;
  /** Bytes. */
  readonly size: number;
  /** When its source made it. */
  readonly createdAt: number;
  /** When this copy reached its host. */
  readonly receivedAt: number;
  /** The transfers that brought this copy from the source. */
  readonly hopCount: number;
  /** Whether it answers a message that asked for a response. */
  readonly isResponse: boolean;
  /** The hosts that this copy has been at, from the source to its holder. */
  path(): Host[];
  /** Whether a host is on that path. */
  hasVisited(host: Host): boolean;
  /** Reads a property. A copy starts with those that its original had when the transfer began. */
  get<T>(name: string): T | undefined;
  /** Sets a property of this copy alone. */
  set(name: string, value: unknown): void;
}

export interface Link {
  /** The host in whose turn the link came up. */
  readonly maker: Host;
  /** Bytes a second. A rate that varies is kept up to date while the link carries a transfer. */
  readonly rate: number;
  /** Bytes sent so far, in both directions. */
  readonly bytesCarried: number;
  /** Its other end. */
  peerOf(host: Host): Host;
}

export interface Offer {
  /** The sender's own copy. */
  readonly message: Message;
  /** One of the sender's links. */
  readonly link: Link;
}

/** How a host answers an offer. `known` means that it holds the message or has had it delivered. */
export type Verdict = 'accepted' | 'busy' | 'known' | 'expired' | 'flat' | 'policy' | 'full';

export interface Host {
  /** Numbers the hosts from 0. */
  readonly address: number;
  /** Such as `bus7`, or its id in a trace. */
  readonly name: string;
  /** What it holds, in the ONE's order. Later changes leave this list as it is. */
  readonly messages: readonly Message[];
  /** By interface, and then oldest first. */
  readonly links: readonly Link[];
  /** Whether it is sending or receiving. A host takes part in one transfer at a time. */
  readonly busy: boolean;
  /** Bytes. */
  readonly bufferSize: number;
  /** The room left in its buffer. */
  readonly freeBytes: number;
  /** Infinity without a battery. */
  readonly energy: number;
  /** How many copies it has received. */
  readonly arrivals: number;

  /** Its own copy of a message, if it holds one. */
  copyOf(message: Message): Message | undefined;
  /** Whether it holds a copy. */
  holds(message: Message): boolean;
  /** Whether it is sending a copy. */
  isSending(message: Message): boolean;
  /** Whole minutes that a message has left; Infinity if it never expires. */
  minutesLeft(message: Message): number;
  /** Metres. The router or report must declare `needs: ['positions']`. */
  place(): { readonly x: number; readonly y: number };

  /** Tries its messages for its neighbours, and then theirs for itself. This and the next two say if one started. */
  deliver(): boolean;
  /** Tries these messages in the order of its queue mode, on each link in turn. */
  offer(messages: readonly Message[]): boolean;
  /** Tries these offers as they are listed. */
  offerInOrder(offers: readonly Offer[]): boolean;
  /** Compares by queue mode, for breaking ties in a sort. */
  compareInQueue(one: Message, other: Message): number;
  /** Copies a message over a link in no time. */
  handOver(message: Message, link: Link): Verdict;
  /** The usual answer to an offer. It drops older messages to make room, if need be. */
  admit(message: Message): Verdict;
  /** Deletes its copy, if it has one. The reports count that as `dropped`. */
  drop(message: Message): void;
  /** The same, counted as `removed`. */
  remove(message: Message): void;
  /** Has a steady router, and its neighbours, try again once `time` has come. */
  retryAt(time: number): void;
}

/** The hooks of a router. All are optional; each is given the host that it acts for. */
export interface Routing {
  /** Called in a turn in which the host is free, has a link and holds a message. Start a transfer here. */
  send?(host: Host): void;
  /** Answers an offer in place of `host.admit(message)`. Call that before you accept, to make room. */
  admit?(host: Host, message: Message, from: Host): Verdict;
  /** Chooses what to drop when the buffer is full; by default, the earliest received. Undefined drops nothing. */
  victim?(host: Host, candidates: readonly Message[]): Message | undefined;
  /** Called in every turn, before `send`. */
  onTurn?(host: Host): void;
  /** Called for the link's maker, and then for its other end. */
  onLinkUp?(host: Host, link: Link): void;
  /** Called for each end, once the link has left its `links`. */
  onLinkDown?(host: Host, link: Link): void;
  /** The host has made a message, and stored it. */
  onCreated?(host: Host, message: Message): void;
  /** A transfer is complete. The sender hears of it first, and is given its own copy. */
  onSent?(host: Host, message: Message, to: Host): void;
  /** The receiver has stored its copy, unless it is the destination. */
  onReceived?(host: Host, message: Message, from: Host): void;
  /** Gives reports what they ask for with `exposed(host)`, such as a community or a rank. It must change nothing. */
  expose?(host: Host): unknown;
  /** The run is over. The numbers that it returns, by name, become columns of the results. */
  onRunEnd?(): Readonly<Record<string, number | null>> | void;
}

export interface RouterContext<Table extends ParameterTable = ParameterTable> {
  /** The hosts that run this router. */
  readonly hosts: readonly Host[];
  /** How many hosts there are in all. */
  readonly hostCount: number;
  /** The seconds on the clock. */
  readonly now: () => number;
  /** The values of its `parameters`. */
  readonly params: ParameterValues<Table>;
  /** With the namespace `Group`, each group has values of its own. */
  readonly paramsOf: (host: Host) => ParameterValues<Table>;
  /** A host's values of each attribute of `Trace.social`. The router must declare `needs: ['social']`. */
  readonly socialOf: (host: Host) => Readonly<Record<string, readonly string[]>>;
  /** The router's own stream of the run's seed. */
  readonly random: Random;
}

/**
 * What the engine does for a router unless told not to. `upkeep` is all that bounds a host: buffer space, lifetimes,
 * policies, energy, and answering requests. Without `turns` a host acts only in its hooks. `scanResponse` is the energy
 * that being found costs.
 */
export const DUTIES = ['upkeep', 'turns', 'scanResponse'] as const;

export interface Router<Table extends ParameterTable = ParameterTable> extends Scheme<Table> {
  /**
   * Promises that an attempt to send which fails would fail again until a buffer, link or transfer changes at the host
   * or at a neighbour. The engine then skips such turns, which is several times faster.
   */
  readonly steady?: boolean;
  /** Set if it learns only from hosts that run it too, so that mixing it with others earns a warning. */
  readonly exclusive?: boolean;
  /** Marks a bound to compare with, which a report shows but never calls the winner. */
  readonly boundless?: boolean;
  readonly omits?: readonly (typeof DUTIES)[number][];
  /** Called once a run. All state belongs inside. */
  create(context: RouterContext<Table>): Routing;
}

export type ClassKind = 'router' | 'report';

/** What each definition was made as. The two have the same shape, so nothing else could tell one given for the other. */
export const definedKinds = new WeakMap<object, ClassKind>();

export function markDefined<T>(definition: T, kind: ClassKind): T {
  if (typeof definition === 'object' && definition !== null) definedKinds.set(definition, kind);
  return definition;
}

/** Gives a router its types. */
export function defineRouter<const Table extends ParameterTable = ParameterTable>(router: Router<Table>): Router {
  return markDefined(router, 'router');
}
