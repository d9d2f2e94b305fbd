import type { Host, Message } from '../../plugin/router.js';
import { JavaHashMap } from '../java/hash-map.js';
import { MessageSet, type Copy } from './message.js';

/** The ONE's size for a buffer that has none. Such a buffer always counts as empty. */
export const BOUNDLESS = 2 ** 31 - 1;

const NONE: readonly Copy[] = [];

/** A copy expires up to a minute early; the further second is for rounding. */
const safeTime = ({ createdAt, lifetime }: Copy): number => createdAt + lifetime - 61;

/** The copies that a host holds. Their order is that of a Java `HashMap`, and it settles all ties. */
export class MessageBuffer {
  private readonly copies = new JavaHashMap<Copy>();
  private readonly held = new MessageSet();
  /** How many copies are for the hosts whose addresses end in each byte. Empty until there has been one. */
  private destinations = new Int32Array(0);
  private used = 0;
  count = 0;
  /** No copy expires before this time. */
  private safeUntil = Infinity;

  constructor(readonly size: number) {}

  /** Below 0 after a new message that did not fit. */
  get free(): number {
    return this.size === BOUNDLESS ? BOUNDLESS : this.size - this.used;
  }

  list(): readonly Copy[] {
    return this.copies.values();
  }

  has(message: Message): boolean {
    return this.held.has(message);
  }

  /** False if it surely holds nothing for a host. */
  mayHoldFor({ address }: Host): boolean {
    return this.count > 0 && this.destinations[address & 255] > 0;
  }

  get(id: string): Copy | undefined {
    return this.copies.get(id);
  }

  /** Replaces a copy with the same id. */
  put(copy: Copy): void {
    if (this.held.has(copy)) this.tally(this.copies.get(copy.id)!, -1);
    this.tally(copy, 1);
    this.copies.set(copy.id, copy);
    this.held.add(copy);
    this.safeUntil = Math.min(this.safeUntil, safeTime(copy));
  }

  take(message: Message): Copy | undefined {
    if (!this.held.has(message)) return undefined;
    const copy = this.copies.delete(message.id)!;
    this.tally(copy, -1);
    this.held.delete(copy);
    return copy;
  }

  expired(now: number): readonly Copy[] {
    if (now < this.safeUntil) return NONE;
    this.safeUntil = this.list().reduce((time, copy) => Math.min(time, safeTime(copy)), Infinity);
    return this.list().filter((copy) => copy.minutesLeft(now) <= 0);
  }

  private tally({ size, to }: Copy, change: 1 | -1): void {
    if (this.destinations.length === 0) this.destinations = new Int32Array(256);
    this.count += change;
    this.used += change * size;
    this.destinations[to.address & 255] += change;
  }
}

export function earliestReceived(messages: readonly Message[]): Message | undefined {
  let earliest: Message | undefined;
  for (const message of messages) if (!earliest || message.receivedAt < earliest.receivedAt) earliest = message;
  return earliest;
}
