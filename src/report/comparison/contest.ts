/** Who competes with whom, for the page and for the terminal's last lines. */
import { CACHING } from '../metrics.js';
import { textOf } from '../page/markup.js';
import type { Results } from '../results.js';
import { summarise, type Summary } from '../summary.js';
import { Costs } from './costs.js';
import { standingOn, type Standing } from './standing.js';
import { headline } from './verdict.js';

export interface Contest {
  readonly summary: Summary;
  /** On each headline metric. */
  readonly standings: readonly Standing[];
  /** Routers have none. */
  readonly costs?: Costs;
}

/** A scheme is not averaged over its own parameter: nobody would run it at all of those values at once. */
export function contestIn(results: Results, whole: Summary): Contest {
  const summary = results.parameters?.length ? summarise(results, results.parameters) : whole;
  const standings = summary.subject.headline.map((metric) => standingOn(metric, summary.points));
  return { summary, standings, costs: summary.subject === CACHING ? new Costs(summary) : undefined };
}

/** Who won and at what cost, in the page's words. Empty if there was no contest. */
export function verdictInWords({ summary, standings, costs }: Contest): string[] {
  if (standings.every(({ ranked }) => ranked.length < 2)) return [];
  const sentences = [headline(standings, summary, costs?.beside), costs?.costOfLead(), costs?.headroom()];
  return sentences.filter(Boolean).map(textOf);
}
