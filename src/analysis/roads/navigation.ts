import { Motion, type View } from '../../plugin/index.js';
import { mix32 } from '../../util/random.js';
import { parkingClusters, type Cluster, type ParkedVehicle } from './parking-clusters.js';
import { RoadDistances } from './road-distances.js';
import { roadMapOf, type RoadMap } from './road-map.js';
import { SegmentMatcher } from './segment-matcher.js';
import { SegmentScores, trafficScores, type TrafficScores } from './segment-scores.js';
import { lastTrafficUpdate, measureTraffic } from './traffic.js';

/** How many sets of scores are remembered before all are forgotten. */
const REMEMBERED = 4096;

/** What every PCCMPV vehicle knows of the roads: the map, the clusters on it, the traffic and where the origins are. */
export class Navigation {
  readonly matcher: SegmentMatcher;
  readonly distances: RoadDistances;
  readonly clusters: readonly Cluster[];
  private readonly map: RoadMap;
  private readonly motion = new Motion();
  private updatedAt = NaN;
  private traffic!: TrafficScores & { readonly travelTime: Float64Array };
  /** The distances from the origins of each item. Items with the same origins share them. */
  private readonly originsOf = new Map<number, Uint16Array>();
  private readonly fromOrigins = new Map<string, Uint16Array>();
  private readonly scores = new Map<number, { holders: Int32Array; origins: Uint16Array; scores: SegmentScores }>();

  constructor(
    private readonly view: View,
    private readonly trafficPeriod: number,
    /** ω1, ω2 and ω3. */
    private readonly weights: readonly number[],
  ) {
    const roads = view.roads!;
    this.map = view.shared('road map', null, () => roadMapOf(roads));
    this.matcher = new SegmentMatcher(roads, this.map);
    this.distances = new RoadDistances(this.map);
    const parked: ParkedVehicle[] = [];
    for (let node = 0; node < view.nodes.count; node++) {
      const segment = view.nodes.group(node).role === 'parked' ? this.segmentOf(node) : -1;
      if (segment >= 0) parked.push({ node, segment, x: this.motion.x, y: this.motion.y });
    }
    this.clusters = parkingClusters(parked, roads, this.map, view.radioRange ?? Infinity);
  }

  /** Where a node is now; −1 if it is absent. */
  segmentOf(node: number): number {
    return this.view.locate(node, this.motion) ? this.matcher.segmentAt(this.motion) : -1;
  }

  /** Eq. 6, for each segment. */
  travelTimes(): Float64Array {
    this.update();
    return this.traffic.travelTime;
  }

  /**
   * The scores for an item that the first `count` clusters of `holders` have. As in lines 8 to 11 of Algorithm 1, they
   * are worked out again only after a change in the traffic or in who holds the item.
   */
  scoresFor(item: number, holders: Int32Array, count: number): SegmentScores {
    this.update();
    const origins = this.distancesFromOrigins(item);
    let key = this.fromOrigins.size > 1 ? item : 0;
    for (let i = 0; i < count; i++) key = mix32(key + holders[i] + 1) >> 1;
    const known = this.scores.get(key);
    if (known?.origins === origins && startsWith(holders, count, known.holders)) return known.scores;

    if (this.scores.size === REMEMBERED) this.scores.clear();
    const segments: number[] = [];
    for (let i = 0; i < count; i++) segments.push(...this.clusters[holders[i]].segments);
    const scores = new SegmentScores(this.traffic, this.distances, segments, origins, this.weights);
    this.scores.set(key, { holders: holders.slice(0, count), origins, scores });
    return scores;
  }

  private update(): void {
    const { view, trafficPeriod } = this;
    const time = lastTrafficUpdate(view, trafficPeriod);
    if (time === this.updatedAt) return;
    this.updatedAt = time;
    const { density, travelTime } = measureTraffic(
      view,
      this.map,
      this.matcher,
      Math.max(view.start, time - trafficPeriod),
      time,
    );
    this.traffic = { ...trafficScores(density, this.distances), travelTime };
    this.scores.clear();
    // An origin that moves is taken to be where it was first needed after an update.
    if (Array.from(view.nodes.origins).every((node) => view.nodes.isFixed(node))) return;
    this.originsOf.clear();
    this.fromOrigins.clear();
  }

  private distancesFromOrigins(item: number): Uint16Array {
    const known = this.originsOf.get(item);
    if (known) return known;
    const { nodes, catalogue } = this.view;
    const origins = Array.from(nodes.origins).filter((node) => catalogue.isOrigin(node, item));
    const key = origins.join();
    if (!this.fromOrigins.has(key)) {
      const segments = origins.map((node) => this.segmentOf(node)).filter((segment) => segment >= 0);
      this.fromOrigins.set(key, this.distances.fromNearest(segments));
    }
    this.originsOf.set(item, this.fromOrigins.get(key)!);
    return this.fromOrigins.get(key)!;
  }
}

function startsWith(values: Int32Array, count: number, expected: Int32Array): boolean {
  if (count !== expected.length) return false;
  for (let i = 0; i < count; i++) if (values[i] !== expected[i]) return false;
  return true;
}
