/** Tallies how nodes get from each of their samples to the next. Of a large trace, it follows only some of the nodes. */
import type { Frame } from '../../contacts/frame.js';
import type { SampleTracks } from '../../timeline/model.js';
import { withRoom } from '../../util/grow.js';

/** Faster than anything on a road, in metres a second. */
export const IMPLAUSIBLE_SPEED = 100;
/** Metres. A shorter move may be a receiver's noise. */
const NOISE = 20;
/** The cosine of a turn by 160°. */
const ABOUT_FACE = -0.94;
/** After this many samples, only every 64th node is followed, which keeps the cost below a hundredth. */
const CLOSELY_WATCHED = 20_000;
const STRIDE = 64;

/** Where a node's numbers are, from their start. */
const [STEP, FIRST, TIME, X, Y, DX, DY, GAP, ABSENT, CARRIED, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

export class Moves {
  /** Pairs of a node's samples with no absence between them; those in which it moves; those in which it jumps. */
  count = 0;
  moving = 0;
  jumps = 0;
  topSpeed = 0;
  /** Pairs of long moves in a row, and those in which the second goes back. */
  turns = 0;
  reversals = 0;
  /** The metres moved where the source gives a speed, and the metres that its speeds would make. */
  measured = 0;
  stated = 0;
  private nodes = new Float64Array(0);
  private steps = 0;
  private watched = 0;

  /** `maxGap` is the longest silence that a node stays present for. */
  constructor(private readonly maxGap = 0) {}

  static ofTracks({ index, time, x, y }: SampleTracks): Moves {
    const moves = new Moves();
    const each = Math.ceil(CLOSELY_WATCHED / (index.length - 1));
    for (let node = 0; node + 1 < index.length && node < CLOSELY_WATCHED; node++) {
      const end = Math.min(index[node + 1], index[node] + each + 1);
      for (let at = index[node]; at < end; at++) {
        // The formats that have no jumps get a move of a millisecond for one, which is no speed.
        const isJump = time[at] - time[at - 1] < 0.002;
        moves.add(node, (moves.steps += isJump ? 2 : 1), time[at], x[at], y[at], NaN);
      }
    }
    return moves;
  }

  step({ time, count, node, x, y, speed }: Frame): void {
    const step = ++this.steps;
    const followedBelow = this.watched < CLOSELY_WATCHED ? CLOSELY_WATCHED : 0;
    for (let i = 0; i < count; i++) {
      if (node[i] < followedBelow || node[i] % STRIDE === 0) this.add(node[i], step, time, x[i], y[i], speed[i]);
    }
    this.watched += count;
  }

  /**
   * Of the nodes that were seen more than once, the shares that spend most of the time between their first and their last
   * sample `absent`, and `carried` across a step that dwarfs the one before.
   */
  silences(): { absent: number; carried: number } {
    const { nodes } = this;
    let [seen, absent, carried] = [0, 0, 0];
    for (let at = 0; at + WIDTH <= nodes.length; at += WIDTH) {
      const span = nodes[at + TIME] - nodes[at + FIRST];
      if (span > 0) seen++;
      if (nodes[at + ABSENT] > 0.75 * span) absent++;
      if (nodes[at + CARRIED] > 0.75 * span) carried++;
    }
    return { absent: absent / seen, carried: carried / seen };
  }

  private add(node: number, step: number, time: number, x: number, y: number, speed: number): void {
    const at = WIDTH * (node < CLOSELY_WATCHED ? node : CLOSELY_WATCHED + node / STRIDE);
    const nodes = (this.nodes = withRoom(this.nodes, at + WIDTH));
    const gap = time - nodes[at + TIME];
    if (nodes[at + STEP] === 0) nodes[at + FIRST] = time;
    else if (gap > this.maxGap && nodes[at + STEP] < step - 1) nodes[at + ABSENT] += gap;
    else if (gap > 0) {
      if (gap > this.maxGap && gap > 100 * (nodes[at + GAP] || Infinity)) nodes[at + CARRIED] += gap;
      nodes[at + GAP] = gap;
      this.move(at, x - nodes[at + X], y - nodes[at + Y], gap, speed);
    }
    nodes[at + STEP] = step;
    nodes[at + TIME] = time;
    nodes[at + X] = x;
    nodes[at + Y] = y;
  }

  private move(at: number, dx: number, dy: number, seconds: number, statedSpeed: number): void {
    const { nodes } = this;
    const length = Math.sqrt(dx * dx + dy * dy);
    this.count++;
    if (length > 0) this.moving++;
    if (length > IMPLAUSIBLE_SPEED * seconds) this.jumps++;
    this.topSpeed = Math.max(this.topSpeed, length / seconds);
    if (statedSpeed > 0) {
      this.measured += length;
      this.stated += statedSpeed * seconds;
    }
    const isLong = length > NOISE;
    if (isLong && (nodes[at + DX] !== 0 || nodes[at + DY] !== 0)) {
      this.turns++;
      if (dx * nodes[at + DX] + dy * nodes[at + DY] < ABOUT_FACE * length) this.reversals++;
    }
    nodes[at + DX] = isLong ? dx / length : 0;
    nodes[at + DY] = isLong ? dy / length : 0;
  }
}
