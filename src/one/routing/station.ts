import type { Host, Link, Message, Offer, Routing, Verdict } from '../../plugin/router.js';
import { mix32 } from '../../util/random.js';
import type { Point } from '../movement/map/wkt.js';
import type { Alarms, Moment } from '../radio/traffic.js';
import type { Battery } from './battery.js';
import { MessageBuffer } from './buffer.js';
import type { Connection } from './link.js';
import type { MessageListener } from './listener.js';
import { Copy, MessageSet, type Properties } from './message.js';
import type { Pinger } from './ping.js';
import type { TransferPolicy } from './policy.js';
import type { Profile } from './profile.js';
import { SendQueue, type Shuffler } from './queue.js';

/** What the hosts of one run share. */
export interface NetworkState {
  readonly moment: Moment;
  readonly listeners: readonly MessageListener[];
  readonly shuffler: Shuffler;
  readonly serials: Map<string, number>;
  readonly places: { of(host: number): Point } | undefined;
  alarms: Alarms | undefined;
  /** Counts the copies that have been stored, from a start that depends on the seed. */
  lots: number;
}

/** A host's buffer and links, and what happens when it makes, takes in or deletes a message. */
export abstract class Station implements Host {
  readonly buffer: MessageBuffer;
  readonly queue: SendQueue;
  readonly links: Connection<Station>[] = [];
  /** The links on which it sends. One that has gone down stays here until the host's next turn. */
  readonly sending: Connection<Station>[] = [];
  /** How many of its links carry a transfer, in either direction. */
  carrying = 0;
  arrivals = 0;
  /** Counts the times that something has changed here or at a neighbour. */
  stirs = 0;
  routing: Routing = {};
  battery: Battery | undefined = undefined;
  policy: TransferPolicy | undefined = undefined;
  readonly pingers: Pinger[] = [];
  readonly hasUpkeep: boolean;
  /** Set while nothing has changed since an attempt to send that failed. */
  protected settled = false;
  private readonly delivered = new MessageSet();

  constructor(
    readonly address: number,
    readonly name: string,
    readonly profile: Profile,
    protected readonly shared: NetworkState,
  ) {
    this.buffer = new MessageBuffer(profile.bufferSize);
    this.queue = new SendQueue(profile.queue, shared.moment, shared.shuffler);
    this.hasUpkeep = !profile.router.omits?.includes('upkeep');
  }

  abstract deliver(): boolean;
  abstract offer(messages: readonly Message[]): boolean;
  abstract offerInOrder(offers: readonly Offer[]): boolean;
  abstract retryAt(time: number): void;
  /** Asks for a turn when the next thing falls due. */
  abstract setAlarm(): void;

  get now(): number {
    return this.shared.moment.time;
  }

  get messages(): readonly Copy[] {
    return this.buffer.list();
  }

  get busy(): boolean {
    return this.carrying > 0 || this.sending.length > 0;
  }

  get bufferSize(): number {
    return this.buffer.size;
  }

  get freeBytes(): number {
    return this.buffer.free;
  }

  get energy(): number {
    return this.battery?.level ?? Infinity;
  }

  /** Whether an offer that it has turned down, or could not make, fares the same until there is a stir. */
  get isPredictable(): boolean {
    return this.hasUpkeep && !this.battery && !this.policy && !this.routing.admit && !this.routing.victim;
  }

  copyOf({ id }: Message): Copy | undefined {
    return this.buffer.get(id);
  }

  holds(message: Message): boolean {
    return this.buffer.has(message);
  }

  knows(message: Message): boolean {
    return this.buffer.has(message) || this.delivered.has(message);
  }

  isSending({ serial }: Message): boolean {
    for (const link of this.sending) if (link.outgoing?.serial === serial) return true;
    return false;
  }

  minutesLeft(message: Message): number {
    return (message as Copy).minutesLeft(this.now);
  }

  place(): Point {
    if (!this.shared.places) throw new Error("place() is for a router or a report that declares needs: ['positions']");
    const { x, y } = this.shared.places.of(this.address);
    return { x, y };
  }

  compareInQueue(one: Message, other: Message): number {
    return this.queue.compare(one as Copy, other as Copy);
  }

  /** A new message is stored even if it does not fit. */
  create(id: string, to: Host, size: number, responseSize = 0, properties?: Properties): void {
    const { serials, listeners } = this.shared;
    if (!serials.has(id)) serials.set(id, serials.size);
    if (this.hasUpkeep) this.makeRoom(size);
    const [serial, { lifetime }] = [serials.get(id)!, this.profile];
    const original = { id, serial, from: this, to, size, createdAt: this.now, lifetime, responseSize };
    const copy = new Copy(original, this, properties);
    this.store(copy);
    for (const listener of listeners) listener.created?.(copy);
    this.routing.onCreated?.(this, copy);
  }

