/** When hosts pass from one cell of a grid to another, found without stepping them wherever that is safe. */
import { POINT } from '../../contacts/course.js';
import type { Cruise, Walker } from '../../contacts/cruise.js';
import { withRoom } from '../../util/grow.js';

const { x: X, y: Y, along: ALONG, headingX: HEADING_X, headingY: HEADING_Y, size: SIZE } = POINT;

/** A crossing is five whole numbers. `NEXT` leads to another in the same slot of the calendar, or on the free list. */
const [STATE, PORT, ROW, COLUMN, NEXT, FIELDS] = [0, 1, 2, 3, 4, 5];
const SLOTS = 1 << 13;

export interface Filer {
  file(port: number, row: number, column: number): void;
}

/** The crossings that are planned, in a calendar with a slot for each state. It wraps around. */
export class CellCrossings {
  private values = new Int32Array(1024);
  /** 0 ends a list, so the first record goes unused. */
  private used = FIELDS;
  private free = 0;
  private readonly slots = new Int32Array(SLOTS);
  private readonly rows: Int32Array;
  private readonly columns: Int32Array;
  private passed = -1;

  /** Every port starts in the corner cell. */
  constructor(
    ports: number,
    private readonly lastState: number,
  ) {
    this.rows = new Int32Array(ports);
    this.columns = new Int32Array(ports);
  }

  /** Tells of the crossings up to a state that it has not told of yet. */
  passUntil(state: number, filer: Filer): void {
    const { values, slots } = this;
    while (this.passed < state) {
      const slot = ++this.passed & (SLOTS - 1);
      let at = slots[slot];
      for (slots[slot] = 0; at !== 0;) {
        const next = values[at + NEXT];
        if (values[at + STATE] === this.passed) {
          filer.file(values[at + PORT], values[at + ROW], values[at + COLUMN]);
          values[at + NEXT] = this.free;
          this.free = at;
        } else {
          values[at + NEXT] = slots[slot];
          slots[slot] = at;
        }
        at = next;
      }
    }
  }

  /** Notes where a port is in a state. Give each port's states in order. */
  note(port: number, state: number, row: number, column: number): void {
    if (row === this.rows[port] && column === this.columns[port]) return;
    const at = this.free || (this.used += FIELDS) - FIELDS;
    if (at + FIELDS > this.values.length) this.values = withRoom(this.values, at + FIELDS);
    const { values, slots } = this;
    this.free = values[at + NEXT];
    values[at + STATE] = state;
    values[at + PORT] = port;
    values[at + ROW] = this.rows[port] = row;
    values[at + COLUMN] = this.columns[port] = column;
    values[at + NEXT] = slots[state & (SLOTS - 1)];
    slots[state & (SLOTS - 1)] = at;
  }

  /** Looks at a cruise in its first and last state, and in every state between in which its cell may be new. */
  follow(port: number, cruise: Cruise, side: number): void {
    const { stride, lead, firstStep, end } = cruise;
    const { points } = cruise.course;
    const firstPoint = cruise.target * SIZE;
    const origin = points[firstPoint + ALONG] - lead;
    const doubt = 4 * cruise.slack + 1e-9;
    const steps = stride > 0 ? Math.min(cruise.steps, this.lastState + 1 - firstStep) : 1;
    const [perSide, perStride] = [1 / side, 1 / stride];
    let walker: Walker | undefined;
    for (let taken = 1, walked = 0, point = firstPoint; taken < steps;) {
      const along = origin + taken * stride;
      while (point + SIZE < points.length && points[point + ALONG] <= along) point += SIZE;
      const left = points[point + ALONG] - along;
      const leading = point === firstPoint && lead > 0;
      const headingX = leading ? (points[point + X] - cruise.x) / lead : points[point + HEADING_X];
      const headingY = leading ? (points[point + Y] - cruise.y) / lead : points[point + HEADING_Y];
      const x = points[point + X] - headingX * left;
      const y = points[point + Y] - headingY * left;
      const intoX = x - Math.floor(x * perSide) * side;
      const intoY = y - Math.floor(y * perSide) * side;
      const clearX = (intoX + intoX < side ? intoX : side - intoX) - doubt;
      const clearY = (intoY + intoY < side ? intoY : side - intoY) - doubt;
      const atTurn = left <= doubt || (point > firstPoint && along - points[point - SIZE + ALONG] <= doubt);

      // Far from the edges it does not matter where the course turns. Nearer, the leg's heading gives more room.
      let room = clearX < clearY ? clearX : clearY;
      // A coordinate that the leg does not change carries no rounding error, even on a street that follows an edge.
      if ((clearX <= 0 && (atTurn || headingX !== 0)) || (clearY <= 0 && (atTurn || headingY !== 0))) {
        for (walker ??= cruise.walker(); walked < taken; walked++) walker.step();
        this.note(port, firstStep + taken, (walker.y / side) | 0, (walker.x / side) | 0);
      } else {
        this.note(port, firstStep + taken, (y / side) | 0, (x / side) | 0);
        if (room < left && !atTurn) {
          room = Math.min(left - doubt, ahead(intoX, headingX, side, doubt), ahead(intoY, headingY, side, doubt));
        }
      }
      taken += room > stride ? Math.ceil(room * perStride) : 1;
    }
    this.note(port, firstStep + steps, (end.y / side) | 0, (end.x / side) | 0);
  }
}

/** Metres that can be covered along a heading before one coordinate comes within `doubt` of its cell's edge. */
function ahead(into: number, heading: number, side: number, doubt: number): number {
  return heading === 0 ? Infinity : heading > 0 ? (side - into - doubt) / heading : (doubt - into) / heading;
}
