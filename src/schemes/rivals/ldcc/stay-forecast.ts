/** LDCC's prediction: how likely each vehicle is to be in each cell over the next few steps. */
import { Motion, type View } from '../../../plugin/index.js';
import { learnChain, StayChances, type CellChain } from './cell-chain.js';
import { DEFAULT_REGION_RULES, learnHotRegions, regionAt, type HotRegion } from '../../toolkit/mobility/hot-regions.js';
import { NodePredictors, type Learning, type Learnt } from '../../toolkit/mobility/learning.js';
import { cellAt, cellCentre, pastVisits } from '../../toolkit/mobility/trajectories.js';

/** Observations in each stretch of the sample. */
const STRETCH = 60;

export interface StayRules {
  readonly cellSize: number;
  /** Seconds in a step, and k, the steps looked ahead. */
  readonly period: number;
  readonly steps: number;
  /** How many stretches of history a vehicle learns from. */
  readonly sample: number;
}

interface Model {
  /** The cells that the vehicle has been in, and for each its score when it is there. */
  readonly cells: Int32Array;
  readonly scores: Float32Array;
  readonly chain: CellChain;
}

interface Predictor extends Model {
  readonly numberOf: Map<number, number>;
  /** stay(v, ·) from each of its cells, as far as it has been asked for. */
  readonly stays: (Float32Array | undefined)[];
}

class Outlook {
  from = -1;
  numberOf = new Map<number, number>();
  stays: Float32Array | undefined;

  /** stay(v, r). A cell that the node has not seen before keeps it in place. */
  stay(cell: number): number {
    if (cell < 0) return 0;
    if (!this.stays) return Number(cell === this.from);
    const target = this.numberOf.get(cell);
    return target === undefined ? 0 : this.stays[target];
  }
}

/** Make it when training ends. */
export class StayForecast {
  private readonly view: View;
  private readonly regions: Learnt<HotRegion[]> | undefined;
  private readonly predictors: NodePredictors<Model, Predictor>;
  private readonly chances: StayChances;
  private readonly outlook = new Outlook();
  private readonly motion = new Motion();

  constructor(
    learning: Learning,
    private readonly rules: StayRules,
    ranksNodes = true,
  ) {
    const { cellSize, period, steps, sample } = rules;
    this.view = learning.view;
    this.chances = new StayChances(steps);
    this.regions = ranksNodes ? learnHotRegions(learning, DEFAULT_REGION_RULES) : undefined;
    this.predictors = new NodePredictors(learning, {
      name: 'cell chains',
      inputs: [cellSize, period, steps, sample, ranksNodes],
      learn: (node, until) => this.learn(node, until),
      open({ cells, scores, chain }) {
        const numberOf = new Map<number, number>();
        for (let i = 0; i < cells.length; i++) numberOf.set(cells[i], i);
        return { cells, scores, chain, numberOf, stays: new Array<undefined>(cells.length).fill(undefined) };
      },
    });
  }

  /** The cell that a node is in now; −1 if it has no position. */
  cellOf(node: number): number {
    const { motion } = this;
    return this.view.locate(node, motion) ? cellAt(motion.x, motion.y, this.rules.cellSize) : -1;
  }

  /** A node's outlook from where it is now. The object is used again. */
  outlookOf(node: number): Outlook {
    const { outlook } = this;
    const { numberOf, stays, chain } = this.predictors.of(node);
    const from = this.cellOf(node);
    const start = numberOf.get(from) ?? -1;
    outlook.from = from;
    outlook.numberOf = numberOf;
    outlook.stays = start < 0 ? undefined : (stays[start] ??= this.chances.from(chain, start));
    return outlook;
  }

  /** score(v): the highest stay(v, r) over the cells r of the hot regions. Only where `ranksNodes`. */
  score(node: number): number {
    const from = this.cellOf(node);
    if (from < 0) return 0;
    const { numberOf, scores } = this.predictors.of(node);
    const start = numberOf.get(from) ?? -1;
    return start >= 0 ? scores[start] : Number(this.isHot(this.regions!.current(), this.motion.x, this.motion.y));
  }

  private learn(node: number, until: number): Model {
    const { cellSize, period, sample } = this.rules;
    const sampling = { period, until, windows: { count: sample, length: STRETCH } };
    const { places, trips, x, y } = pastVisits(this.view, node, sampling, (x, y) => cellAt(x, y, cellSize));
    const chain = learnChain(trips, places.length);
    // Scores serve only to rank the nodes.
    const regions = this.regions?.at(until);
    const hot = regions ? [...places.keys()].filter((cell) => this.isHot(regions, x[cell], y[cell])) : [];
    const scores = new Float32Array(places.length);
    for (let from = 0; from < places.length && hot.length > 0; from++) {
      const stay = this.chances.from(chain, from);
      for (const cell of hot) scores[from] = Math.max(scores[from], stay[cell]);
    }
    return { cells: new Int32Array(places), scores, chain };
  }

  /** Whether a point's cell has its centre in a hot region. With no hot regions, every cell counts. */
  private isHot(regions: HotRegion[], x: number, y: number): boolean {
    const { cellSize } = this.rules;
    return regions.length === 0 || regionAt(regions, cellCentre(x, cellSize), cellCentre(y, cellSize)) >= 0;
  }
}
