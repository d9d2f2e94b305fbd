import { InputError, type Warn } from '../errors.js';
import { readTable } from '../io/table.js';
import { ColumnBuilder, sharedCopy } from '../timeline/column.js';
import type { HostNames } from '../timeline/hosts.js';
import type { Timeline } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import type { Requests } from './model.js';

export interface RequestLimits {
  readonly names: HostNames;
  readonly timeline: Timeline;
  /** `Content.count`, if it is set. */
  readonly items: number | undefined;
}

const COLUMNS = { time: [], node: ['host', 'requester'], content: ['item'] };
const MOST_ITEMS = 1e8;

/** Requests at one time keep the order of the file. */
function inTimeOrder(requests: Requests): Requests {
  const { time, node, item } = requests;
  let ordered = 1;
  while (ordered < time.length && time[ordered] >= time[ordered - 1]) ordered++;
  if (ordered === time.length) return requests;
  const order = Array.from(time.keys()).sort((a, b) => time[a] - time[b]);
  const sorted = (column: ArrayLike<number>): number[] => order.map((i) => column[i]);
  return {
    time: sharedCopy(Float64Array, sorted(time)),
    node: sharedCopy(Uint32Array, sorted(node)),
    item: sharedCopy(Uint32Array, sorted(item)),
  };
}

/** Says why a request cannot be made, if it cannot. A frozen graph lasts for as long as it is asked. */
function obstaclesIn({ start, end, nodes }: Timeline): (node: number, time: number) => string | undefined {
  const clock = "times are on the trace's own clock";
  const early = `before the trace begins at ${start} s; ${clock}`;
  const late = `after the trace ends at ${end} s; ${clock}`;
  return (node, time) => {
    if (time < start) return early;
    if (time > end && end > start) return late;
    return isPresent(nodes, node, time) ? undefined : 'from a node that is not in the trace at that time';
  };
}

/** Reads a table of `time,node,content`. Times are on the trace's clock. */
export async function readRequestFile(
  file: string,
  { names, timeline, items }: RequestLimits,
  warn: Warn,
): Promise<Requests> {
  const times = new ColumnBuilder(Float64Array);
  const nodes = new ColumnBuilder(Uint32Array);
  const contents = new ColumnBuilder(Uint32Array);
  const leftOut = new Map<string, number>();
  const obstacleTo = obstaclesIn(timeline);
  await readTable(
    file,
    { columns: COLUMNS, headerless: true },
    (row) => {
      const time = row.time('time');
      const node = names.find(row.text('node'));
      const item = row.number('content');
      if (node === undefined) throw row.fault(names.explainMissing(row.text('node')));
      if (!Number.isInteger(item) || item < 1 || item > (items ?? MOST_ITEMS)) {
        const limit = items === undefined ? MOST_ITEMS : `Content.count, ${items}`;
        throw row.fault(`content must be a whole number from 1 to ${limit}, not ${row.text('content')}`);
      }
      const obstacle = obstacleTo(node, time);
      if (obstacle) leftOut.set(obstacle, (leftOut.get(obstacle) ?? 0) + 1);
      else {
        times.push(time);
        nodes.push(node);
        contents.push(item);
      }
    },
    warn,
  );

  if (times.length === 0) {
    const cause = leftOut.size > 0 ? `all requests come ${[...leftOut.keys()].join(', or ')}` : 'it has no requests';
    throw new InputError(cause, { file });
  }
  for (const [obstacle, count] of leftOut) {
    warn(`${file}: left out ${count} ${count === 1 ? 'request that comes' : 'requests that come'} ${obstacle}`);
  }
  return inTimeOrder({ time: times.finish(), node: nodes.finish(), item: contents.finish() });
}
