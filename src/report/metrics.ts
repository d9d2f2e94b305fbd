/** The metric columns of a set of rows. */
import { METRICS, type MetricInfo } from '../replay/outcome.js';
import type { Row } from './results.js';

export interface Metric extends MetricInfo {
  /** The column's name. */
  readonly name: string;
  /** For a `storage_GROUP` column, the group. */
  readonly group?: string;
}

const STORAGE = 'storage_';

export function metricNamed(name: string): Metric {
  if (Object.hasOwn(METRICS, name)) return { name, ...METRICS[name as keyof typeof METRICS] };
  const group = name.slice(STORAGE.length);
  return { name, group, label: `Storage of ${group}`, unit: 'bytes', help: 'Mean storage within that group.' };
}

/** Those of every run, then each group's storage in the order of first appearance. Older runs lack the newer columns. */
export function metricsOf(rows: readonly Row[]): Metric[] {
  const isMeasured = (name: string): boolean => rows.length === 0 || rows.some(({ metrics }) => name in metrics);
  const names = new Set(Object.keys(METRICS).filter(isMeasured));
  for (const { metrics } of rows) for (const name of Object.keys(metrics)) names.add(name);
  return [...names].map(metricNamed);
}

/** The metrics that strategies are ranked by, the first above all. */
export const HEADLINE_METRICS = ['hit_ratio', 'success_ratio', 'mean_delay'].map(metricNamed);

/** The order of the page: the headline metrics, the other ratios and means, and then the counts and sizes. */
export function byInterest(metrics: readonly Metric[]): Metric[] {
  const names = metrics.map(({ name }) => name);
  const ratiosAndMeans = names.slice(names.indexOf('success_ratio'), names.indexOf('mean_hops') + 1);
  return [...new Set([...HEADLINE_METRICS.map(({ name }) => name), ...ratiosAndMeans, ...names])].map(metricNamed);
}

/** The metrics of a table that must fit a page. */
export const BRIEF_METRICS = [...HEADLINE_METRICS, metricNamed('mean_hops'), metricNamed('bytes_sent')];
