/** LDCC's prediction: how likely each vehicle is to be in each cell over the next few steps. */
import { Motion, type View } from '../../../plugin/index.js';
import { learnChain, StayChances, type CellChain } from './cell-chain.js';
import { DEFAULT_REGION_RULES, learnHotRegions, regionAt, type HotRegion } from '../../toolkit/mobility/hot-regions.js';
import { NodePredictors, type Learning, type Learnt } from '../../toolkit/mobility/learning.js';
import { cellAt, cellCentre, pastVisits } from '../../toolkit/mobility/trajectories.js';

/** Observations in each stretch of the sample. */
const STRETCH = 60;
/** The room for the stays that runs share, in numbers. A node with more cells than its part holds has none shared. */
const SHARED_STAYS = 1 << 25;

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
  /** stay(v, ·) from each of its cells, row by row; or empty. */
  readonly table: Float32Array;
}

interface Predictor extends Model {
  readonly numberOf: Map<number, number>;
  /** Without a table: its rows, as far as they have been asked for. */
  readonly stays: (Float32Array | undefined)[];
}

export class Outlook {
  from = -1;
  numberOf = new Map<number, number>();
  /** The stays begin at `row`. A cell that the node has not seen before has none. */
  stays: Float32Array | undefined = undefined;
  row = 0;
  /** Whether the node's cells will keep their numbers. */
  isFinal = false;

  /** The node's own number for a cell, or −1. */
  number(cell: number): number {
    return this.numberOf.get(cell) ?? -1;
  }

  /** stay(v, r), for a cell and its number. A cell that the node has not seen before keeps it in place. */
  stay(cell: number, number: number): number {
    if (!this.stays) return Number(cell >= 0 && cell === this.from);
    return number < 0 ? 0 : this.stays[this.row + number];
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
      name: 'cell chains and stays',
      inputs: [cellSize, period, steps, sample, ranksNodes],
      learn: (node, until) => this.learn(node, until),
      open({ cells, scores, chain, table }) {
        const numberOf = new Map<number, number>();
        for (let i = 0; i < cells.length; i++) numberOf.set(cells[i], i);
        const stays = new Array<undefined>(table.length > 0 ? 0 : cells.length).fill(undefined);
        return { cells, scores, chain, table, numberOf, stays };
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
    const { numberOf, stays, chain, table } = this.predictors.of(node);
    const from = this.cellOf(node);
    const start = numberOf.get(from) ?? -1;
    outlook.from = from;
    outlook.numberOf = numberOf;
    outlook.isFinal = this.predictors.isFinal(node);
    outlook.row = table.length > 0 ? start * numberOf.size : 0;
    if (start < 0) outlook.stays = undefined;
    else outlook.stays = table.length > 0 ? table : (stays[start] ??= this.chances.from(chain, start));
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
    const size = places.length ** 2;
    const isShared = until === this.view.trainingEnd && size * this.view.nodes.count <= SHARED_STAYS;
    const table = new Float32Array(isShared ? size : 0);
    const spare = new Float32Array(places.length);
    for (let from = 0; from < places.length && (isShared || hot.length > 0); from++) {
      const row = isShared ? table.subarray(from * places.length, (from + 1) * places.length) : spare.fill(0);
      const stay = this.chances.from(chain, from, row);
      for (const cell of hot) scores[from] = Math.max(scores[from], stay[cell]);
    }
    return { cells: new Int32Array(places), scores, chain, table };
  }

  /** Whether a point's cell has its centre in a hot region. With no hot regions, every cell counts. */
  private isHot(regions: HotRegion[], x: number, y: number): boolean {
    const { cellSize } = this.rules;
    return regions.length === 0 || regionAt(regions, cellCentre(x, cellSize), cellCentre(y, cellSize)) >= 0;
  }
}
