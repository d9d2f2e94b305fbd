/** The metric columns of a set of rows. */
import { METRICS, type MetricInfo } from '../replay/outcome.js';
import type { Results, Row } from './results.js';
import { ROUTING_METRICS } from './routing-metrics.js';

export interface Metric extends MetricInfo {
  /** The column's name. */
  readonly name: string;
  /** For a `storage_GROUP` column, the group. */
  readonly group?: string;
  /** Set if it is worked out from columns, and is none itself. `name` is then the formula's text. */
  readonly formula?: (metrics: Row['metrics']) => number;
}

const STORAGE = 'storage_';

function ownMetric(name: string): Metric {
  return { name, label: name, help: "A number of a plug-in's own." };
}

export function metricNamed(name: string): Metric {
  if (Object.hasOwn(METRICS, name)) return { name, ...METRICS[name as keyof typeof METRICS] };
  if (Object.hasOwn(ROUTING_METRICS, name)) return { name, ...ROUTING_METRICS[name as keyof typeof ROUTING_METRICS] };
  const group = name.slice(STORAGE.length);
  if (!name.startsWith(STORAGE)) return ownMetric(name);
  return { name, group, label: `Storage of ${group}`, unit: 'bytes', help: 'Mean storage within that group.' };
}

/** Those of every run, then each group's storage in the order of first appearance. Older runs lack the newer columns. */
export function metricsOf(rows: readonly Row[]): Metric[] {
  const isMeasured = (name: string): boolean => rows.length === 0 || rows.some(({ metrics }) => name in metrics);
  const names = new Set(Object.keys(METRICS).filter(isMeasured));
  for (const { metrics } of rows) for (const name of Object.keys(metrics)) names.add(name);
  // A strategy's own number may have the name of a router's column.
  const isOwn = (name: string): boolean => names.has('hit_ratio') && Object.hasOwn(ROUTING_METRICS, name);
  return [...names].map((name) => (isOwn(name) ? ownMetric(name) : metricNamed(name)));
}

/** What a report compares: caching strategies, or routers. */
export interface Subject {
  readonly noun: string;
  readonly plural: string;
  /** The columns that name a contender: its strategy, and its replacement if it has one. */
  readonly names: readonly string[];
  /** The metrics that contenders are ranked by, the first above all. */
  readonly headline: readonly Metric[];
  /** The metrics of a table that must fit a page. */
  readonly brief: readonly Metric[];
  /** What has a delay. */
  readonly successes: string;
  /** What to read a delay beside. */
  readonly successRate: string;
}

export const CACHING: Subject = {
  noun: 'strategy',
  plural: 'strategies',
  names: ['strategy', 'replacement'],
  headline: ['hit_ratio', 'success_ratio', 'mean_delay'].map(metricNamed),
  brief: ['hit_ratio', 'success_ratio', 'mean_delay', 'mean_hops', 'bytes_sent'].map(metricNamed),
  successes: 'satisfied requests',
  successRate: 'success ratio',
};

export const ROUTING: Subject = {
  noun: 'router',
  plural: 'routers',
  names: ['router'],
  headline: ['delivery_prob', 'overhead_ratio', 'latency_avg'].map(metricNamed),
  brief: ['delivery_prob', 'overhead_ratio', 'latency_avg', 'hopcount_avg', 'dropped'].map(metricNamed),
  successes: 'delivered messages',
  successRate: 'delivery probability',
};

export function subjectOf({ routed }: Pick<Results, 'routed'>): Subject {
  return routed ? ROUTING : CACHING;
}

/** The cells under a subject's `names`. */
export function namesOf({ names }: Subject, strategy: string, replacement: string): string[] {
  return [strategy, replacement].slice(0, names.length);
}

/** The order of the page: the headline metrics, the other ratios and means, and then the counts and sizes. */
export function byInterest(metrics: readonly Metric[], { brief, headline }: Subject): Metric[] {
  const names = metrics.map(({ name }) => name);
  const ratiosAndMeans = names.slice(names.indexOf('success_ratio'), names.indexOf('mean_hops') + 1);
  const leading = ratiosAndMeans.length > 0 ? headline : brief;
  const order = new Set([...leading.map(({ name }) => name), ...ratiosAndMeans, ...names]);
  return [...order].map((name) => metrics[names.indexOf(name)] ?? metricNamed(name));
}
