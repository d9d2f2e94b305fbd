/** The opening of the report: who won, by how much, and whether that is significant. */
import type { Styles } from '../chart/style.js';
import { ColumnFormat, counted, inWords, percent, rounded, scaleFor } from '../numbers.js';
import { markup, type Content } from '../page/markup.js';
import { marker, paragraph } from '../page/parts.js';
import type { Contender, Summary } from '../summary.js';
import { leadIn, type Lead, type Standing } from './standing.js';

const MOST_NAMES = 4;

export function listed(contenders: readonly Contender[]): string {
  return inWords(
    contenders.map(({ label }) => label),
    MOST_NAMES,
  );
}

/** Set apart from the sentence, since a strategy may be called "none". */
export function named(...contenders: readonly Contender[]): Content {
  return markup`<span class="name">${listed(contenders)}</span>`;
}

export function valueOf(standing: Standing, contender: Contender): string {
  const estimate = standing.estimate(contender);
  const format = new ColumnFormat(standing.metric.unit, [estimate]);
  const margin = format.margin(estimate);
  return `${format.number(estimate.mean)}${margin && ` ± ${margin}`} ${format.scale.unit}`.trimEnd();
}

/** How far the winner is ahead of another, and the evidence for it. */
function advantage(standing: Standing, winner: Contender, other: Contender): { size: string; evidence: string } {
  const { mean, low, high, p } = standing.difference(winner, other);
  const sign = standing.metric.better === 'lower' ? -1 : 1;
  const [gap, base] = [sign * mean!, standing.estimate(other).mean];
  const { divisor, unit } = scaleFor(standing.metric.unit, gap);
  const shown = (value: number): string => `${rounded(value / divisor)} ${unit}`.trimEnd();
  const size = `${shown(gap)}${base ? ` (${percent(gap / base)})` : ''} ${sign > 0 ? 'above' : 'below'}`;
  if (low === null || high === null) return { size, evidence: '' };
  if (low === high) return { size, evidence: ', the same in every repetition' };
  const [least, most] = [sign * low, sign * high].sort((a, b) => a - b);
  const chance = p! < 0.001 ? 'p < 0.001' : `p = ${p!.toFixed(3)}`;
  return { size, evidence: `; 95% interval ${rounded(least / divisor)} to ${shown(most)}, ${chance}` };
}

function significance({ verdict, close, winners }: Lead): Content {
  if (verdict === 'not tested')
    return markup`<b>Not tested</b> for significance: that takes --repeat, or several --seeds.`;
  if (verdict !== 'significant') return markup`<b class="bad">Not significant</b> at 95% against ${named(...close)}.`;
  return markup`<b class="good">Significant</b> at 95% against ${winners.length > 1 ? 'the rest' : 'every rival'}.`;
}

/** One sentence on the first metric that tells the strategies apart. `costOf` says what a winner pays, beside another. */
export function headline(
  standings: readonly Standing[],
  { subject, points, baseline }: Summary,
  costOf?: (winner: Contender, other: Contender) => Content,
): Content {
  const contested = standings.filter(({ ranked }) => ranked.length > 1);
  const standing = contested.find((candidate) => leadIn(candidate).runnerUp);
  if (!standing) {
    const level = inWords(contested.map(({ metric }) => metric.label.toLowerCase()));
    const reason = level
      ? `the ${subject.plural} are level in ${level}`
      : `fewer than two ${subject.plural} have results to compare`;
    return `There is no winner: ${reason}.`;
  }
  const lead = leadIn(standing);
  const { label, better } = standing.metric;
  const [winner] = lead.winners;
  const best = `${lead.winners.length > 1 ? 'share' : 'has'} the ${better === 'lower' ? 'lowest' : 'highest'}`;
  const scope = points.length > 1 ? ', averaged over the sweep' : '';
  const { size } = advantage(standing, winner, lead.runnerUp!);
  const claim = `${best} ${label.toLowerCase()}${scope}: ${valueOf(standing, winner)}, which is ${size} the next best`;
  const cost = costOf?.(winner, baseline && baseline !== winner ? baseline : lead.runnerUp!);
  const price = cost && markup`; ${lead.winners.length > 1 ? named(winner) : 'it'} costs ${cost}`;
  return markup`<b>${listed(lead.winners)}</b> ${claim}, ${named(lead.runnerUp!)}${price}. ${significance(lead)}`;
}

function cardLines(standing: Standing, lead: Lead, { subject, baseline, contenders }: Summary): Content[] {
  const { metric, ranked, leftOut } = standing;
  const against = (other: Contender | undefined, role: string): Content => {
    if (!other || lead.winners.includes(other) || !ranked.includes(other)) return false;
    const { size, evidence } = advantage(standing, lead.winners[0], other);
    return markup`<b>${size}</b> ${named(other)}, ${role}${evidence}.`;
  };
  const bounds = contenders.filter((contender) => contender.isBound && standing.estimate(contender).n > 0);
  return [
    lead.runnerUp && significance(lead),
    against(lead.runnerUp, lead.runnerUp === baseline ? 'the next best and the baseline' : 'the next best'),
    lead.runnerUp !== baseline && against(baseline, 'the baseline'),
    ...bounds.map(
      (bound) => markup`${named(bound)}, a reference that does not compete, gives ${valueOf(standing, bound)}.`,
    ),
    metric.unit === 's' && `Only ${subject.successes} have a delay: read this beside the ${subject.successRate}.`,
    leftOut > 0 && `Leaves out ${counted(leftOut, 'case')} in which some ${subject.noun} has no value.`,
  ].filter(Boolean);
}

export function verdictCard(standing: Standing, summary: Summary, styles: Styles): Content {
  const { metric, ranked } = standing;
  const title = markup`<h3>${metric.label} · ${metric.better} is better</h3>`;
  if (ranked.length === 0) return markup`<div class="card">${title}${paragraph('There are no values to rank.')}</div>`;
  const lead = leadIn(standing);
  const [winner] = lead.winners;
  const tie = lead.runnerUp ? listed(lead.winners) : 'All level';
  const names = lead.winners.length > 1 ? tie : [marker(winner.label, styles), winner.label];
  const best = markup`<p class="winner">${names} <small>${valueOf(standing, winner)}</small></p>`;
  return markup`<div class="card">${title}${best}${cardLines(standing, lead, summary).map(paragraph)}</div>\n`;
}
