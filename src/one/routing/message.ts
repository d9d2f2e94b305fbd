import type { Host, Message } from '../../plugin/router.js';
import { lowestBit } from '../../util/bits.js';
import { withRoom } from '../../util/grow.js';

/** What all copies of a message share. */
export interface Original extends Pick<Message, 'id' | 'serial' | 'from' | 'to' | 'size' | 'createdAt'> {
  /** Seconds; Infinity if it never expires. */
  readonly lifetime: number;
  /** The size of the answer that the destination makes; 0 for none. */
  readonly responseSize: number;
}

export type Properties = Readonly<Record<string, unknown>>;

export class Copy implements Message, Original {
  readonly serial: number;
  readonly to: Host;
  readonly hopCount: number;
  receivedAt: number;
  /** The message that this one answers. */
  request: Original | undefined;
  /** Stands in for Java's identity hash, by which the ONE breaks ties under the random queue. */
  lot = 0;
  /** Whether it is in its holder's buffer. */
  isHeld = false;

  constructor(
    private readonly original: Original,
    private readonly holder: Host,
    /** Never changed in place, so that copies can share it. */
    private properties: Properties | undefined,
    private readonly previous?: Copy,
  ) {
    this.serial = original.serial;
    this.to = original.to;
    this.receivedAt = original.createdAt;
    this.hopCount = previous ? previous.hopCount + 1 : 0;
    this.request = previous?.request;
  }

  get id(): string {
    return this.original.id;
  }

  get from(): Host {
    return this.original.from;
  }

  get size(): number {
    return this.original.size;
  }

  get createdAt(): number {
    return this.original.createdAt;
  }

  get lifetime(): number {
    return this.original.lifetime;
  }

  get responseSize(): number {
    return this.original.responseSize;
  }

  get isResponse(): boolean {
    return this.request !== undefined;
  }

  copyFor(receiver: Host): Copy {
    return new Copy(this.original, receiver, this.properties, this);
  }

  path(): Host[] {
    const hosts = [this.holder];
    for (let copy = this.previous; copy; copy = copy.previous) hosts.push(copy.holder);
    return hosts.reverse();
  }

  hasVisited(host: Host): boolean {
    for (let copy = this.previous; copy; copy = copy.previous) if (copy.holder === host) return true;
    return this.holder === host;
  }

  get<T>(name: string): T | undefined {
    return this.properties?.[name] as T | undefined;
  }

  set(name: string, value: unknown): void {
    this.properties = { ...this.properties, [name]: value };
  }

  /** Whole minutes, so a message is dead up to a minute before its time. */
  minutesLeft(now: number): number {
    return Math.trunc((this.lifetime - (now - this.createdAt)) / 60);
  }
}

/** A set of messages, with one bit for each id. */
export class MessageSet {
  private words = new Int32Array(0);

  has({ serial }: Message): boolean {
    return serial >>> 5 < this.words.length && (this.words[serial >>> 5] & (1 << serial)) !== 0;
  }

  add({ serial }: Message): void {
    this.words = withRoom(this.words, serial >>> 5);
    this.words[serial >>> 5] |= 1 << serial;
  }

  delete({ serial }: Message): void {
    if (serial >>> 5 < this.words.length) this.words[serial >>> 5] &= ~(1 << serial);
  }

  /** The serials of those that another set lacks. */
  without({ words: others }: MessageSet): number[] {
    const serials: number[] = [];
    for (let word = 0; word < this.words.length; word++) {
      let bits = this.words[word] & ~(word < others.length ? others[word] : 0);
      for (; bits !== 0; bits &= bits - 1) serials.push(32 * word + lowestBit(bits));
    }
    return serials;
  }
}