  admit(message: Message): Verdict {
    if (!this.hasUpkeep) return 'accepted';
    if (this.busy) return 'busy';
    if (this.knows(message)) return 'known';
    if (this.minutesLeft(message) <= 0 && message.to !== this) return 'expired';
    if (this.energy <= 0) return 'flat';
    if (this.policy?.refusesReceiving(this, message, this)) return 'policy';
    return this.makeRoom(message.size) ? 'accepted' : 'full';
  }

  /** The copy that it starts to receive, or why it will not. Room is made now, but is not kept free. */
  consider(message: Copy, from: Station): Copy | Verdict {
    const verdict = this.routing.admit ? this.routing.admit(this, message, from) : this.admit(message);
    if (typeof verdict !== 'string') throw new Error("admit() must return a verdict, such as 'accepted' or 'policy'");
    if (verdict !== 'accepted') return verdict;
    const copy = message.copyFor(this);
    for (const listener of this.shared.listeners) listener.started?.(copy, from, this);
    return copy;
  }

  /** Puts a message on a link that is ready, if the peer takes it. */
  begin(message: Copy, link: Connection<Station>): Verdict {
    const peer = link.peerOf(this);
    const answer = peer.consider(message, this);
    if (typeof answer !== 'object') return answer;
    link.begin(message, answer);
    this.carrying++;
    peer.carrying++;
    return 'accepted';
  }

  /** Completes or aborts what it sends on a link. */
  end(link: Connection<Station>, completed: boolean): void {
    const peer = link.peerOf(this);
    if (completed) peer.receive(link.incoming!, this);
    else peer.lose(link.incoming!, this);
    link.end(completed);
    if (!link.up) return;
    this.carrying--;
    peer.carrying--;
    peer.stir();
  }

  handOver(message: Message, over: Link): Verdict {
    const link = over as Connection<Station>;
    const verdict = link.isReady ? this.begin(message as Copy, link) : 'busy';
    if (verdict !== 'accepted') return verdict;
    this.end(link, true);
    this.stir();
    return verdict;
  }

  receive(copy: Copy, from: Station): void {
    copy.receivedAt = this.now;
    this.arrivals++;
    for (const pinger of this.pingers) pinger.handle(copy);
    const delivered = copy.to === this && !this.delivered.has(copy);
    if (copy.to !== this) this.store(copy);
    else this.delivered.add(copy);
    for (const listener of this.shared.listeners) listener.transferred?.(copy, from, this, delivered);
    if (copy.to === this && copy.responseSize > 0 && this.hasUpkeep) {
      this.create(`R_${copy.id}`, copy.from, copy.responseSize);
      const response = this.buffer.get(`R_${copy.id}`);
      if (response) response.request = copy;
    }
    this.routing.onReceived?.(this, copy, from);
  }

  lose(copy: Copy, from: Station): void {
    for (const listener of this.shared.listeners) listener.aborted?.(copy, from, this);
  }

  drop(message: Message): void {
    this.delete(message, true);
  }

  remove(message: Message): void {
    this.delete(message, false);
  }

  /** Something has changed here, so this host and those who might send to it have reason to try again. */
  stir(): void {
    this.unsettle();
    for (const link of this.links) {
      const peer = link.peerOf(this);
      peer.unsettle();
      // A router's own answer to an offer may depend on its neighbours.
      if (peer.routing.admit) for (const further of peer.links) further.peerOf(peer).unsettle();
    }
  }

  protected get canSend(): boolean {
    return this.links.length > 0 && this.buffer.count > 0 && !this.busy;
  }

  protected makeRoom(size: number): boolean {
    if (size > this.buffer.size) return false;
    while (this.buffer.free < size) {
      const victim = this.routing.victim ? this.askForVictim() : this.buffer.earliest(this);
      if (!victim) return false;
      if (!this.holds(victim)) throw new Error(`victim() chose ${victim.id}, which ${this.name} does not hold`);
      this.drop(victim);
    }
    return true;
  }

  private askForVictim(): Message | undefined {
    const spare = this.sending.length > 0 ? this.messages.filter((copy) => !this.isSending(copy)) : this.messages;
    return spare.length > 0 ? this.routing.victim!(this, spare) : undefined;
  }

  private unsettle(): void {
    this.stirs++;
    this.settled = false;
    if (this.canSend) this.shared.alarms?.wake(this.address);
  }

  private store(copy: Copy): void {
    copy.lot = mix32(++this.shared.lots) >> 2;
    this.buffer.put(copy);
    this.stir();
  }

  private delete(message: Message, dropped: boolean): void {
    const copy = this.buffer.take(message);
    if (!copy) return;
    for (const listener of this.shared.listeners) listener.deleted?.(copy, this, dropped);
    this.stir();
  }
}
