/** Reads `Request.file`: a table with the columns time, node, content and perhaps size, under any of their names. */
import { InputError, type Warn } from '../errors.js';
import { REQUEST_COLUMNS, REQUEST_EXTRAS } from '../io/columns/names.js';
import { filesUnder, singleFile } from '../io/files.js';
import { readTable, type TableRow } from '../io/table.js';
import type { TextSource } from '../io/text.js';
import { replayKeys as keys } from '../settings/keys/replay.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import type { Span } from '../settings/values.js';
import { ColumnBuilder, sharedCopy } from '../timeline/column.js';
import type { HostNames } from '../timeline/hosts.js';
import type { Timeline } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import { LoggedItems, type LoggedCatalogue } from './demand/logged-items.js';
import type { Requests } from './model.js';

export interface RequestLog {
  /** With `Request.fit`, the times are still the log's own, and the nodes are its users, numbered from 0. */
  readonly requests: Requests;
  readonly catalogue: LoggedCatalogue;
  /** The times at which `Request.span` cuts the log, at each end that it does cut. */
  readonly cut: { readonly from?: number; readonly until?: number };
}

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

/** `Request.span`: the requests from one share of the log's time up to, but not including, another. */
function partOf(
  all: Requests,
  { low: first, high: last }: Span,
  settings: Settings,
): Pick<RequestLog, 'requests' | 'cut'> {
  const { low, high } = settings.get(keys.span);
  if (low === high)
    throw settings.fault(keys.span.name, 'give where the part begins and where it ends, such as 0, 0.7');
  const from = low > 0 ? first + low * (last - first) : undefined;
  const until = high < 1 ? first + high * (last - first) : undefined;
  const firstAt = (moment: number): number => all.time.findLastIndex((time) => time < moment) + 1;
  const [begin, end] = [firstAt(from ?? -Infinity), firstAt(until ?? Infinity)];
  if (begin === end) throw settings.fault(keys.span.name, `no request of ${keys.file.name} is in that part`);
  const requests = {
    time: all.time.subarray(begin, end),
    node: all.node.subarray(begin, end),
    item: all.item.subarray(begin, end),
  };
  return { requests, cut: { from, until } };
}

const FIT = `${keys.fit.name} = true fits a log from elsewhere to the trace`;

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

/** In a folder or an archive, the log is the one file, or MovieLens' ratings. */
async function logIn(path: string): Promise<TextSource> {
  const files = (await filesUnder(path)) ?? [singleFile(path)];
  return (files.length === 1 ? files[0] : files.find(({ name }) => /(^|\/)ratings\.csv$/.test(name))) ?? { path };
}

export async function readRequestFile(
  file: string,
  { timeline, names, settings }: { timeline: Timeline; names: HostNames; settings: Settings },
  warn: Warn,
): Promise<RequestLog> {
  const times = new ColumnBuilder(Float64Array);
  const nodes = new ColumnBuilder(Uint32Array);
  const items = new LoggedItems(settings);
  const users = settings.get(keys.fit) ? new Map<string | number, number>() : undefined;
  const leftOut = new Map<string, number>();
  const lasts = { low: Infinity, high: -Infinity };
  const obstacleTo = obstaclesIn(timeline);

  const nodeOf = (row: TableRow): number => {
    const name = row.text('node');
    if (name === '') throw row.fault('the node is empty');
    const user = users && (/^\d{1,15}(\.0+)?$/.test(name) ? Number(name) : name);
    if (user !== undefined && !users?.has(user)) users?.set(user, users.size);
    const node = user === undefined ? names.find(name) : users?.get(user);
    if (node === undefined) throw row.fault(`${names.explainMissing(name)}; ${FIT}`);
    return node;
  };
  const readRow = (row: TableRow): void => {
    const [time, node] = [row.time('time'), nodeOf(row)];
    const item = items.codeOf(row);
    lasts.low = Math.min(lasts.low, time);
    lasts.high = Math.max(lasts.high, time);
    const obstacle = users ? undefined : obstacleTo(node, time);
    if (obstacle) return void leftOut.set(obstacle, (leftOut.get(obstacle) ?? 0) + 1);
    times.push(time);
    nodes.push(node);
    items.add(item, row);
  };
  const naming = { key: keys.columns.name, given: settings.find(keys.columns) };
  const dateOrder = settings.find(traceKeys.dateOrder);
  const shape = { columns: REQUEST_COLUMNS, optional: REQUEST_EXTRAS, headerless: true, naming, dateOrder };
  const columns = await readTable(await logIn(file), shape, readRow, warn);

  if (times.length === 0) {
    const cause =
      leftOut.size > 0 ? `all requests come ${[...leftOut.keys()].join(', or ')}; ${FIT}` : 'it has no requests';
    throw new InputError(cause, { file });
  }
  if (!naming.given && columns.hasGuessed)
    warn(`${file}: read ${columns.toString()}; ${naming.key} names them otherwise`);
  for (const [obstacle, count] of leftOut) {
    warn(`${file}: left out ${count} ${count === 1 ? 'request that comes' : 'requests that come'} ${obstacle}`);
  }
  const renumber = users !== undefined || settings.get(keys.shuffle);
  const { item, catalogue } = items.finish(renumber, (message) => warn(`${file}: ${message}`));
  const { requests, cut } = partOf(inTimeOrder({ time: times.finish(), node: nodes.finish(), item }), lasts, settings);
  return { requests: users ? { ...requests, users: [...users.keys()].map(String) } : requests, catalogue, cut };
}
