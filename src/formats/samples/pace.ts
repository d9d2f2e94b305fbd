/** How often the nodes of a log report, from which follows how long a silence still counts as presence. */
import { withRoom } from '../../util/grow.js';

const MOST_NODES = 20_000;
const MOST_GAPS = 31;
/** A node may miss four reports, but is not carried across more than half an hour unless that is its usual pace. */
const [MISSABLE, LONGEST_SILENCE] = [5, 1800];
/** Positions to work out, past which judging contacts at every node's every report would take hours. */
const MOST_WORK = 2e9;

export interface Bridging {
  readonly maxGap: number;
  readonly step?: number;
  /** The time between a node's reports: nine nodes in ten report at least this often. */
  readonly interval: number;
}

/** Tells the caller to read the file again, interpolating. */
export class Sparse extends Error {
  constructor(readonly bridging: Bridging) {
    super();
  }
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1) - 1e-9)];
}

/** The time between a node's reports or, if it reports in bursts, between those. */
function intervalOf(gaps: Float64Array, least: number): number {
  const median = quantile(gaps, 0.5);
  const waking = gaps.filter((gap) => gap <= LONGEST_SILENCE);
  const pauses = waking.filter((gap) => gap > Math.max(least, MISSABLE * median));
  if (pauses.length < 2) return median;
  const pause = quantile(pauses, 0.5);
  const regular = pauses.filter((gap) => gap > pause / 2 && gap < 2 * pause);
  return regular.length >= 2 && 2 * sum(regular) > sum(waking) ? pause : median;
}

export class Pace {
  /** The first gaps between the samples of each of the first nodes. */
  private gaps = new Float64Array(0);
  private counts = new Uint8Array(0);

  add(node: number, gap: number): void {
    if (node >= MOST_NODES) return;
    if (node >= this.counts.length) {
      this.counts = withRoom(this.counts, node);
      this.gaps = withRoom(this.gaps, this.counts.length * MOST_GAPS);
    }
    if (this.counts[node] < MOST_GAPS) this.gaps[node * MOST_GAPS + this.counts[node]++] = gap;
  }

  bridging(least: number, size: { samples: number; steps: number; span: number }): Bridging | undefined {
    const gapsOfNodes = [...this.counts].flatMap((count, node) =>
      count > 0 ? [this.gaps.subarray(node * MOST_GAPS, node * MOST_GAPS + count)] : [],
    );
    if (gapsOfNodes.length === 0) return undefined;
    const intervals = gapsOfNodes.map((gaps) => intervalOf(gaps, least));
    const interval = Number(quantile(intervals, 0.9).toPrecision(3));
    const maxGap = Math.ceil(Math.max(least, Math.min(MISSABLE * interval, Math.max(LONGEST_SILENCE, 1.5 * interval))));
    const medians = gapsOfNodes.map((gaps) => quantile(gaps, 0.5));
    const usual = quantile(medians, 0.5);
    const isHuge = (size.steps * size.samples * usual) / size.span > MOST_WORK;
    return { maxGap, interval, ...(isHuge && { step: Math.max(1, Math.round(usual)) }) };
  }
}
