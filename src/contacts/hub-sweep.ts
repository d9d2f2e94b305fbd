import { lowestBit } from '../util/bits.js';
import { BOX } from './pieces.js';

const { minX: MIN_X, maxX: MAX_X, minY: MIN_Y, maxY: MAX_Y, size: BOX_SIZE } = BOX;
/** Each axis is cut into this many strips. */
const STRIPS = 128;
/** One for each bit of a word. */
const HUBS_AT_ONCE = 32;

/** Along one axis, the hubs that may be within reach of an interval, as bits. */
class Axis {
  /** For each strip, the hubs whose reach starts no later, and those whose reach ends no earlier. */
  private readonly started = new Int32Array(STRIPS);
  private readonly unended = new Int32Array(STRIPS);
  private origin = 0;
  private scale = 0;

  constructor(
    private readonly boxes: Float64Array,
    private readonly min: number,
    private readonly max: number,
  ) {}

  /** Returns the length that the hubs and their reach cover. */
  lay(hubs: Int32Array, reach: number): number {
    const { boxes, min, max, started, unended } = this;
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < hubs.length; i++) {
      low = Math.min(low, boxes[hubs[i] * BOX_SIZE + min]);
      high = Math.max(high, boxes[hubs[i] * BOX_SIZE + max]);
    }
    const length = high - low + 2 * reach;
    // The outermost strips are for what lies beyond every hub.
    this.scale = (STRIPS - 3) / length;
    this.origin = low - reach - 1.5 / this.scale;
    started.fill(0);
    unended.fill(0);
    for (let i = 0; i < hubs.length; i++) {
      started[this.stripOf(boxes[hubs[i] * BOX_SIZE + min] - reach)] |= 1 << i;
      unended[this.stripOf(boxes[hubs[i] * BOX_SIZE + max] + reach)] |= 1 << i;
    }
    for (let strip = 1; strip < STRIPS; strip++) {
      started[strip] |= started[strip - 1];
      unended[STRIPS - 1 - strip] |= unended[STRIPS - strip];
    }
    return length;
  }

  hubsNear(host: number): number {
    const { boxes, min, max } = this;
    const box = host * BOX_SIZE;
    return this.started[this.stripOf(boxes[box + max])] & this.unended[this.stripOf(boxes[box + min])];
  }

  private stripOf(metres: number): number {
    const strip = (metres - this.origin) * this.scale;
    return strip > 0 ? (strip < STRIPS ? strip | 0 : STRIPS - 1) : 0;
  }
}

/** Finds the pairs of a hub and another host whose boxes come within reach, with no thought for the other pairs. */
export class HubSweep {
  /** The side of the square that held the hubs and their reach, the last time. */
  extent = 0;
  /** The hubs come first. */
  private readonly hosts: Int32Array;
  private readonly batches: Int32Array[] = [];
  private readonly alongX: Axis;
  private readonly alongY: Axis;

  constructor(hosts: readonly number[], isHub: Uint8Array, boxes: Float64Array) {
    const hubs = hosts.filter((host) => isHub[host]);
    this.hosts = Int32Array.from([...hubs, ...hosts.filter((host) => !isHub[host])]);
    for (let first = 0; first < hubs.length; first += HUBS_AT_ONCE) {
      this.batches.push(Int32Array.from(hubs.slice(first, first + HUBS_AT_ONCE)));
    }
    this.alongX = new Axis(boxes, MIN_X, MAX_X);
    this.alongY = new Axis(boxes, MIN_Y, MAX_Y);
  }

  /** May also visit a pair that is out of reach by a strip. */
  forEachPair(reach: number, visitor: { visit(a: number, b: number): void }): void {
    const { hosts, batches, alongX, alongY } = this;
    this.extent = 0;
    for (let batch = 0; batch < batches.length; batch++) {
      const hubs = batches[batch];
      const first = batch * HUBS_AT_ONCE;
      this.extent = Math.max(this.extent, alongX.lay(hubs, reach), alongY.lay(hubs, reach));
      for (let i = first + 1; i < hosts.length; i++) {
        let near = alongX.hubsNear(hosts[i]) & alongY.hubsNear(hosts[i]);
        // A pair of hubs is visited from the later one.
        if (i - first < HUBS_AT_ONCE) near &= ~(-1 << (i - first));
        for (; near !== 0; near &= near - 1) visitor.visit(hosts[i], hubs[lowestBit(near)]);
      }
    }
  }
}
