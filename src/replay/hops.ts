import { withRoom } from '../util/grow.js';
import type { Clock } from './graph.js';
import type { Parcel, Pools } from './packets.js';

/** Packets on a hop that takes `hopDelay`. They arrive in the order that they left, so a ring serves for a heap. */
export class Hops {
  nextTime = Infinity;
  private times = new Float64Array(64);
  private ids = new Int32Array(64);
  private head = 0;
  private size = 0;

  constructor(
    readonly delay: number,
    private readonly clock: Clock,
    private readonly pools: Pools,
  ) {}

  send(parcel: Parcel, to: number): void {
    if (this.size === this.ids.length) this.enlarge();
    const at = (this.head + this.size++) & (this.ids.length - 1);
    parcel.to = to;
    this.ids[at] = parcel.id;
    this.times[at] = this.clock.now + this.delay;
    if (this.size === 1) this.nextTime = this.times[at];
  }

  /** Moves the clock to the next arrival, and returns its packet. */
  takeNext(): Parcel {
    const parcel = this.pools.parcels[this.ids[this.head]];
    this.clock.now = this.nextTime;
    this.head = (this.head + 1) & (this.ids.length - 1);
    this.nextTime = --this.size > 0 ? this.times[this.head] : Infinity;
    return parcel;
  }

  /** Doubles the ring, and moves the part that had wrapped round to follow the rest. */
  private enlarge(): void {
    this.times = withRoom(this.times, this.size).copyWithin(this.size, 0, this.head);
    this.ids = withRoom(this.ids, this.size).copyWithin(this.size, 0, this.head);
  }
}
