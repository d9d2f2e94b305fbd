/** Builders for the parts of a timeline that are kept node by node, from values that come in any order of nodes. */
import { Spool } from '../../io/spool.js';
import { ColumnBuilder, sharedColumn, sharedCopy, type Column, type ColumnType } from '../../timeline/column.js';
import type { Group, Nodes, SampleTracks } from '../../timeline/model.js';
import { withRoom } from '../../util/grow.js';

/** A stable counting sort: row i goes to `place[i]`, and the rows with key k lie from index[k] to index[k + 1]. */
function groupRows(keys: Uint32Array, keyCount: number): { index: Uint32Array; place: Uint32Array } {
  const index = sharedColumn(Uint32Array, keyCount + 1);
  for (let row = 0; row < keys.length; row++) index[keys[row] + 1]++;
  for (let key = 0; key < keyCount; key++) index[key + 1] += index[key];
  const next = index.slice();
  for (let row = 0; row < keys.length; row++) keys[row] = next[keys[row]]++;
  return { index, place: keys };
}

/** The builder's values, each in its place. The builder is spent. */
function regrouped<T extends Column>(type: ColumnType<T>, builder: ColumnBuilder<T>, place: Uint32Array): T {
  const values: Column = builder.finish();
  const column: Column = sharedColumn(type, place.length);
  for (let row = 0; row < place.length; row++) column[place[row]] = values[row];
  return column as T;
}

/** Each node's points must come in time order. They wait in a spool, so that only the finished tracks take memory. */
export class TracksBuilder {
  private readonly points = new Spool(5, 'arrival');
  private counts = new Uint32Array(16);
  private hasPlaces = false;

  get length(): number {
    return this.points.length;
  }

  add(node: number, time: number, x: number, y: number, place = -1): void {
    const at = this.points.append();
    const { values } = this.points;
    values[at] = node;
    values[at + 1] = time;
    values[at + 2] = x;
    values[at + 3] = y;
    values[at + 4] = place;
    if (node >= this.counts.length) this.counts = withRoom(this.counts, node);
    this.counts[node]++;
    if (place >= 0) this.hasPlaces = true;
  }

  /** `roads` names the road of each place; several lanes share one. `renumber` gives each node its last number. */
  finish(nodeCount: number, roads: readonly string[] = [], renumber?: ArrayLike<number>): SampleTracks {
    const index = sharedColumn(Uint32Array, nodeCount + 1);
    this.counts.forEach((count, node) => count > 0 && (index[(renumber?.[node] ?? node) + 1] = count));
    for (let node = 0; node < nodeCount; node++) index[node + 1] += index[node];
    const next = this.counts.map((_, node) => index[renumber?.[node] ?? node]);
    const [time, x, y] = [0, 1, 2].map(() => sharedColumn(Float64Array, this.length));
    const segment = this.hasPlaces ? sharedColumn(Int32Array, this.length) : undefined;
    const numbers = new Map([...new Set(roads)].map((road, number) => [road, number]));
    const roadOf = roads.map((road) => numbers.get(road) ?? -1);
    this.points.drain((values, at) => {
      const row = next[values[at]]++;
      time[row] = values[at + 1];
      x[row] = values[at + 2];
      y[row] = values[at + 3];
      if (segment) segment[row] = values[at + 4] < 0 ? -1 : roadOf[values[at + 4]];
    });
    return { kind: 'samples', index, time, x, y, ...(segment && { segment, segmentIds: [...numbers.keys()] }) };
  }
}

/** Each node's comings and goings must come in time order. */
export class PresenceBuilder {
  private readonly node = new ColumnBuilder(Uint32Array);
  private readonly from = new ColumnBuilder(Float64Array);
  private readonly until = new ColumnBuilder(Float64Array);
  private readonly open = new Map<number, number>();

  /** Does nothing if the node is present already. */
  enter(node: number, time: number): void {
    if (this.open.has(node)) return;
    this.open.set(node, this.node.length);
    this.node.push(node);
    this.from.push(time);
    this.until.push(Infinity);
  }

  leave(node: number, time: number): void {
    const stay = this.open.get(node);
    if (stay !== undefined) this.until.set(stay, time);
    this.open.delete(node);
  }

  finish(ids: readonly string[], groups: readonly Group[], group: ArrayLike<number>): Nodes {
    const { index, place } = groupRows(this.node.finish(), ids.length);
    return {
      ids,
      groups,
      group: sharedCopy(Uint32Array, group),
      presenceIndex: index,
      presentFrom: regrouped(Float64Array, this.from, place),
      presentUntil: regrouped(Float64Array, this.until, place),
    };
  }
}
