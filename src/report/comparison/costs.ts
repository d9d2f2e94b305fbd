/** What else differs between the rows: traffic, storage, local hits and the replacement policy. */
import { metricNamed } from '../metrics.js';
import { ColumnFormat, percent, rounded, withUnit } from '../numbers.js';
import { markup, type Content } from '../page/markup.js';
import type { Difference } from '../statistics.js';
import { samePolicyControl, type Contender, type Summary } from '../summary.js';
import type { Table, TableCell } from '../table.js';
import { standingOn, type Standing } from './standing.js';
import { named, valueOf } from './verdict.js';

/** A cost that is no more than this many times another's counts as the same. */
const SAME_COST = 1.15;

const COSTS = [
  { name: 'bytes_sent', compared: (times: string) => `sends ${times} times the bytes` },
  { name: 'storage_mean', compared: (times: string) => `holds ${times} times the bytes` },
  { name: 'caches_mean', compared: (times: string) => `has ${times} times the caches` },
];

/** The ranking by hit ratio, with what each place costs. */
export class Costs {
  private readonly hits: Standing;
  private readonly costs: Standing[];
  private readonly counts: Standing[];
  private readonly controls = new Map<Contender, Contender>();

  constructor(private readonly summary: Summary) {
    const on = (name: string): Standing => standingOn(metricNamed(name), summary.points);
    this.hits = on('hit_ratio');
    this.costs = COSTS.map(({ name }) => on(name));
    this.counts = [on('local_hits'), on('cache_hits')];
    for (const point of summary.points) {
      for (const cell of point.cells) {
        const control = samePolicyControl(cell, point);
        if (control) this.controls.set(cell.contender, control.contender);
      }
    }
  }

  /** What a reader should know before crediting the scheme of highest hit ratio. */
  qualifications(): Content[] {
    const { baseline } = this.summary;
    const [winner] = this.hits.ranked;
    if (!baseline || !winner || !this.hits.estimate(winner).mean) return [];
    return [this.costOfLead(winner, baseline), this.localHits(winner), this.placementGain(winner)].filter(Boolean);
  }

  table(): Table {
    const { ranked } = this.hits;
    const formatOf = (standing: Standing): ColumnFormat =>
      new ColumnFormat(
        standing.metric.unit,
        ranked.map((contender) => standing.estimate(contender)),
      );
    const [hitFormat, ...costFormats] = [this.hits, ...this.costs].map(formatOf);
    const cell = (format: ColumnFormat, value: number | null): TableCell => ({ text: format.number(value), value });
    const rows = ranked.map((contender) => {
      const hit = this.hits.estimate(contender).mean!;
      const local = hit * this.localShare(contender);
      const { mean = null, significant } = this.overControl(contender) ?? {};
      const better = ranked.find((other) => this.hits.estimate(other).mean! > hit && !this.excess(other, contender));
      return [
        contender.label,
        ...[hit, local, hit - local].map((value) => cell(hitFormat, value)),
        { text: hitFormat.signed(mean) + (significant ? '*' : ''), value: mean },
        ...this.costs.map((cost, i) => cell(costFormats[i], cost.estimate(contender).mean)),
        better?.label ?? { text: 'nobody', strong: true },
      ];
    });
    const heads = [
      ...['Hit ratio', 'Local', 'From others', 'Over LCE, same policy'],
      ...this.costs.map(({ metric }, i) => withUnit(metric.label, costFormats[i].scale)),
    ];
    return {
      columns: [{ head: 'Strategy' }, ...heads.map((head) => ({ head, numeric: true })), { head: 'Outdone by' }],
      rows,
      caption:
        "Local hits come from the requester's own store. The gain over LCE is shown where LCE ran with the same " +
        'replacement policy, with * where it is significant at 95%. A strategy is outdone by one with a higher hit ' +
        `ratio and at most ${percent(SAME_COST - 1)} more traffic, storage and caches.`,
    };
  }

  /** Says in what a contender costs more than another; empty if in nothing. */
  private excess(contender: Contender, other: Contender): string {
    const parts = this.costs.flatMap((cost, i) => {
      const [own, theirs] = [contender, other].map((each) => cost.estimate(each).mean ?? 0);
      if (own <= SAME_COST * theirs) return [];
      return COSTS[i].compared(theirs > 0 ? rounded(own / theirs) : 'many');
    });
    return parts.join(' and ');
  }

  private costOfLead(winner: Contender, baseline: Contender): Content {
    // A baseline that stores nothing, such as no caching, sets no budget.
    if (winner === baseline || this.costs.some((cost) => cost.estimate(baseline).mean === 0)) return false;
    const excess = this.excess(winner, baseline);
    if (!excess) {
      return markup`${named(winner)} has at most ${percent(SAME_COST - 1)} more traffic and storage than ${named(baseline)}.`;
    }
    const thrifty = this.hits.ranked.find((contender) => !this.excess(contender, baseline))!;
    const best = markup`At the baseline's cost, the best is ${named(thrifty)}, with ${valueOf(this.hits, thrifty)}.`;
    return markup`<b class="bad">The lead has a cost:</b> ${named(winner)} ${excess} of ${named(baseline)}. ${best}`;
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
