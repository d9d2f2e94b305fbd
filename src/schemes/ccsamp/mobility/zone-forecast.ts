/** CCSAMP's trajectory prediction (section 4.2.3): each vehicle's HMM says how likely it is to enter a hot zone. */
import { Motion, type View } from '../../../plugin/index.js';
import { PairIndex } from '../../../util/pair-index.js';
import { baumWelch, HmmFilter, hmmOf, nextStepChances, type Hmm, type Sequence } from './hmm.js';
import { Learnt, NodePredictors, type Learning } from '../../toolkit/mobility/learning.js';
import { pastVisits, roadsideSites, trajectoryPoints } from '../../toolkit/mobility/trajectories.js';
import { hotZones, Zones } from './zones.js';

/** How much of its emission a state starts by giving to the zones next to its own. */
const BLUR = 0.1;

export interface ForecastRules {
  readonly hotZoneRatio: number;
  readonly zoneSize: number;
  /** Seconds between observations, and how many of them a prediction rests on. */
  readonly period: number;
  readonly observations: number;
  /** Seconds within which a hot zone counts; by default one period. */
  readonly lookAhead?: number;
  /** How many stretches of history a vehicle trains on, and for how many rounds. */
  readonly sample: number;
  readonly rounds: number;
}

interface Model {
  /** The zone of each of the model's observations. */
  readonly zones: readonly number[];
  readonly hmm: Hmm;
}

interface Predictor extends Model {
  readonly observationOf: ReadonlyMap<number, number>;
  /** The hot zones that `chances` is for, and each state's chance of one of them next. */
  hot?: readonly number[];
  chances: Float64Array;
  /** By zone, the answer for a vehicle that was in it at every observation, as it mostly is. */
  readonly whenStaying: Map<number, number>;
}

/** Most stretches are alike, as a vehicle stays in a zone for minutes, and need only be worked through once. */
function distinct(trips: readonly number[][]): Sequence[] {
  const trie = new PairIndex();
  const sequences = new Map<number, Sequence>();
  for (const observations of trips) {
    const leaf = observations.reduce((parent, zone) => trie.intern(parent, zone) + 1, 0);
    const known = sequences.get(leaf);
    if (known) known.weight++;
    else sequences.set(leaf, { observations, weight: 1 });
  }
  return [...sequences.values()];
}

/**
 * Trains a model with a hidden state for each of `zoneCount` zones. Baum-Welch starts from the counted moves between
 * zones, with each state showing its own zone or, now and then, one that it borders on.
 */
export function trainZoneModel(trips: readonly number[][], zoneCount: number, rounds: number): Hmm {
  const sequences = distinct(trips);
  const zones = Array.from({ length: zoneCount }, (_, zone) => zone);
  const visits = zones.map(() => 0);
  const moves = zones.map((from) => zones.map((to) => Number(from === to)));
  for (const { observations, weight } of sequences) {
    observations.forEach((zone, t) => {
      visits[zone] += weight;
      if (t > 0) moves[observations[t - 1]][zone] += weight;
    });
  }
  const emission = zones.map((state) => {
    const borders = zones.map((zone) => Number(zone !== state && moves[state][zone] + moves[zone][state] > 0));
    const count = borders.reduce((sum, border) => sum + border, 0);
    return borders.map((border, zone) => (zone === state ? 1 - BLUR : border && BLUR / count));
  });
  const hmm = hmmOf(visits, moves, emission);
  for (let round = 0; round < rounds; round++) baumWelch(hmm, sequences);
  return hmm;
}

/** Make it when training ends. */
export class ZoneForecast {
  private readonly view: View;
  private readonly zones: Zones;
  private readonly hot: Learnt<number[]>;
  private readonly predictors: NodePredictors<Model, Predictor>;
  private readonly filter = new HmmFilter();
  private readonly motion = new Motion();
  /** The zones of the observations that a prediction rests on, oldest first. */
  private readonly seen: Int32Array;

  constructor(
    learning: Learning,
    private readonly rules: ForecastRules,
  ) {
    const view = (this.view = learning.view);
    const { hotZoneRatio, zoneSize, period, observations, sample, rounds } = rules;
    this.seen = new Int32Array(observations);
    const zones = (this.zones = new Zones(roadsideSites(view, view.trainingEnd), zoneSize));
    this.hot = new Learnt(learning, 'hot zones', [zoneSize, hotZoneRatio], (until) =>
      hotZones(zones.byDensity(trajectoryPoints(view, until)), hotZoneRatio),
    );
    this.predictors = new NodePredictors(learning, {
      name: 'zone models',
      inputs: [zoneSize, period, observations, sample, rounds],
      learn(node, until): Model {
        // A stretch is what a prediction sees, and the observation that it is to foresee.
        const windows = { count: sample, length: observations + 1 };
        const { places, trips } = pastVisits(view, node, { period, until, windows }, (x, y) => zones.at(x, y));
        return { zones: places, hmm: trainZoneModel(trips, places.length, rounds) };
      },
      open: ({ zones, hmm }) => ({
        zones,
        hmm,
        observationOf: new Map(zones.map((zone, observation) => [zone, observation])),
        hot: undefined,
        chances: hmm.initial,
        whenStaying: new Map(),
      }),
    });
  }

  /** Σ p(i → j) over the hot zones j. A vehicle in a zone that its model lacks is expected to stay there. */
  hotChance(node: number): number {
    const { seen } = this;
    const hot = this.hot.current();
    const predictor = this.predictors.of(node);
    if (predictor.hot !== hot) this.aim(predictor, hot);
    const count = this.observe(node);
    let same = 0;
    while (same < count && seen[same] === seen[0]) same++;
    if (same < seen.length) return this.predict(predictor, hot, count);
    let chance = predictor.whenStaying.get(seen[0]);
    if (chance === undefined) predictor.whenStaying.set(seen[0], (chance = this.predict(predictor, hot, count)));
    return chance;
  }

  /** Fills `seen`, and returns how many observations there are. */
  private observe(node: number): number {
    const { view, motion, seen } = this;
    const { now } = view;
    let count = 0;
    for (let back = seen.length - 1; back >= 0; back--) {
      const time = now - back * this.rules.period;
      if (time >= view.start && view.locate(node, motion, time)) seen[count++] = this.zones.at(motion.x, motion.y);
    }
    return count;
  }

  private predict({ hmm, observationOf, chances }: Predictor, hot: readonly number[], count: number): number {
    const { filter, seen } = this;
    filter.reset();
    for (let i = 0; i < count; i++) filter.observe(hmm, observationOf.get(seen[i]) ?? -1);
    return filter.isTracking ? filter.mean(hmm, chances) : Number(count > 0 && hot.includes(seen[count - 1]));
  }

  private aim(predictor: Predictor, hot: readonly number[]): void {
    predictor.hot = hot;
    predictor.whenStaying.clear();
    const { period, lookAhead = period } = this.rules;
    const isHot = (observation: number): boolean => hot.includes(predictor.zones[observation]);
    predictor.chances = nextStepChances(predictor.hmm, isHot, Math.max(1, Math.round(lookAhead / period)));
  }
}
