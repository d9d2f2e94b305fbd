import { withRoom } from '../util/grow.js';
import type { Clock } from './graph.js';
import type { LiveRequest, Parcel, Pools } from './packets.js';

/** Keeps the Interests of floods while they are on a hop, in the order that they left. */
export interface Waves {
  /** Lands the next `count`, which are of the request in `slot`, or fewer if something else falls due. Returns how many. */
  landWave(slot: number, count: number): number;
  /** Sends the Interests that the nodes of a landing wave have yet to pass on, so that they keep their place in the order. */
  sendPending(): void;
}

/**
 * What is on a hop that takes `hopDelay`. It arrives in the order that it left, so a ring serves for a heap. An entry
 * is a packet or a wave: the Interests of one flood that left at one instant, with nothing else between them.
 */
export class Hops {
  nextTime = Infinity;
  waves: Waves | undefined = undefined;
  private times = new Float64Array(64);
  /** A packet's id, or for a wave the complement of its request's slot. */
  private ids = new Int32Array(64);
  private waveSizes = new Int32Array(64);
  private head = 0;
  private size = 0;

  constructor(
    readonly delay: number,
    private readonly clock: Clock,
    private readonly pools: Pools,
  ) {}

  /** Whether a hop that began now would end only once a request has expired. */
  wouldEndAfter({ expires }: LiveRequest): boolean {
    return this.clock.now + this.delay >= expires;
  }

  send(parcel: Parcel, to: number): void {
    parcel.to = to;
    this.append(parcel.id);
  }

  /** Notes that `count` Interests of the flood in `slot` have just left. */
  sendWave(slot: number, count: number): void {
    const last = (this.head + this.size - 1) & (this.ids.length - 1);
    const joinsLast = this.size > 0 && this.ids[last] === ~slot && this.times[last] === this.clock.now + this.delay;
    const at = joinsLast ? last : this.append(~slot);
    this.waveSizes[at] = joinsLast ? this.waveSizes[at] + count : count;
  }

  /** Moves the clock to the next arrival, and lands it. */
  landNext(endpoint: { arrive(parcel: Parcel): void }): void {
    const id = this.ids[this.head];
    this.clock.now = this.nextTime;
    if (id >= 0) {
      this.dropFirst();
      return endpoint.arrive(this.pools.parcels[id]);
    }
    const landed = this.waves!.landWave(~id, this.waveSizes[this.head]);
    this.waveSizes[this.head] -= landed;
    if (this.waveSizes[this.head] === 0) this.dropFirst();
  }

  private append(id: number): number {
    if (this.size === this.ids.length) this.enlarge();
    const at = (this.head + this.size++) & (this.ids.length - 1);
    this.ids[at] = id;
    this.times[at] = this.clock.now + this.delay;
    if (this.size === 1) this.nextTime = this.times[at];
    return at;
  }

  private dropFirst(): void {
    this.head = (this.head + 1) & (this.ids.length - 1);
    this.nextTime = --this.size > 0 ? this.times[this.head] : Infinity;
  }

  /** Doubles the ring, and moves the part that had wrapped round to follow the rest. */
  private enlarge(): void {
    this.times = withRoom(this.times, this.size).copyWithin(this.size, 0, this.head);
    this.waveSizes = withRoom(this.waveSizes, this.size).copyWithin(this.size, 0, this.head);
    this.ids = withRoom(this.ids, this.size).copyWithin(this.size, 0, this.head);
  }
}
