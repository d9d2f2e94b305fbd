/** Draws who asks when, and for which rank of popularity. */
import FlatQueue from 'flatqueue';
import type { Nodes } from '../../timeline/model.js';
import { withRoom } from '../../util/grow.js';
import { Random } from '../../util/random.js';
import { firstAbove } from '../../util/search.js';
import type { Generator, ReplayConfig, Requests } from '../model.js';

/** The share of requests that ask for each item of a file, or for each rank, indexed from 1. */
export function sharesOf({ workload, content }: ReplayConfig): Float64Array {
  const weights = new Float64Array(content.count + 1);
  if ('time' in workload) for (const item of workload.item) weights[item]++;
  else for (let rank = 1; rank <= content.count; rank++) weights[rank] = (rank + workload.shift) ** -workload.zipf;
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Each host asks at its own pace, on a clock that runs only while it is present. Each `item` is a rank. */
export function generate(
  nodes: Nodes,
  config: ReplayConfig,
  { interval }: Generator,
  hosts: Uint32Array,
  seed: number,
): Requests {
  const { trainingEnd, end } = config.period;
  const pace = new Random(seed, 'request times');
  const taste = new Random(seed, 'request items');
  const cumulative = sharesOf(config);
  for (let item = 1; item < cumulative.length; item++) cumulative[item] += cumulative[item - 1];

  const next = new FlatQueue<number>();
  const schedule = (host: number, from: number, wait: number): void => {
    const stays = nodes.presenceIndex[host + 1];
    for (let stay = firstAbove(nodes.presentUntil, from, nodes.presenceIndex[host], stays); stay < stays; stay++) {
      const due = Math.max(from, nodes.presentFrom[stay]) + wait;
      if (due >= end) return;
      if (due < nodes.presentUntil[stay]) return next.push(host, due);
      wait = due - nodes.presentUntil[stay];
    }
  };
  // A host starts part of the way through a gap, so that hosts do not ask in step.
  for (const host of hosts) schedule(host, trainingEnd, pace.next() * pace.between(interval.low, interval.high));

  let [time, node, item] = [new Float64Array(0), new Uint32Array(0), new Uint32Array(0)];
  let count = 0;
  for (; next.length > 0; count++) {
    if (count === time.length)
      [time, node, item] = [withRoom(time, count), withRoom(node, count), withRoom(item, count)];
    time[count] = next.peekValue()!;
    node[count] = next.pop()!;
    item[count] = firstAbove(cumulative, taste.next(), 1, config.content.count);
    schedule(node[count], time[count], pace.between(interval.low, interval.high));
  }
  return { time: time.subarray(0, count), node: node.subarray(0, count), item: item.subarray(0, count) };
}
