/** What one run measures. */

export interface MetricInfo {
  readonly label: string;
  readonly unit?: 's' | 'bytes';
  /** Which way is better, where one is. */
  readonly better?: 'higher' | 'lower';
  readonly help: string;
}

/** The columns of every run, in order. After them comes `storage_GROUP` for each name of a group that may cache. */
export const METRICS = {
  requests: { label: 'Requests', help: 'Requests issued after the warm-up.' },
  satisfied: { label: 'Satisfied requests', better: 'higher', help: 'cache_hits + origin_hits.' },
  cache_hits: { label: 'Cache hits', better: 'higher', help: 'Requests whose first copy to arrive came from a cache.' },
  origin_hits: { label: 'Origin hits', help: 'Requests whose first copy to arrive came from an origin.' },
  local_hits: { label: 'Local hits', help: "The cache hits that the requester's own store served (0 hops)." },
  success_ratio: { label: 'Success ratio', better: 'higher', help: 'satisfied ÷ requests (CCMP).' },
  hit_ratio: { label: 'Hit ratio', better: 'higher', help: 'cache_hits ÷ requests (CSPC, Icarus).' },
  hit_share: { label: 'Hit share', better: 'higher', help: 'cache_hits ÷ satisfied (PCCMPV).' },
  lookup_hit_ratio: {
    label: 'Lookup hit ratio',
    better: 'higher',
    help: 'Interests answered by a cache ÷ Interests received by caching nodes, their own included (CCSAMP, CBC).',
  },
  reply_delivery_ratio: {
    label: 'Reply delivery ratio',
    better: 'higher',
    help: 'satisfied ÷ requests that some holder answered (PCCMPV).',
  },
  mean_delay: { label: 'Mean delay', unit: 's', better: 'lower', help: 'Seconds, over satisfied requests.' },
  p50_delay: { label: 'Median delay', unit: 's', better: 'lower', help: 'The median delay of the satisfied requests.' },
  p95_delay: {
    label: '95th-percentile delay',
    unit: 's',
    better: 'lower',
    help: 'The 95th percentile (nearest rank) of the satisfied requests’ delays.',
  },
  mean_hops: {
    label: 'Mean hops',
    better: 'lower',
    help: 'From the server to the requester, over satisfied requests.',
  },
  bytes_sent: {
    label: 'Bytes sent',
    unit: 'bytes',
    better: 'lower',
    help: 'Data, pushes and prefetches, with the parts of aborted transfers. Interests count as no bytes.',
  },
  aborted_transfers: {
    label: 'Aborted transfers',
    better: 'lower',
    help: "Transfers cut short by the end of the contact or of the request's life.",
  },
  evictions: { label: 'Evictions', better: 'lower', help: 'Copies removed to make room.' },
  storage_mean: {
    label: 'Mean storage',
    unit: 'bytes',
    help: 'Bytes cached, averaged over the measured time that a node is present, then over the nodes that may cache.',
  },
  storage_sd: {
    label: 'Spread of storage',
    unit: 'bytes',
    help: 'The standard deviation of the mean bytes cached, among the nodes that may cache.',
  },
  caches_mean: {
    label: 'Caches',
    help: 'The present nodes that have the caching role or hold a copy, averaged over the measured time.',
  },
  abandoned: {
    label: 'Abandoned requests',
    help: 'Unsatisfied requests whose requester had left the trace before they expired.',
  },
  fixed_hits: { label: 'Hits at fixed nodes', help: 'The cache hits that a fixed node or a gateway served.' },
  backhaul_bytes: {
    label: 'Backhaul traffic',
    unit: 'bytes',
    better: 'lower',
    help: 'Bytes that gateways fetched from the cloud, and all prefetches from it.',
  },
  cellular_bytes: {
    label: 'Cellular traffic',
    unit: 'bytes',
    better: 'lower',
    help: 'Bytes that requesters fetched from the cloud themselves, under Cloud.after.',
  },
  node_hit_ratio: {
    label: 'Mean hit ratio of a cache',
    better: 'higher',
    help: "Each caching node's own lookup_hit_ratio, averaged over those that received an Interest.",
  },
  byte_hit_ratio: {
    label: 'Byte hit ratio',
    better: 'higher',
    help: 'The share of the delivered bytes that caches sent, with their parts of resumed downloads.',
  },
  interests_sent: { label: 'Interests sent', better: 'lower', help: 'Hops of Interests, lost ones included.' },
  control_bytes: {
    label: 'Signalling',
    unit: 'bytes',
    better: 'lower',
    help: 'Bytes that the scheme declares for its own messages. Empty if the strategy declares nothing.',
  },
  reach_ratio: {
    label: 'Reach ratio',
    better: 'higher',
    help: "Requests that were answered, or reached another node's cache to be forwarded, ÷ requests (CBC's success rate).",
  },
} as const satisfies Record<string, MetricInfo>;

/** Values by column name. A ratio with nothing to divide by is null. */
export type Metrics = Record<keyof typeof METRICS, number | null> & Record<string, number | null>;

export interface Outcome {
  readonly metrics: Metrics;
  /** The delay at 0, 2, 4 … 100% of the satisfied requests; empty if there were none. */
  readonly delayQuantiles: readonly number[];
  /** Names the reduced form that the scheme ran in, such as "without positions"; otherwise empty. */
  readonly form: string;
  /** The likely cause, if nothing was delivered. */
  readonly diagnosis?: string;
  /** Says so, with the likely cause, if the caches were not put to the test. */
  readonly caveat?: string;
  /** Says so if a user's scheme could have read an item's popularity from its number. */
  readonly leak?: string;
  /** Set if former caches went on serving, so that there were more caches than `Cache.nodeRatio` allows. */
  readonly overBudget?: boolean;
  /** The share of the nodes that stored anything whose store was ever full. */
  readonly filledShare?: number;
  /** How often a moving node relayed Data. */
  readonly movingRelays?: number;
}
