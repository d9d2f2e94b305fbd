import { InputError, type Warn } from '../errors.js';
import { readTable } from '../io/table.js';
import { ColumnBuilder, sharedCopy } from '../timeline/column.js';
import type { HostNames } from '../timeline/hosts.js';
import type { Requests } from './model.js';

export interface RequestLimits {
  readonly names: HostNames;
  /** When the trace begins. */
  readonly start: number;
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

/** Reads a table of `time,node,content`. Times are on the trace's clock. */
export async function readRequestFile(
  file: string,
  { names, start, items }: RequestLimits,
  warn: Warn,
): Promise<Requests> {
  const times = new ColumnBuilder(Float64Array);
  const nodes = new ColumnBuilder(Uint32Array);
  const contents = new ColumnBuilder(Uint32Array);
  let early = 0;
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
      if (time < start) early++;
      else {
        times.push(time);
        nodes.push(node);
        contents.push(item);
      }
    },
    warn,
  );

  const tooEarly = `before the trace begins at ${start} s; times are on the trace's own clock`;
  if (times.length === 0)
    throw new InputError(early > 0 ? `all requests come ${tooEarly}` : 'it has no requests', { file });
  if (early > 0) warn(`${file}: left out ${early} requests that come ${tooEarly}`);
  return inTimeOrder({ time: times.finish(), node: nodes.finish(), item: contents.finish() });
}
