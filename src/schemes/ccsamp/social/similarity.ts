/** CCSAMP's social history record (Table 3) and the weighted Jaccard similarity that rests on it (Eq. 1). */
import type { Parameter, Social, SocialAttribute, View } from '../../../plugin/index.js';
import { PairRows } from '../../toolkit/pair-rows.js';
import { Encounters } from './encounters.js';

/** The paper's six attributes, in its order. */
const PAPER_ATTRIBUTES = ['country', 'city', 'nationality', 'languages', 'affiliation', 'position'];
/** How many recent answers are kept: a power of two. */
const MEMO_SIZE = 1 << 17;

/** `CCSAMP.attributes`, which placement and replacement both read. */
export const attributesParameter = {
  default: 6,
  min: 1,
  whole: true,
  chosenBy: 'paper',
  help: `How many social attributes count: ${PAPER_ATTRIBUTES.join(', ')}, then any others.`,
} as const satisfies Parameter;

/** The first `count` attributes: those that the paper names, in its order, and then the rest in the table's. */
export function chooseAttributes(social: Social, count: number): SocialAttribute[] {
  const place = ({ name }: SocialAttribute): number => {
    const index = PAPER_ATTRIBUTES.indexOf(name.toLowerCase());
    return index < 0 ? PAPER_ATTRIBUTES.length : index;
  };
  const filled = social.attributes.filter(({ codes }) => codes.length > 0);
  return filled.sort((p, q) => place(p) - place(q)).slice(0, count);
}

/** Eq. 1 with w_j = 1 / r_j, over the first `count` attributes. `overlaps` are 1 for a match and 0 for none. */
export function weightedJaccard(ratios: ArrayLike<number>, overlaps: ArrayLike<number>, count: number): number {
  let common = 0;
  let all = 0;
  for (let j = 0; j < count; j++) {
    common += overlaps[j] / ratios[j];
    all += 1 / ratios[j];
  }
  return count === 0 ? 0 : common / all;
}

/** The plain Jaccard overlap of two nodes' values of an attribute. Neither is blank. */
function overlap({ index, codes }: SocialAttribute, a: number, b: number): number {
  let common = 0;
  for (let i = index[a], k = index[b]; i < index[a + 1] && k < index[b + 1];) {
    const difference = codes[i] - codes[k];
    if (difference === 0) common++;
    if (difference <= 0) i++;
    if (difference >= 0) k++;
  }
  return common / (index[a + 1] - index[a] + index[b + 1] - index[b] - common);
}

export class SocialSimilarity {
  /** The history records: n_jk by (node, value k of attribute j), and the sum over k by (node, j). */
  private readonly counts: PairRows;
  private readonly totals: Uint32Array;
  /** How much of each node's encounter record is in its history record. */
  private readonly counted: Int32Array;
  private readonly ratios: Float64Array;
  private readonly overlaps: Float64Array;
  /** Recent answers, three numbers each: the pair, the length of the record that it was for, and SS. */
  private readonly memo = new Float64Array(3 * MEMO_SIZE).fill(-1);

  constructor(
    private readonly attributes: readonly SocialAttribute[],
    private readonly encounters: Encounters,
  ) {
    const highest = Math.max(0, ...attributes.map(({ codes }) => codes.reduce((p, q) => Math.max(p, q), 0)));
    this.counts = new PairRows(encounters.met.length, (highest + 1) * attributes.length, 1);
    this.counted = new Int32Array(encounters.met.length);
    this.totals = new Uint32Array(encounters.met.length * attributes.length);
    this.ratios = new Float64Array(attributes.length);
    this.overlaps = new Float64Array(attributes.length);
  }

  /** The similarities of a run, if its timeline has social attributes. They follow `Encounters.of(view)`. */
  static of(view: View, attributeCount: number): SocialSimilarity | undefined {
    const { social } = view;
    if (!social) return undefined;
    return view.perRun(
      `social similarity on ${attributeCount}`,
      () => new SocialSimilarity(chooseAttributes(social, attributeCount), Encounters.of(view)),
    );
  }

  /** SS, as `node` works it out from its own history. */
  between(node: number, requester: number): number {
    this.encounters.catchUp();
    const { memo } = this;
    const { met } = this.encounters;
    const pair = requester * met.length + node;
    const at = 3 * (pair & (MEMO_SIZE - 1));
    if (memo[at] !== pair || memo[at + 1] !== met[node]) {
      memo[at] = pair;
      memo[at + 1] = met[node];
      memo[at + 2] = this.compute(node, requester);
    }
    return memo[at + 2];
  }

  private compute(node: number, requester: number): number {
    this.updateHistory(node);
    let count = 0;
    for (let j = 0; j < this.attributes.length; j++) {
      const { index } = this.attributes[j];
      if (index[node] === index[node + 1] || index[requester] === index[requester + 1]) continue;
      this.ratios[count] = this.ratio(node, j, requester);
      this.overlaps[count++] = overlap(this.attributes[j], node, requester);
    }
    return weightedJaccard(this.ratios, this.overlaps, count);
  }

  /** r_j: the share of the node's history that the requester's values have. One never met counts as met once. */
  private ratio(node: number, j: number, requester: number): number {
    const { index, codes } = this.attributes[j];
    const width = this.attributes.length;
    let met = 0;
    let neverMet = 0;
    for (let i = index[requester]; i < index[requester + 1]; i++) {
      const cell = this.counts.open(node, codes[i] * width + j);
      const count = this.counts.values[cell];
      if (count === 0) neverMet++;
      met += count;
    }
    return (met + neverMet) / (this.totals[node * width + j] + neverMet);
  }

  private updateHistory(node: number): void {
    const record = this.encounters.recordOf(node);
    const width = this.attributes.length;
    while (this.counted[node] < this.encounters.met[node]) {
      const peer = record[this.counted[node]++];
      for (let j = 0; j < width; j++) {
        const { index, codes } = this.attributes[j];
        this.totals[node * width + j] += index[peer + 1] - index[peer];
        for (let i = index[peer]; i < index[peer + 1]; i++) {
          const cell = this.counts.open(node, codes[i] * width + j);
          this.counts.values[cell]++;
        }
      }
    }
  }
}
