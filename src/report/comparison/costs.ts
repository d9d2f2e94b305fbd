/** What else differs between the rows: traffic, backhaul, storage, local hits and the replacement policy. */
import { metricNamed } from '../metrics.js';
import { ColumnFormat, inWords, percent, quantity, rounded, wholePercent, withUnit } from '../numbers.js';
import { markup, type Content } from '../page/markup.js';
import type { Difference } from '../statistics.js';
import { samePolicyControl, shareOfTheWay, yardsticks, type Contender, type Summary } from '../summary.js';
import type { Table, TableCell } from '../table.js';
import { standingOn, type Standing } from './standing.js';
import { named, valueOf } from './verdict.js';

/** A cost that is no more than this many times another's counts as the same. */
const SAME_COST = 1.15;

/** `excess` says that a scheme has so many times another's. Signalling has none, since only some schemes declare it. */
const COSTS = [
  { name: 'bytes_sent', what: 'of traffic', excess: 'sends TIMES the bytes' },
  { name: 'backhaul_bytes', what: 'of backhaul', excess: 'fetches TIMES the backhaul', isOptional: true },
  { name: 'cellular_bytes', what: 'of cellular traffic', excess: 'has TIMES the cellular traffic', isOptional: true },
  { name: 'storage_mean', what: 'of storage a node', excess: 'holds TIMES the bytes' },
  { name: 'caches_mean', excess: 'has TIMES the caches' },
  { name: 'control_bytes', what: 'of signalling', isOptional: true },
];

type Cost = (typeof COSTS)[number] & { readonly standing: Standing };

/** Such as "7.5% less" or "3 times as much". */
function relativeTo(own: number, theirs: number): string {
  const ratio = own / theirs;
  if (Math.abs(ratio - 1) < 0.0005) return 'the same';
  if (ratio >= 2) return `${Number(ratio.toFixed(1)).toLocaleString('en')} times as much`;
  return `${Number((100 * Math.abs(ratio - 1)).toFixed(1))}% ${ratio > 1 ? 'more' : 'less'}`;
}

/** The ranking by hit ratio, with what each place costs. */
export class Costs {
  private readonly hits: Standing;
  private readonly costs: Cost[];
  private readonly counts: Standing[];
  private readonly controls = new Map<Contender, Contender>();
  private readonly yardsticks: ReturnType<typeof yardsticks>;

  constructor(private readonly summary: Summary) {
    const on = (name: string): Standing => standingOn(metricNamed(name), summary.points);
    const isIncurred = ({ standing }: Cost): boolean => summary.contenders.some((one) => standing.estimate(one).mean);
    this.hits = on('hit_ratio');
    this.costs = COSTS.map((cost) => ({ ...cost, standing: on(cost.name) })).filter(
      (cost) => !cost.isOptional || isIncurred(cost),
    );
    this.counts = [on('local_hits'), on('cache_hits')];
    this.yardsticks = yardsticks(summary.contenders);
    for (const point of summary.points) {
      for (const cell of point.cells) {
        const control = samePolicyControl(cell, point);
        if (control) this.controls.set(cell.contender, control.contender);
      }
    }
  }

  /** Each amount that a contender pays, and how it compares with another's. */
  readonly beside = (contender: Contender, other: Contender): Content => {
    let isNamed = false;
    const parts = this.costs.flatMap(({ standing, what, isOptional }) => {
      const [own, theirs] = [contender, other].map((each) => standing.estimate(each).mean);
      if (!what || own === null || (isOptional && !own && !theirs)) return [];
      const amount = `${quantity(own, 'bytes')} ${what}`;
      if (!theirs) return amount;
      const comparison = relativeTo(own, theirs);
      const reference = isNamed ? '' : ` ${/(more|less)$/.test(comparison) ? 'than' : 'as'} ${other.label}`;
      isNamed = true;
      return `${amount} (${comparison}${reference})`;
    });
    return parts.length > 0 && inWords(parts);
  };

  /** What a reader should know before crediting the scheme of highest hit ratio. */
  qualifications(): Content[] {
    const { baseline } = this.summary;
    const [winner] = this.hits.ranked;
    if (!baseline || !winner || !this.hits.estimate(winner).mean) return [];
    const notes = [this.costOfLead(), this.headroom(), this.localHits(winner), this.placementGain(winner)];
    return notes.filter(Boolean);
  }

  /** Says so if the best hit ratio costs much more than the baseline's does. */
  costOfLead(): Content {
    const { baseline } = this.summary;
    const [winner] = this.hits.ranked;
    if (!baseline || !winner || !this.hits.ranked.includes(baseline)) return false;
    // A baseline that stores nothing, such as no caching, sets no budget.
    if (this.costs.some(({ standing, isOptional }) => !isOptional && standing.estimate(baseline).mean === 0))
      return false;
    const excess = this.excess(winner, baseline);
    if (!excess) return false;
    const thrifty = this.hits.ranked.find((contender) => !this.excess(contender, baseline))!;
    const best = markup`At the baseline's cost, the best is ${named(thrifty)}, with ${valueOf(this.hits, thrifty)}.`;
    return markup`<b class="bad">The lead has a cost:</b> ${named(winner)} ${excess} of ${named(baseline)}. ${best}`;
  }

