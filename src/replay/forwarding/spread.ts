import { withRoom } from '../../util/grow.js';
import { INTEREST, type PacketKind, type Parcel } from '../packets.js';

const NO_INTEGERS = new Int32Array(0);
const NO_FIELDS = new Float64Array(0);

// What is kept of each node: 1 + who gave it the Interest, and the turn and the hops of the Interest that it carries.
const CAME_FROM = 0;
const INTEREST_TURN = 1;
const INTEREST_HOPS = 2;
/** 1 if a scheme has written in that Interest. Few do, so the fields of the others are not kept. */
const HAS_FIELDS = 3;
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
 * flood has a packet at nearly every node, so they lie side by side here, and not in objects of their own. In the dense
 * form a node's row is its number; in the sparse form, rows are given out as nodes are reached.
 */
export class Spread {
  size = 0;
  /** The first `size` are the nodes reached. */
  reached = NO_INTEGERS;
  private readonly isDense: boolean;
  private nodes = NO_INTEGERS;
  private data = NO_INTEGERS;
  private interestFields = NO_FIELDS;
  private dataFields = NO_FIELDS;
  /** For the sparse form, a hash table from a node to 1 + its row, at most half full. */
  private cells = NO_INTEGERS;

  /** `denseRows` is the number of nodes for the dense form, and 0 for the sparse one. */
  constructor(
    denseRows: number,
    private readonly initialFields: Float64Array,
  ) {
    this.isDense = denseRows > 0;
    if (this.isDense) {
      this.reached = new Int32Array(denseRows);
      this.nodes = new Int32Array(denseRows * NODE_ROW);
    } else this.cells = new Int32Array(8);
  }

  /** Adds a node that has not been reached yet. */
  add(node: number): void {
    if (this.isDense) this.reached[this.size++] = node;
    else this.addRow(node);
  }

  clear(): void {
    if (this.isDense) this.nodes.fill(0);
    else this.clearRows();
    this.size = 0;
  }

  /** Notes who has given a node the Interest, and returns the hops that it has made. */
  noteArrival(node: number, from: number): number {
    this.nodes[this.rowOf(node) * NODE_ROW + CAME_FROM] = from + 1;
    return this.nodes[this.rowOf(from) * NODE_ROW + INTEREST_HOPS] + 1;
  }

  /** Who gave a node the Interest, or −1. */
  cameFrom(node: number): number {
    const row = this.rowOf(node);
    return row < 0 ? -1 : this.nodes[row * NODE_ROW + CAME_FROM] - 1;
  }

  /** Has a node carry an Interest with these hops and fields. */
  keepInterest(node: number, hops: number, fields: Float64Array, turn: number): void {
    const row = this.rowOf(node);
    this.nodes[row * NODE_ROW + INTEREST_TURN] = turn;
    this.nodes[row * NODE_ROW + INTEREST_HOPS] = hops;
    const hasFields = fields !== this.initialFields && differ(fields, this.initialFields);
    this.nodes[row * NODE_ROW + HAS_FIELDS] = hasFields ? 1 : 0;
    if (hasFields) this.interestFields = this.withFields(this.interestFields, row, fields);
  }

  /** Fills in the fields of the Interest that a node carries. */
  restoreFields(node: number, fields: Float64Array): void {
    const row = this.rowOf(node);
    const hasFields = this.nodes[row * NODE_ROW + HAS_FIELDS] === 1;
    const kept = hasFields ? this.interestFields : this.initialFields;
    const at = hasFields ? row * fields.length : 0;
    for (let i = 0; i < fields.length; i++) fields[i] = kept[at + i];
  }

  keepData(parcel: Parcel, turn: number): void {
    const row = this.rowOf(parcel.node);
    const at = row * DATA_ROW;
    if (at + DATA_ROW > this.data.length) this.data = this.withRoomFor(this.data, DATA_ROW);
    const { data } = this;
    data[at + TURN] = turn;
    data[at + HOPS] = parcel.hops;
    data[at + SERVER] = parcel.server;
    data[at + HOPS_ASKED] = parcel.interestHops;
    data[at + WIRED_HOPS] = parcel.wiredHops;
    data[at + FROM_CACHE] = Number(parcel.fromCache);
    data[at + VERSION] = parcel.version;
    if (parcel.fields.length > 0) this.dataFields = this.withFields(this.dataFields, row, parcel.fields);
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
    if (kind === INTEREST) {
      parcel.hops = this.nodes[row * NODE_ROW + INTEREST_HOPS];
      return this.restoreFields(parcel.node, fields);
    }
    for (let i = 0; i < fields.length; i++) fields[i] = this.dataFields[row * fields.length + i];
    const at = row * DATA_ROW;
    parcel.hops = data[at + HOPS];
    parcel.server = data[at + SERVER];
    parcel.interestHops = data[at + HOPS_ASKED];
    parcel.wiredHops = data[at + WIRED_HOPS];
    parcel.fromCache = data[at + FROM_CACHE] === 1;
    parcel.version = data[at + VERSION];
  }

  private rowOf(node: number): number {
    return this.isDense ? node : this.cells[this.cellOf(node)] - 1;
  }

  private addRow(node: number): void {
    const row = this.size++;
    if (row === this.reached.length) {
      this.reached = withRoom(this.reached, row);
      this.nodes = this.withRoomFor(this.nodes, NODE_ROW);
    }
    this.reached[row] = node;
    this.nodes[row * NODE_ROW + CAME_FROM] = 0;
    if (2 * this.size <= this.cells.length) this.cells[this.cellOf(node)] = this.size;
    else this.enlarge();
  }

  private clearRows(): void {
    const { cells } = this;
    const mask = cells.length - 1;
    for (let row = 0; row < this.size; row++) {
      for (let cell = this.reached[row] & mask; cells[cell] !== 0; cell = (cell + 1) & mask) cells[cell] = 0;
    }
  }

  /** The node's cell, or the empty one where it would go. */
  private cellOf(node: number): number {
    const { cells } = this;
    const mask = cells.length - 1;
    let cell = node & mask;
    while (cells[cell] !== 0 && this.reached[cells[cell] - 1] !== node) cell = (cell + 1) & mask;
    return cell;
  }

  private enlarge(): void {
    this.cells = new Int32Array(2 * this.cells.length);
    for (let row = 0; row < this.size; row++) this.cells[this.cellOf(this.reached[row])] = row + 1;
  }

  private withFields(kept: typeof NO_FIELDS, row: number, fields: Float64Array): typeof NO_FIELDS {
    const at = row * fields.length;
    const roomy = at + fields.length <= kept.length ? kept : this.withRoomFor(kept, fields.length);
    for (let i = 0; i < fields.length; i++) roomy[at + i] = fields[i];
    return roomy;
  }

  /** A longer copy of a table, with `width` cells for each row that there is room for. */
  private withRoomFor<T extends Int32Array | Float64Array>(table: T, width: number): T {
    return withRoom(table, this.reached.length * width - 1);
  }
}

function differ(fields: Float64Array, others: Float64Array): boolean {
  for (let i = 0; i < fields.length; i++) if (!Object.is(fields[i], others[i])) return true;
  return false;
}
