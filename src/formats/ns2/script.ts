/** ns-2 movement: `$node_(i) set X_ v` and `$ns_ at t "$node_(i) setdest x y speed"`. The Tcl is parsed, never run. */
import { notANumber, parseDecimal, quoted } from '../../io/numbers.js';
import type { Row, RowVisitor } from '../../io/rows.js';
import { Spool } from '../../io/spool.js';
import type { IdBook } from '../common/ids.js';
import type { TraceInput } from '../common/input.js';
import { ExporterWatch } from './exporter.js';

/** A `setdest`; or, with a speed of NaN, a jump along the axes that are not NaN. */
export interface Order {
  readonly line: number;
  readonly time: number;
  readonly x: number;
  readonly y: number;
  readonly speed: number;
}

export interface NodeScript {
  x: number;
  y: number;
  readonly switches: { time: number; on: boolean }[];
}

const TIMED = /^\$ns_? at (\S+) (.*)$/;
const COMMAND =
  /^\\?\$node_?\((.+?)\) (?:set ([XYZ])_ (\S+)|setdest (\S+) (\S+) (\S+)|(start|stop|reset|random-motion 0))$/;
/** As SUMO's traceExporter.py writes an activity file. */
const ACTIVITY = /^\\?\$g\((.+?)\) (start|stop)$/;
const NOT_MOVEMENT = /^(\\?\$god_|set god_)/;

export class Script implements RowVisitor {
  /** By the nodes' numbers in the book. */
  readonly nodes: NodeScript[] = [];
  readonly exporter = new ExporterWatch();
  /** What our own closing comment says, if there is one. */
  span?: readonly [number, number];
  firstOrder = Infinity;
  private readonly orders = new Spool(6, 'key');

  constructor(
    private readonly input: TraceInput,
    private readonly book: IdBook,
  ) {}

  row(row: Row): void {
    // SUMO's own ids may hold a `#`.
    const line = row
      .words()
      .replace(/(;|(?<![^\s)])#).*/, '')
      .trim();
    const [, when, command = line] = TIMED.exec(line) ?? [];
    if (NOT_MOVEMENT.test(command)) return;
    const [, id, axis, value, x, y, speed] = COMMAND.exec(command) ?? [];
    const time = when === undefined ? undefined : this.timeOf(when);
    const switched = time === undefined || id !== undefined ? null : ACTIVITY.exec(command);
    if (switched) this.nodes[this.nodeOf(switched[1])].switches.push({ time: time ?? 0, on: switched[2] === 'start' });
    else if (id === undefined) {
      throw row.fault(`expected "set X_", "set Y_" or "setdest" for a node, not ${quoted(line)}`);
    } else if (axis === 'X' || axis === 'Y') {
      const place = this.number(value, axis);
      const node = this.nodeOf(id);
      if (time === undefined) this.nodes[node][axis === 'X' ? 'x' : 'y'] = place;
      else this.add(node, { line: row.line, time, x: NaN, y: NaN, speed: NaN, [axis.toLowerCase()]: place });
    } else if (speed !== undefined) {
      const [toX, toY, pace] = [this.number(x, 'x'), this.number(y, 'y'), this.number(speed, 'the speed')];
      if (pace < 0) throw row.fault('the speed is negative');
      this.add(this.nodeOf(id), { line: row.line, time: time ?? 0, x: toX, y: toY, speed: pace });
    }
  }

  /** The format cannot say that a node is absent, so our writer says it in comments. */
  remark(remark: string): void {
    const text = remark.replace(/\s+/g, ' ');
    const [, id, verb, when] = /^# node (\d+) (enters|leaves) at (\S+)$/.exec(text) ?? [];
    if (id !== undefined) {
      const time = this.timeOf(when);
      this.nodes[this.nodeOf(id)].switches.push({ time, on: verb === 'enters' });
    }
    const ends = /^# the trace runs from (\S+) to (\S+)$/.exec(text);
    if (ends) this.span = [this.timeOf(ends[1]), this.timeOf(ends[2])];
  }

  /** Gives each node's orders in time order, holding those of one node at a time. */
  eachNode(visit: (node: number, orders: readonly Order[]) => void): void {
    let [node, orders]: [number, Order[]] = [0, []];
    const visitUpTo = (next: number): void => {
      for (; node < next; node++, orders = [])
        visit(
          node,
          orders.sort((p, q) => p.time - q.time),
        );
    };
    this.orders.drain((values, at) => {
      visitUpTo(values[at]);
      orders.push({
        line: values[at + 1],
        time: values[at + 2],
        x: values[at + 3],
        y: values[at + 4],
        speed: values[at + 5],
      });
    });
    visitUpTo(this.nodes.length);
  }

  private add(node: number, order: Order): void {
    const at = this.orders.append();
    this.orders.values.set([node, order.line, order.time, order.x, order.y, order.speed], at);
    this.firstOrder = Math.min(this.firstOrder, order.time);
    this.exporter.see(node, this.nodes[node], order);
  }

  private nodeOf(text: string): number {
    if (text.startsWith('$')) throw this.input.badRow(`the node ${quoted(text)} is a variable, and Tcl is not run`);
    const id = /^\d{1,15}$/.test(text) ? String(Number(text)) : this.book.textOf(Buffer.from(text), (own) => own);
    const node = this.book.numberOf(id);
    this.nodes[node] ??= { x: NaN, y: NaN, switches: [] };
    return node;
  }

  private number(text: string, what: string): number {
    const value = parseDecimal(text);
    if (Number.isNaN(value)) throw this.input.badRow(notANumber(what, text));
    return value;
  }

  private timeOf(text: string): number {
    return this.input.checkTime(this.number(text, 'the time'));
  }
}