  /** How far the best hit ratio is from the oracle's. */
  headroom(): Content {
    const [winner] = this.hits.ranked;
    const share = winner && winner !== this.yardsticks?.[0] ? this.wayOf(winner) : null;
    if (share === null) return false;
    const [from, to] = this.yardsticks!;
    return markup`${named(winner)} gets ${wholePercent(share)} of the way from the hit ratio of ${named(from)} to that of ${named(to)}, ${valueOf(this.hits, to)}.`;
  }

  table(): Table {
    const { hits, costs } = this;
    const references = this.summary.contenders.filter((one) => one.isBound && hits.estimate(one).n > 0);
    const shown = [...hits.ranked, ...references];
    const formatOf = (standing: Standing): ColumnFormat =>
      new ColumnFormat(
        standing.metric.unit,
        shown.map((contender) => standing.estimate(contender)),
      );
    const [hitFormat, ...costFormats] = [hits, ...costs.map(({ standing }) => standing)].map(formatOf);
    const cell = (format: ColumnFormat, value: number | null): TableCell => ({ text: format.number(value), value });
    const rows = shown.map((contender) => {
      const hit = hits.estimate(contender).mean!;
      const local = hit * this.localShare(contender);
      const { mean = null, significant } = this.overControl(contender) ?? {};
      const way = this.wayOf(contender);
      return [
        contender.label,
        ...[hit, local, hit - local].map((value) => cell(hitFormat, value)),
        { text: hitFormat.signed(mean) + (significant ? '*' : ''), value: mean },
        ...(this.yardsticks ? [{ text: wholePercent(way), value: way }] : []),
        ...costs.map(({ standing }, i) => cell(costFormats[i], standing.estimate(contender).mean)),
        this.outdoneBy(contender),
      ];
    });
    const heads = [
      ...['Hit ratio', 'Local', 'From others', 'Over LCE, same policy'],
      ...(this.yardsticks ? ['Way from LCE to oracle'] : []),
      ...costs.map(({ standing }, i) => withUnit(standing.metric.label, costFormats[i].scale)),
    ];
    return {
      columns: [{ head: 'Strategy' }, ...heads.map((head) => ({ head, numeric: true })), { head: 'Outdone by' }],
      rows,
      caption:
        "Local hits come from the requester's own store. The gain over LCE is shown where LCE ran with the same " +
        'replacement policy, with * where it is significant at 95%. A strategy is outdone by one with a higher hit ' +
        `ratio that needs no more than ${SAME_COST} times its bytes on any link, its storage and its caches.`,
    };
  }

  private outdoneBy(contender: Contender): TableCell {
    if (contender.isBound) return { text: 'a reference', tone: 'faint' };
    const hit = this.hits.estimate(contender).mean!;
    const better = this.hits.ranked.find(
      (other) => this.hits.estimate(other).mean! > hit && !this.excess(other, contender),
    );
    return better ? { text: better.label } : { text: 'nobody', strong: true };
  }

  private wayOf(contender: Contender): number | null {
    if (!this.yardsticks) return null;
    const [value, from, to] = [contender, ...this.yardsticks].map((each) => this.hits.estimate(each).mean);
    return shareOfTheWay(value, from, to);
  }

  /** Says in what a contender costs more than another; empty if in nothing. */
  private excess(contender: Contender, other: Contender): string {
    const parts = this.costs.flatMap(({ standing, excess }) => {
      const [own, theirs] = [contender, other].map((each) => standing.estimate(each).mean ?? 0);
      if (!excess || own <= SAME_COST * theirs) return [];
      return excess.replace('TIMES', `${theirs > 0 ? rounded(own / theirs) : 'many'} times`);
    });
    return parts.join(' and ');
  }

  private localShare(contender: Contender): number {
    const [local, all] = this.counts.map((count) => count.estimate(contender).mean ?? 0);
    return all > 0 ? local / all : 0;
  }

  private localHits(winner: Contender): Content {
    const share = percent(this.localShare(winner));
    return markup`Of the cache hits of ${named(winner)}, ${share} are local hits, from the requester's own store.`;
  }

  private overControl(contender: Contender): Difference | undefined {
    const control = this.controls.get(contender);
    return control && this.hits.difference(contender, control);
  }

  private placementGain(winner: Contender): Content {
    const { baseline } = this.summary;
    const gain = this.overControl(winner)?.mean;
    if (typeof gain === 'number') {
      const size = `${rounded(Math.abs(gain))} ${gain < 0 ? 'below' : 'above'}`;
      return markup`Its hit ratio is ${size} that of LCE with the same replacement policy, ${winner.replacement}.`;
    }
    if (winner.strategy === baseline?.strategy || winner.replacement === baseline?.replacement) return false;
    const remedy = winner.replacement === 'own' ? 'lru,lfu' : winner.replacement;
    return `It also has another replacement policy than the baseline, which may explain the lead. To tell, run it beside lce with --replacement ${remedy}.`;
  }
}
