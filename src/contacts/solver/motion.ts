/** The hosts' motion in closed form, and the box that holds each during a window. A point is a vector of x and y. */
import { Column } from './memory';

export function xOf(point: v128): f64 {
  return f64x2.extract_lane(point, 0);
}

export function yOf(point: v128): f64 {
  return f64x2.extract_lane(point, 1);
}

export function squareOf(vector: v128): f64 {
  const squares = f64x2.mul(vector, vector);
  return xOf(squares) + yOf(squares);
}

export function moved(point: v128, velocity: v128, steps: f64): v128 {
  return f64x2.add(point, f64x2.mul(velocity, f64x2.splat(steps)));
}

/** Uniform motion from the state `from` up to the next piece's, as ../pieces.ts lays it out. */
@unmanaged
export class Piece {
  x: f64;
  y: f64;
  vx: f64;
  vy: f64;
  from: i32;
  padding: i32;

  @inline
  get start(): v128 {
    return v128.load(changetype<usize>(this), offsetof<Piece>('x'));
  }

  @inline
  get velocity(): v128 {
    return v128.load(changetype<usize>(this), offsetof<Piece>('vx'));
  }

  /** The first state of the next piece. */
  @inline
  get until(): i32 {
    return this.ahead(1).from;
  }

  @inline
  ahead(count: i32): Piece {
    return changetype<Piece>(changetype<usize>(this) + usize(count) * offsetof<Piece>());
  }

  @inline
  placeAt(state: i32): v128 {
    return moved(this.start, this.velocity, state - this.from);
  }
}

@unmanaged
export class Host {
  /** The corners of its box. */
  low: v128;
  high: v128;
  /** The pieces that it is on when the window opens, and when it closes. */
  opening: Piece;
  closing: Piece;

  @inline
  static at(address: i32): Host {
    return changetype<Host>(hosts.addressOf(address * VECTORS_A_HOST));
  }
}

const VECTORS_A_HOST = 3;
let hosts = changetype<Column<v128>>(0);
let hostCount = 0;

export function makeHosts(count: i32): void {
  hostCount = count;
  hosts = Column.of<v128>(count * VECTORS_A_HOST);
}

/** Takes the pieces of a new block: where they are, and the number of each host's first. */
export function openBlock(pieces: Piece, firstPieces: Column<i32>): void {
  for (let address = 0; address < hostCount; address++) Host.at(address).closing = pieces.ahead(firstPieces[address]);
}

/** Bounds the states from `first` to `last`. A window opens at the state that closed the one before. */
export function boundWindow(first: i32, last: i32): void {
  for (let address = 0; address < hostCount; address++) {
    const host = Host.at(address);
    let piece = host.closing;
    let low = piece.placeAt(first);
    let high = low;
    host.opening = piece;
    while (piece.until <= last) {
      const end = piece.placeAt(piece.until - 1);
      piece = piece.ahead(1);
      low = f64x2.pmin(low, f64x2.pmin(end, piece.start));
      high = f64x2.pmax(high, f64x2.pmax(end, piece.start));
    }
    const end = piece.placeAt(last);
    host.low = f64x2.pmin(low, end);
    host.high = f64x2.pmax(high, end);
    host.closing = piece;
  }
}
