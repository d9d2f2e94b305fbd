/** The requests of one seed. They depend on nothing that a strategy does. */
import FlatQueue from 'flatqueue';
import type { Nodes } from '../timeline/model.js';
import { withRoom } from '../util/grow.js';
import { Random } from '../util/random.js';
import { firstAbove } from '../util/search.js';
import type { Generator, ReplayConfig, Requests } from './model.js';

/** The share of requests that ask for each item, indexed from 1. */
export function popularityOf({ workload, content }: ReplayConfig): Float64Array {
  const weights = new Float64Array(content.count + 1);
  if ('time' in workload) for (const item of workload.item) weights[item]++;
  else for (let item = 1; item <= content.count; item++) weights[item] = (item + workload.shift) ** -workload.zipf;
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Each host asks at its own pace, on a clock that runs only while it is present. */
function generate(
  nodes: Nodes,
  config: ReplayConfig,
  { interval }: Generator,
  hosts: Uint32Array,
  seed: number,
): Requests {
  const { trainingEnd, end } = config.period;
  const pace = new Random(seed, 'request times');
  const taste = new Random(seed, 'request items');
  const cumulative = popularityOf(config);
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

export function requestsOf(nodes: Nodes, config: ReplayConfig, requesters: Uint32Array, seed: number): Requests {
  const { workload } = config;
  return 'time' in workload ? workload : generate(nodes, config, workload, requesters, seed);
}
