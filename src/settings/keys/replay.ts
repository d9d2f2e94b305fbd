/** Keys that decide the replay, and leave the timeline as it is. */
import type { Key } from '../key.js';
import {
  boolean,
  choice,
  columnNames,
  list,
  number,
  parseNumber,
  path,
  share,
  span,
  text,
  type ValueType,
} from '../values.js';

/** A store's size, outright or as a share of the catalogue. */
export type Capacity = { readonly bytes: number } | { readonly share: number };

const capacity: ValueType<Capacity> = {
  expects: 'a number of bytes, or a share of the catalogue from 0% to 100%',
  hint: (value) => number().hint?.(value) ?? '',
  parse(value) {
    const amount = parseNumber(value.replace(/%$/, ''));
    if (amount === undefined || amount < 0) return undefined;
    if (!value.endsWith('%')) return { bytes: amount };
    return amount <= 100 ? { share: amount / 100 } : undefined;
  },
};

const hosts: ValueType<string> = {
  expects: 'ids, ranges and groups (0, 3-9, bus), all, none, or a seeded draw (30% or random:50)',
  parse: (value) => value,
};

const seconds = number({ min: 0 });

export const replayKeys = {
  count: {
    name: 'Content.count',
    type: number({ min: 1, max: 1e8, whole: true }),
    automatic: '1000, or the highest item in Request.file',
    help: 'Items in the catalogue. They count from 1. Generated demand puts the most popular first, unless Request.shuffle or Request.drift is set.',
  },
  size: {
    name: 'Content.size',
    type: span({ min: 1 }),
    default: '100k',
    help: 'Bytes in an item. From a range, each item draws its own.',
  },
  publishers: {
    name: 'Content.publishers',
    type: number({ min: 1, whole: true }),
    help: 'For Request.follows: the items are dealt out in turn to this many publishers.',
  },
  lifetime: {
    name: 'Content.lifetime',
    type: number({ above: 0 }),
    automatic: 'for ever',
    help: 'Seconds after which new versions replace all items and every copy is dropped, counted from the end of training.',
  },
  origins: {
    name: 'Content.origins',
    type: hosts,
    automatic: 'the roadside units, or else 5%',
    help: 'The hosts that hold the catalogue. `per-component` picks the best-connected free node of each component, `cloud` puts the catalogue outside the trace, and with `none` only caches hold items.',
  },
  spread: {
    name: 'Content.spread',
    type: choice('all', 'divided'),
    default: 'all',
    help: 'Whether each origin holds all items, or they are dealt out in turn.',
  },
  gateways: {
    name: 'Cloud.gateways',
    type: hosts,
    automatic: 'the roadside units',
    help: 'The hosts that reach the cloud. One that misses fetches the item.',
  },
  cloudDelay: {
    name: 'Cloud.delay',
    type: seconds,
    default: '0.1',
    help: 'Seconds that a fetch from the cloud takes, beside size ÷ Cloud.rate.',
  },
  cloudRate: {
    name: 'Cloud.rate',
    type: number({ above: 0 }),
    automatic: 'no limit',
    help: 'Bytes a second for each fetch from the cloud.',
  },
  cloudCapacity: {
    name: 'Cloud.capacity',
    type: number({ above: 0 }),
    automatic: 'no limit',
    help: "Bytes a second on a gateway's backhaul, which its fetches share.",
  },
  peerDelay: {
    name: 'Cloud.peerDelay',
    type: seconds,
    help: "If set, a gateway that misses takes the item from another gateway's cache if it can, in this many seconds.",
  },
  cloudAfter: {
    name: 'Cloud.after',
    type: seconds,
    help: 'If set, a requester that has waited this many seconds fetches from the cloud itself.',
  },
  requesters: {
    name: 'Request.hosts',
    type: hosts,
    automatic: 'all but origins, roadside units and parked vehicles',
    help: 'The hosts that ask.',
  },
  interval: {
    name: 'Request.interval',
    type: span({ above: 0 }),
    automatic: 'for 500 to 10,000 requests in all',
    help: "Seconds between one host's requests. From a range, each gap is drawn evenly.",
  },
  zipf: {
    name: 'Request.zipf',
    type: number({ min: 0, max: 20 }),
    default: '0.8',
    help: 'The exponent of popularity.',
  },
  shift: {
    name: 'Request.shift',
    type: number({ min: 0, max: 1e9 }),
    default: '0',
    help: 'The q of Zipf-Mandelbrot popularity, (item + q)^-zipf.',
  },
  shuffle: {
    name: 'Request.shuffle',
    type: boolean,
    default: 'false',
    help: "Deal the ranks at random, or number a log's items anew, so that an item's number says nothing of its popularity.",
  },
  drift: {
    name: 'Request.drift',
    type: number({ above: 0 }),
    automatic: 'for ever',
    help: 'The mean seconds for which an item keeps its rank before it swaps with a random one.',
  },
  taste: {
    name: 'Request.taste',
    type: share,
    default: '0',
    help: "The share of requests that follow the ranking of the requester's own circle.",
  },
  tasteBy: {
    name: 'Request.tasteBy',
    type: text,
    default: 'node',
    help: 'Who shares a taste: `node`, `place`, or the name of a social attribute.',
  },
  placeSize: {
    name: 'Request.placeSize',
    type: number({ min: 1 }),
    automatic: 'the area nearest each roadside unit, or else 500',
    help: 'The side of a square place, in metres, for tastes by place.',
  },
  follows: {
    name: 'Request.follows',
    type: span({ min: 1, whole: true }),
    help: 'Each requester asks only for the items of this many publishers. From a range, each draws its own number.',
  },
  ttl: {
    name: 'Request.ttl',
    type: number({ above: 0 }),
    automatic: "the group's msgTtl, or else the time that a node takes to make 20 contacts",
    help: 'Seconds that a request lives.',
  },
  duration: {
    name: 'Request.duration',
    type: number({ above: 0 }),
    automatic: 'to the end of the trace; 3600 on a frozen graph',
    help: 'Seconds for which requests are generated.',
  },
  file: {
    name: 'Request.file',
    type: path,
    help: 'A table with the columns time, node, content and perhaps size, in place of generated requests.',
  },
  columns: {
    name: 'Request.columns',
    type: columnNames,
    automatic: 'the header, or time, node, content',
    help: 'Names the columns of Request.file, such as node, content, -, time.',
  },
  fit: {
    name: 'Request.fit',
    type: boolean,
    default: 'false',
    help: "Deal the users of Request.file to the requesters, and stretch its times over the trace's.",
  },
  span: {
    name: 'Request.span',
    type: span({ min: 0, max: 1 }),
    default: '0, 1',
    help: 'The part of Request.file to use, by share of its time. An item has the same number in every part.',
  },
  askOwnStore: {
    name: 'Request.askOwnStore',
    type: boolean,
    default: 'true',
    help: 'Whether a requester looks in its own store.',
  },
  storeOwn: {
    name: 'Cache.storeOwn',
    type: boolean,
    default: 'true',
    help: 'Whether a requester may store the Data that answers its own request.',
  },
  caches: { name: 'Cache.hosts', type: hosts, automatic: 'all but origins', help: 'The hosts that may cache.' },
  cacheSize: {
    name: 'Cache.size',
    type: capacity,
    automatic: "the group's bufferSize, or else 2%",
    help: 'The capacity of a store.',
  },
  groupCacheSize: { name: 'Group#.cacheSize', type: capacity, help: "A group's capacity, in place of Cache.size." },
  nodeRatio: {
    name: 'Cache.nodeRatio',
    type: share,
    default: '1',
    help: 'The share of the present Cache.hosts that has the caching role, under every scheme.',
  },
  formerCaches: {
    name: 'Cache.formerCaches',
    type: choice('emptied', 'serving'),
    default: 'emptied',
    help: 'Whether a node that loses the caching role is emptied, or goes on serving and so exceeds the budget.',
  },
  training: {
    name: 'Cache.training',
    type: seconds,
    automatic: 'a tenth of the trace; 0 with a Request.file that is not fitted',
    help: 'Seconds that schemes may learn from before the first request.',
  },
  warmup: {
    name: 'Cache.warmup',
    type: seconds,
    default: '0',
    help: 'Seconds of requests, after training, that are left out of the metrics.',
  },
  mode: {
    name: 'Forwarding.mode',
    type: choice('flood', 'flood-interest', 'shortest-path', 'nearest-copy', 'geographic'),
    default: 'flood',
    help: 'How Interests and Data travel.',
  },
  transfer: {
    name: 'Forwarding.transfer',
    type: choice('instant', 'whole', 'resume', 'shared'),
    automatic: 'whole for a ONE scenario or with Trace.rate or Trace.rates, or else instant',
    help: 'What it takes to move an item over a link.',
  },
  hopLimit: {
    name: 'Forwarding.hopLimit',
    type: number({ min: 1, whole: true }),
    automatic: 'no limit',
    help: 'The most hops that an Interest, or Data, may take.',
  },
  hopDelay: {
    name: 'Forwarding.hopDelay',
    type: seconds,
    default: '0.001',
    help: 'Seconds for a hop of an Interest, and of Data under `instant`.',
  },
  relays: {
    name: 'Forwarding.relays',
    type: choice('any', 'fixed-first', 'heads-first', 'roadside-first'),
    default: 'any',
    help: 'Under `geographic`, which neighbours go first among those that are nearer the goal.',
  },
  roadsideRelays: {
    name: 'Forwarding.roadsideRelays',
    type: boolean,
    default: 'true',
    help: 'Under `geographic`, whether roadside units relay. If not, they still answer with what they have.',
  },
  askNeighbours: {
    name: 'Forwarding.askNeighbours',
    type: boolean,
    default: 'true',
    help: "Under `geographic`, whether the neighbours' caches are consulted.",
  },
  aggregate: {
    name: 'Forwarding.aggregate',
    type: boolean,
    default: 'false',
    help: 'Whether a node that is waiting for an item holds back a second Interest for it.',
  },
  overhear: {
    name: 'Forwarding.overhear',
    type: boolean,
    default: 'false',
    help: "Whether a sender's other neighbours see its Data, and may store it.",
  },
  loss: {
    name: 'Forwarding.loss',
    type: share,
    default: '0',
    help: 'The chance that a hop of an Interest, of Data or of a pushed copy is lost.',
  },
  retries: {
    name: 'Forwarding.retries',
    type: number({ min: 0, max: 1000, whole: true }),
    default: '0',
    help: 'How often an unsatisfied requester asks again, at even steps through the lifetime.',
  },
  discard: {
    name: 'Forwarding.discard',
    type: list(share),
    default: '0',
    help: 'Deals the nodes into equal classes, one a value, that drop Data meant for others with that probability.',
  },
  discarded: {
    name: 'Forwarding.discarded',
    type: choice('dropped', 'forwarded'),
    default: 'dropped',
    help: 'Whether Data that a relay discards is lost, or is passed on and only not stored.',
  },
} satisfies Record<string, Key>;
