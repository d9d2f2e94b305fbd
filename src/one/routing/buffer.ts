import type { Host, Message } from '../../plugin/router.js';
import { remove } from '../../util/remove.js';
import { JavaHashMap } from '../java/hash-map.js';
import { MessageSet, type Copy } from './message.js';

/** The ONE's size for a buffer that has none. Such a buffer always counts as empty. */
export const BOUNDLESS = 2 ** 31 - 1;

const NONE: readonly Copy[] = [];
/** Destinations whose addresses are equal modulo this share a list. */
const SLOTS = 32;

/** A copy expires up to a minute early; the further second is for rounding. */
const safeTime = ({ createdAt, lifetime }: Copy): number => createdAt + lifetime - 61;

/**
 * The copies that a host holds. Their order is that of a Java `HashMap`, and it settles all ties. They are also kept by
 * destination and by age, so that a buffer of thousands is seldom gone through.
 */
export class MessageBuffer {
  count = 0;
  private readonly copies = new JavaHashMap<Copy>(({ id }) => id);
  private readonly held = new MessageSet();
  private byDestination: (Copy[] | undefined)[] = [];
  /** Oldest first, from `oldest` on. Those that have been taken out stay listed for a while. */
  private byAge: Copy[] = [];
  private oldest = 0;
  private used = 0;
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

  get(id: string): Copy | undefined {
    return this.copies.get(id);
  }

  /** In no order, all that it holds for a host, and maybe some for others. */
  perhapsFor({ address }: Host): readonly Copy[] {
    return (this.count > 0 && this.byDestination[address % SLOTS]) || NONE;
  }

  /** Compares two of its copies by their place in `list`. */
  compare(one: Message, other: Message): number {
    return this.copies.rankOf(one.id) - this.copies.rankOf(other.id);
  }

  /** The earliest received of those that `host` is not sending. */
  earliest(host: Host): Copy | undefined {
    const { byAge } = this;
    while (this.oldest < byAge.length && !byAge[this.oldest].isHeld) this.oldest++;
    let earliest: Copy | undefined;
    for (let at = this.oldest; at < byAge.length; at++) {
      const copy = byAge[at];
      if (earliest && copy.receivedAt > earliest.receivedAt) break;
      if (copy.isHeld && !host.isSending(copy) && (!earliest || this.compare(copy, earliest) < 0)) earliest = copy;
    }
    return earliest;
  }

  expired(now: number): readonly Copy[] {
    if (now < this.safeUntil) return NONE;
    this.safeUntil = this.list().reduce((time, copy) => Math.min(time, safeTime(copy)), Infinity);
    return this.list().filter((copy) => copy.minutesLeft(now) <= 0);
  }

  /** Takes a copy that has just been made or received. It replaces one with the same id. */
  put(copy: Copy): void {
    if (this.held.has(copy)) this.forget(this.copies.get(copy.id)!);
    if (this.byDestination.length === 0) this.byDestination = new Array<undefined>(SLOTS).fill(undefined);
    if (this.byAge.length > 2 * this.count + 16)
      [this.byAge, this.oldest] = [this.byAge.filter(({ isHeld }) => isHeld), 0];
    this.copies.set(copy.id, copy);
    this.held.add(copy);
    (this.byDestination[copy.to.address % SLOTS] ??= []).push(copy);
    this.byAge.push(copy);
    copy.isHeld = true;
    this.count++;
    this.used += copy.size;
    this.safeUntil = Math.min(this.safeUntil, safeTime(copy));
  }

  take(message: Message): Copy | undefined {
    if (!this.held.has(message)) return undefined;
    const copy = this.copies.delete(message.id)!;
    this.held.delete(copy);
    this.forget(copy);
    return copy;
  }

  private forget(copy: Copy): void {
    remove(this.byDestination[copy.to.address % SLOTS]!, copy);
    copy.isHeld = false;
    this.count--;
    this.used -= copy.size;
  }
}
