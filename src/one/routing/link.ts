import type { Host, Link } from '../../plugin/router.js';
import type { Moment } from '../radio/traffic.js';
import type { Copy } from './message.js';

/** The ONE counts bytes in Java's `int`, which a larger number saturates. */
const MOST_BYTES = 2 ** 31 - 1;

/** A link, and the one transfer that it may carry. */
export class Connection<H extends Host = Host> implements Link {
  up = true;
  /** The sender's copy, and the receiver's, while a transfer lasts. */
  outgoing: Copy | undefined = undefined;
  incoming: Copy | undefined = undefined;
  private completedBytes = 0;
  /** At a constant rate, when the transfer is complete. */
  private doneAt = 0;
  /** At a varying rate, the bytes sent as of the last time that the rate was set. */
  private sent = 0;
  private ratedAt = 0;

  constructor(
    readonly maker: H,
    readonly makerSlot: number,
    readonly other: H,
    readonly otherSlot: number,
    public rate: number,
    readonly varies: boolean,
    private readonly moment: Moment,
  ) {}

  peerOf(host: Host): H {
    return host === this.maker ? this.other : this.maker;
  }

  slotOf(host: Host): number {
    return host === this.maker ? this.makerSlot : this.otherSlot;
  }

  get isReady(): boolean {
    return this.up && !this.outgoing;
  }

  /** Whole bytes, so a transfer is complete with less than one to go. */
  get bytesLeft(): number {
    if (!this.outgoing) return 0;
    const left = this.varies ? this.outgoing.size - this.sent : (this.doneAt - this.moment.time) * this.rate;
    return left >= 1 ? Math.min(Math.trunc(left), MOST_BYTES) : 0;
  }

  get bytesCarried(): number {
    return this.completedBytes + (this.outgoing ? this.outgoing.size - this.bytesLeft : 0);
  }

  /** A time no later than the first at which the transfer is complete or lost. */
  get endsFrom(): number {
    if (!this.up || this.bytesLeft === 0) return -Infinity;
    return this.varies ? Infinity : this.doneAt - 1 / this.rate - 1e-6;
  }

  begin(outgoing: Copy, incoming: Copy): void {
    this.outgoing = outgoing;
    this.incoming = incoming;
    this.doneAt = this.moment.time + outgoing.size / this.rate;
    this.sent = 0;
  }

  end(completed: boolean): void {
    if (completed) this.completedBytes += this.outgoing!.size;
    this.outgoing = this.incoming = undefined;
  }

  /** The new rate is taken to have held since the last one was set. */
  setRate(rate: number): void {
    this.rate = rate;
    this.sent = Math.min(Math.trunc(this.sent + rate * (this.moment.time - this.ratedAt)), MOST_BYTES);
    this.ratedAt = this.moment.time;
  }
}
