/** Builders for the parts of a timeline that are kept node by node, from values that come in any order of nodes. */
import { ColumnBuilder, sharedColumn, sharedCopy, type Column, type ColumnType } from '../../timeline/column.js';
import type { Group, Nodes, SampleTracks } from '../../timeline/model.js';

/** A stable counting sort: row i goes to `place[i]`, and the rows with key k lie from index[k] to index[k + 1]. */
export function groupRows(keys: Uint32Array, keyCount: number): { index: Uint32Array; place: Uint32Array } {
  const index = sharedColumn(Uint32Array, keyCount + 1);
  for (let row = 0; row < keys.length; row++) index[keys[row] + 1]++;
  for (let key = 0; key < keyCount; key++) index[key + 1] += index[key];
  const next = index.slice();
  for (let row = 0; row < keys.length; row++) keys[row] = next[keys[row]]++;
  return { index, place: keys };
}

/** The builder's values, each in its place. The builder is spent. */
export function regrouped<T extends Column>(type: ColumnType<T>, builder: ColumnBuilder<T>, place: Uint32Array): T {
  const values: Column = builder.finish();
  const column: Column = sharedColumn(type, place.length);
  for (let row = 0; row < place.length; row++) column[place[row]] = values[row];
  return column as T;
}

/** Each node's points must come in time order. */
export class TracksBuilder {
  private readonly node = new ColumnBuilder(Uint32Array);
  private readonly time = new ColumnBuilder(Float64Array);
  private readonly x = new ColumnBuilder(Float64Array);
  private readonly y = new ColumnBuilder(Float64Array);
  private readonly place = new ColumnBuilder(Int32Array);

  get length(): number {
    return this.node.length;
  }

  add(node: number, time: number, x: number, y: number, place = -1): void {
    this.node.push(node);
    this.time.push(time);
    this.x.push(x);
    this.y.push(y);
    if (place < 0 && this.place.length === 0) return;
    while (this.place.length < this.node.length - 1) this.place.push(-1);
    this.place.push(place);
  }

  /** `roads` names the road of each place; several lanes share one. `renumber` gives each node its last number. */
  finish(nodeCount: number, roads: readonly string[] = [], renumber?: ArrayLike<number>): SampleTracks {
    const nodes = this.node.finish();
    if (renumber) nodes.forEach((node, row) => (nodes[row] = renumber[node]));
    const { index, place } = groupRows(nodes, nodeCount);
    const [time, x, y] = [this.time, this.x, this.y].map((column) => regrouped(Float64Array, column, place));
    if (this.place.length === 0) return { kind: 'samples', index, time, x, y };
    const numbers = new Map([...new Set(roads)].map((road, number) => [road, number]));
    const roadOf = roads.map((road) => numbers.get(road) ?? -1);
    const segment = regrouped(Int32Array, this.place, place);
    for (let row = 0; row < segment.length; row++) if (segment[row] >= 0) segment[row] = roadOf[segment[row]];
    return { kind: 'samples', index, time, x, y, segment, segmentIds: [...numbers.keys()] };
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
