import { Motion, type View } from '../../../plugin/index.js';
import { mix32 } from '../../../util/random.js';
import { parkingClusters, type Cluster, type ParkedVehicle } from '../../../timeline/roads/parking-clusters.js';
import { RoadDistances } from './road-distances.js';
import { SegmentMatcher } from '../../../timeline/roads/segment-matcher.js';
import { SegmentScores, siteOn, trafficScores, type Site, type TrafficScores } from '../segment-scores.js';
import { lastTrafficUpdate, measureTraffic } from './traffic.js';

/** How many sets of scores are remembered. A power of two. */
const REMEMBERED = 256;

interface Remembered {
  readonly holders: readonly Site[];
  readonly origins: Site;
  readonly scores: SegmentScores;
}

/** What every PCCMPV vehicle knows of the roads: the map, the clusters on it, the traffic and where the origins are. */
export class Navigation {
  readonly matcher: SegmentMatcher;
  readonly distances: RoadDistances;
  readonly clusters: readonly Cluster[];
  private readonly motion = new Motion();
  private readonly clusterSites: (Site | undefined)[];
  /** Items with the same origins share a site, which is filed under the list of them. */
  private readonly originSites = new Map<string, Site>();
  private readonly originsOfItem: (Site | undefined)[];
  private readonly originsMove: boolean;
  private updatedAt = NaN;
  private traffic!: TrafficScores;
  private travelTime!: Float64Array;
  private readonly remembered = new Array<Remembered | undefined>(REMEMBERED).fill(undefined);

  constructor(
    private readonly view: View,
    private readonly trafficPeriod: number,
    /** ω1, ω2 and ω3. */
    private readonly weights: readonly number[],
  ) {
    const { nodes } = view;
    const roads = view.roads!;
    this.matcher = new SegmentMatcher(roads);
    this.distances = new RoadDistances(roads);
    const parked: ParkedVehicle[] = [];
    for (let node = 0; node < nodes.count; node++) {
      const segment = nodes.group(node).role === 'parked' ? this.segmentOf(node) : -1;
      if (segment >= 0) parked.push({ node, segment, x: this.motion.x, y: this.motion.y });
    }
    this.clusters = parkingClusters(parked, roads, view.radioRange ?? Infinity);
    this.clusterSites = this.clusters.map(() => undefined);
    this.originsOfItem = new Array<undefined>(view.catalogue.count + 1).fill(undefined);
    this.originsMove = [...nodes.origins, ...nodes.gateways].some((node) => !nodes.isFixed(node));
  }

  /** Where a node is now; −1 if it is absent. */
  segmentOf(node: number): number {
    return this.view.locate(node, this.motion) ? this.matcher.segmentAt(this.motion) : -1;
  }

  /** Eq. 6, for each segment. */
  travelTimes(): Float64Array {
    this.update();
    return this.travelTime;
  }

  /**
   * The scores for an item that the first `count` of `clusters` hold. As in lines 8 to 11 of Algorithm 1, recent scores
   * are used again unless the traffic or the holders have changed.
   */
  scoresFor(item: number, clusters: Int32Array, count: number): SegmentScores {
    this.update();
    const origins = (this.originsOfItem[item] ??= this.findOrigins(item));
    let hash = 0;
    for (let i = 0; i < count; i++) hash = Math.imul(hash, 1021) + clusters[i] + 1;
    const slot = mix32(hash) & (REMEMBERED - 1);
    const known = this.remembered[slot];
    if (known?.origins === origins && this.areSitesOf(known.holders, clusters, count)) return known.scores;

    const holders: Site[] = [];
    for (let i = 0; i < count; i++) {
      holders.push((this.clusterSites[clusters[i]] ??= siteOn(this.clusters[clusters[i]].segments, this.distances)));
    }
    const scores = new SegmentScores(this.traffic, holders, origins, this.weights);
    this.remembered[slot] = { holders, origins, scores };
    return scores;
  }

  private areSitesOf(sites: readonly Site[], clusters: Int32Array, count: number): boolean {
    if (sites.length !== count) return false;
    for (let i = 0; i < count; i++) if (sites[i] !== this.clusterSites[clusters[i]]) return false;
    return true;
  }

  private update(): void {
    const { view, trafficPeriod } = this;
    const time = lastTrafficUpdate(view, trafficPeriod);
    if (time === this.updatedAt) return;
    this.updatedAt = time;
    const { density, travelTime } = measureTraffic(
      view,
      this.matcher,
      Math.max(view.start, time - trafficPeriod),
      time,
    );
    this.traffic = trafficScores(density, this.distances);
    this.travelTime = travelTime;
    this.remembered.fill(undefined);
    if (!this.originsMove) return;
    // An origin that moves is located once for each update.
    this.originsOfItem.fill(undefined);
    this.originSites.clear();
  }

  private findOrigins(item: number): Site {
    const { nodes, catalogue } = this.view;
    const origins = [...nodes.origins].filter((node) => catalogue.isOrigin(node, item)).concat([...nodes.gateways]);
    const key = origins.join();
    if (!this.originSites.has(key)) {
      const segments = origins.map((node) => this.segmentOf(node)).filter((segment) => segment >= 0);
      this.originSites.set(key, siteOn(segments, this.distances));
    }
    return this.originSites.get(key)!;
  }
}
