import { withRoom } from '../../util/grow.js';
import { INTEREST, type PacketKind, type Parcel } from '../packets.js';

const NO_INTEGERS = new Int32Array(0);
const NO_FIELDS = new Float64Array(0);

// What is kept of each node: who gave it the Interest, and the turn and the hops of the Interest that it carries.
const NODE = 0;
const CAME_FROM = 1;
const INTEREST_TURN = 2;
const INTEREST_HOPS = 3;
const NODE_ROW = 4;

// And of the Data that it carries.
const TURN = 0;
const HOPS = 1;
const SERVER = 2;
const HOPS_ASKED = 3;
const WIRED_HOPS = 4;
const FROM_CACHE = 5;
const VERSION = 6;
const DATA_ROW = 7;

/**
 * How far one request's flood has spread: a row for each node that it has reached, with the packets carried there. A
 * flood has a packet at nearly every node, so they lie side by side here, and not in objects of their own.
 */
export class Spread {
  size = 0;
  private nodes = NO_INTEGERS;
  private data = NO_INTEGERS;
  private interestFields = NO_FIELDS;
  private dataFields = NO_FIELDS;
  /** A hash table from a node to 1 + its row, at most half full. */
  private cells = new Int32Array(8);

  nodeAt(row: number): number {
    return this.nodes[row * NODE_ROW + NODE];
  }

  /** Adds a node that has no row yet. */
  add(node: number): void {
    const at = this.size++ * NODE_ROW;
    if (at === this.nodes.length) this.nodes = withRoom(this.nodes, at);
    this.nodes[at + NODE] = node;
    this.nodes[at + CAME_FROM] = -1;
    if (2 * this.size <= this.cells.length) this.cells[this.cellOf(node)] = this.size;
    else this.enlarge();
  }

  clear(): void {
    const { cells } = this;
    const mask = cells.length - 1;
    for (let row = 0; row < this.size; row++) {
      for (let cell = this.nodeAt(row) & mask; cells[cell] !== 0; cell = (cell + 1) & mask) cells[cell] = 0;
    }
    this.size = 0;
  }

  noteArrival({ node, from }: Parcel): void {
    this.nodes[this.rowOf(node) * NODE_ROW + CAME_FROM] = from;
  }

  /** Who gave a node the Interest, or −1. */
  cameFrom(node: number): number {
    const row = this.rowOf(node);
    return row < 0 ? -1 : this.nodes[row * NODE_ROW + CAME_FROM];
  }

  /** Has a packet's node carry it. A node offers what it carries in the order of `turn`. */
  keep(parcel: Parcel, turn: number): void {
    const row = this.rowOf(parcel.node);
    if (parcel.kind === INTEREST) {
      this.nodes[row * NODE_ROW + INTEREST_TURN] = turn;
      this.nodes[row * NODE_ROW + INTEREST_HOPS] = parcel.hops;
      if (parcel.fields.length > 0) this.interestFields = withFields(this.interestFields, row, parcel.fields);
      return;
    }
    const at = row * DATA_ROW;
    const data = (this.data = withRoom(this.data, at + DATA_ROW));
    data[at + TURN] = turn;
    data[at + HOPS] = parcel.hops;
    data[at + SERVER] = parcel.server;
    data[at + HOPS_ASKED] = parcel.interestHops;
    data[at + WIRED_HOPS] = parcel.wiredHops;
    data[at + FROM_CACHE] = Number(parcel.fromCache);
    data[at + VERSION] = parcel.version;
    if (parcel.fields.length > 0) this.dataFields = withFields(this.dataFields, row, parcel.fields);
  }

  turnOf(node: number, kind: PacketKind): number {
    const row = this.rowOf(node);
    return kind === INTEREST ? this.nodes[row * NODE_ROW + INTEREST_TURN] : this.data[row * DATA_ROW + TURN];
  }

  /** Makes a new packet a copy of the one of its kind that its node carries. */
  restore(parcel: Parcel): void {
    const { data } = this;
    const { fields, kind } = parcel;
    const row = this.rowOf(parcel.node);
    const kept = kind === INTEREST ? this.interestFields : this.dataFields;
    for (let i = 0; i < fields.length; i++) fields[i] = kept[row * fields.length + i];
    if (kind === INTEREST) {
      parcel.hops = this.nodes[row * NODE_ROW + INTEREST_HOPS];
      return;
    }
    const at = row * DATA_ROW;
    parcel.hops = data[at + HOPS];
    parcel.server = data[at + SERVER];
    parcel.interestHops = data[at + HOPS_ASKED];
    parcel.wiredHops = data[at + WIRED_HOPS];
    parcel.fromCache = data[at + FROM_CACHE] === 1;
    parcel.version = data[at + VERSION];
  }

  private rowOf(node: number): number {
    return this.cells[this.cellOf(node)] - 1;
  }

  /** The node's cell, or the empty one where it would go. */
  private cellOf(node: number): number {
    const { cells } = this;
    const mask = cells.length - 1;
    let cell = node & mask;
    while (cells[cell] !== 0 && this.nodeAt(cells[cell] - 1) !== node) cell = (cell + 1) & mask;
    return cell;
  }

  private enlarge(): void {
    this.cells = new Int32Array(2 * this.cells.length);
    for (let row = 0; row < this.size; row++) this.cells[this.cellOf(this.nodeAt(row))] = row + 1;
  }
}

function withFields(kept: typeof NO_FIELDS, row: number, fields: Float64Array): typeof NO_FIELDS {
  const at = row * fields.length;
  const roomy = withRoom(kept, at + fields.length);
  for (let i = 0; i < fields.length; i++) roomy[at + i] = fields[i];
  return roomy;
}
