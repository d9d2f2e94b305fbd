/** Follows each copy from the moment that it enters a store until it leaves. */
import type { World } from '../replay/world.js';
import { withRoom } from '../util/grow.js';
import type { CopyCounts } from './model.js';
import type { Recording } from './playback/recording.js';

const [UNUSED, USED, REFUSED] = [0, 1, 2];

export class CopyLedger {
  readonly counts: CopyCounts = { held: 0, unused: 0, unusedAtEnd: 0, refused: 0, removed: 0, secondsHeld: 0 };
  private since = new Float64Array(0);
  private state = new Uint8Array(0);

  constructor(
    private readonly world: World,
    private readonly recording?: Recording,
  ) {}

  enter(copy: number): void {
    this.since = withRoom(this.since, copy);
    this.state = withRoom(this.state, copy);
    this.since[copy] = this.world.clock.now;
    this.state[copy] = UNUSED;
  }

  refuse(copy: number): void {
    this.state[copy] = REFUSED;
  }

  /** A node answers an Interest from its store. */
  use(node: number, item: number): void {
    const copy = this.world.stores.find(node, item);
    if (copy >= 0) this.state[copy] = USED;
  }

  leave(copy: number, time = this.world.clock.now): void {
    const { counts, state, since, world } = this;
    const isRefused = state[copy] === REFUSED;
    if (!isRefused) this.recording?.addCopy(since[copy], time, world.stores.nodeOf(copy), world.stores.itemOf(copy));
    if (time < world.config.period.measureFrom) return;
    if (isRefused) return void counts.refused++;
    counts.held++;
    if (state[copy] === UNUSED) counts.unused++;
    if (time === Infinity) return void (counts.unusedAtEnd += Number(state[copy] === UNUSED));
    counts.removed++;
    counts.secondsHeld += time - since[copy];
  }

  /** Counts the copies that are left at the end. */
  close(): void {
    const { stores, nodeCount } = this.world;
    for (let node = 0; node < nodeCount; node++) {
      for (let i = 0; i < stores.count(node); i++) this.leave(stores.copyAt(node, i), Infinity);
    }
  }
}
