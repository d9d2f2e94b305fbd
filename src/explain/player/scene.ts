/** Who is where, and what is up, at any tick. */
import { firstAbove } from '../../util/search.js';
import type { Spans, Tracks } from '../playback/model.js';

/** The spans that cover a tick. Moving forward costs only what changes. */
export class Sweep {
  private readonly active: number[] = [];
  private next = 0;
  private time = -Infinity;

  /** With `other`, it sees only the spans of that item. */
  constructor(
    readonly spans: Spans,
    readonly other?: number,
  ) {}

  at(time: number): readonly number[] {
    const { active } = this;
    const { start, length, other } = this.spans;
    if (time < this.time) active.length = this.next = 0;
    this.time = time;
    let kept = 0;
    for (const span of active) if (start[span] + length[span] > time) active[kept++] = span;
    active.length = kept;
    for (; this.next < start.length && start[this.next] <= time; this.next++) {
      const isWanted = this.other === undefined || other[this.next] === this.other;
      if (isWanted && start[this.next] + length[this.next] > time) active.push(this.next);
    }
    return active;
  }

  nodesAt(time: number): number[] {
    return this.at(time).map((span) => this.spans.node[span]);
  }
}

export type Point = readonly [x: number, y: number];

export class Places {
  /** By node, as of the last `moveTo`; NaN for one that is absent. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly present: number[] = [];

  constructor(
    private readonly tracks: Tracks,
    nodeCount: number,
  ) {
    this.x = new Float64Array(nodeCount);
    this.y = new Float64Array(nodeCount);
  }

  moveTo(time: number): void {
    const { index, node, time: times, x, y } = this.tracks;
    this.x.fill(NaN);
    this.present.length = 0;
    for (let line = 0; line < node.length; line++) {
      if (times[index[line]] > time || times[index[line + 1] - 1] < time) continue;
      if (Number.isNaN(this.x[node[line]])) this.present.push(node[line]);
      const at = this.pointAt(line, time);
      this.x[node[line]] = between(x, at);
      this.y[node[line]] = between(y, at);
    }
  }

  /** Where a node is, or else where it was last or will first be seen. */
  of(node: number, time: number): Point | undefined {
    const { index, node: owners, time: times, x, y } = this.tracks;
    let line = firstAbove(owners, node) - 1;
    if (owners[line] !== node) return undefined;
    while (owners[line - 1] === node && times[index[line]] > time) line--;
    const at = this.pointAt(line, time);
    return [between(x, at), between(y, at)];
  }

  /** The index of a line's point, with the fraction of the way to the next. */
  private pointAt(line: number, time: number): number {
    const { index, time: times } = this.tracks;
    const next = firstAbove(times, time, index[line], index[line + 1]);
    if (next === index[line]) return next;
    return next === index[line + 1] ? next - 1 : next - (times[next] - time) / (times[next] - times[next - 1]);
  }
}

function between(values: Int32Array, at: number): number {
  const whole = Math.floor(at);
  return at === whole ? values[at] : values[whole] + (at - whole) * (values[whole + 1] - values[whole]);
}
