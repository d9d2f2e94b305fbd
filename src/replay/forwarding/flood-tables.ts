import { withRoom } from '../../util/grow.js';
import type { LiveRequest, PacketKind, Parcel } from '../packets.js';
import type { World } from '../world.js';
import { CARRIES_DATA, Marks, REACHED } from './marks.js';
import { Spread } from './spread.js';

/** The dense tables have room for every node, so they are for traces of up to so many. */
export const DENSE_NODES = 2048;
/** The rows that dense spreads may have in all. Requests beyond that get sparse ones. */
const DENSE_ROWS = 2 ** 20;
/** More than there can be live requests, so that a turn and a slot fit in one number. */
const SLOTS = 2 ** 22;

/** Sorts the first `count` values. They are mostly very few, for which the built-in sort takes long to set out. */
function sortFirst(values: Float64Array, count: number): void {
  if (count > 16) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** What the live floods have left at the nodes: the marks of all requests, and the spread of each. */
export class FloodTables {
  readonly marks: Marks;
  /** By slot. */
  readonly spreads: Spread[] = [];
  /** What a packet's fields start as. The schemes declare them late, so they are taken from the first Interest. */
  initialFields = new Float64Array(0);
  /** How many packets each node has taken to carry. */
  private readonly turns: Int32Array;
  private inTurn = new Float64Array(0);

  constructor(private readonly world: World) {
    this.marks = new Marks(world.nodeCount, world.nodeCount <= DENSE_NODES);
    this.turns = new Int32Array(world.nodeCount);
  }

  /** Begins the flood of a new Interest. */
  open({ node, request, fields }: Parcel): void {
    if (this.spreads.length === 0) this.initialFields = fields.slice();
    this.marks.makeRoomFor(request.slot);
    while (this.spreads.length <= request.slot) this.addSpread();
    this.reach(node, request.slot);
  }

  close(slot: number): void {
    const spread = this.spreads[slot];
    this.marks.forget(spread.reached, spread.size, slot);
    spread.clear();
  }

  /** Notes that a packet of the request is at `node`, or sure to get there. */
  reach(node: number, slot: number): void {
    if (this.marks.has(node, slot, REACHED)) return;
    this.marks.reach(node, slot);
    this.spreads[slot].add(node);
  }

  /** A node offers what it carries in the order of these numbers. */
  nextTurn(node: number): number {
    return this.turns[node]++;
  }

  carryData(data: Parcel): void {
    this.marks.set(data.node, data.request.slot, CARRIES_DATA);
    this.spreads[data.request.slot].keepData(data, this.nextTurn(data.node));
  }

  /** A copy of what a node carries. */
  copyOf(kind: PacketKind, request: LiveRequest, node: number): Parcel {
    const { pools, requests } = this.world;
    const parcel = pools.create(kind, request, node, requests.item[request.serial]);
    parcel.requester = request.requester;
    this.spreads[request.slot].restore(parcel);
    return parcel;
  }

  /** Puts the first `count` slots of `marks.listed` in the order that their packets came to a node. */
  sortListed(count: number, kind: PacketKind, node: number): void {
    if (count < 2) return;
    const { listed } = this.marks;
    const inTurn = (this.inTurn = withRoom(this.inTurn, count));
    for (let i = 0; i < count; i++) inTurn[i] = this.spreads[listed[i]].turnOf(node, kind) * SLOTS + listed[i];
    sortFirst(inTurn, count);
    for (let i = 0; i < count; i++) listed[i] = inTurn[i] & (SLOTS - 1);
  }

  private addSpread(): void {
    const { nodeCount } = this.world;
    const isDense = nodeCount <= DENSE_NODES && this.spreads.length * nodeCount < DENSE_ROWS;
    this.spreads.push(new Spread(isDense ? nodeCount : 0, this.initialFields));
  }
}
