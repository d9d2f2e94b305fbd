/** Counts what happens in a run. Schemes can change none of it. */
import type { Totals } from '../plugin/view.js';
import type { Nodes } from '../timeline/model.js';
import { presentSeconds, presentUntil } from '../timeline/presence.js';
import type { Clock } from './graph.js';
import type { Period, Requests } from './model.js';
import type { Metrics, Outcome } from './outcome.js';
import type { LiveRequest, Parcel } from './packets.js';

const QUANTILE_STEPS = 50;

function ratio(part: number, whole: number): number | null {
  return whole > 0 ? part / whole : null;
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

function mean(values: readonly number[]): number | null {
  return ratio(sum(values), values.length);
}

/** Hears of each request as it is counted, measured or not. It may be answered and delivered several times. */
export interface RequestWatcher {
  issued(request: LiveRequest): void;
  answered(request: LiveRequest): void;
  delivered(data: Parcel): void;
}

/** What the meter reads of a run. */
interface Metered {
  readonly timeline: { readonly nodes: Nodes };
  readonly config: { readonly period: Period };
  readonly clock: Clock;
  readonly caching: Uint8Array;
  readonly requests: Requests;
  readonly catalogue: { size(item: number): number };
  readonly parts: { cachedShare(data: Parcel): number } | undefined;
}

export class Meter {
  watcher: RequestWatcher | undefined = undefined;
  /** How many requests have been issued, measured or not. */
  issued = 0;
  requests = 0;
  answered = 0;
  satisfied = 0;
  aborted = 0;
  cacheHits = 0;
  /** Of the bytes that satisfied requests, those that caches sent. */
  cacheBytes = 0;
  /** Whether the strategy says what its messages cost. */
  declaresSignals = false;
  /** How often Data has reached a node with the caching role, measured or not. */
  dataAtCaches = 0;
  /** Whether a present node has held copies without the role. */
  overBudget = false;
  private abandoned = 0;
  private cacheSeconds = 0;
  private localHits = 0;
  private fixedHits = 0;
  private readonly fetched = { backhaul: 0, cellular: 0 };
  movingRelays = 0;
  /** By node. */
  private readonly lookups: Float64Array;
  private readonly lookupHits: Float64Array;
  private hops = 0;
  private bytes = 0;
  private deliveredBytes = 0;
  private interests = 0;
  private signalled = 0;
  private waited = 0;
  private evictions = 0;
  private readonly delays: Float64Array;
  /** By request, whether it was answered, or reached a cache other than its requester's. */
  private readonly reached: Uint8Array;
  /** For each node, bytes × seconds up to `accountedTo`. */
  private readonly byteSeconds: Float64Array;
  private readonly accountedTo: Float64Array;
  /** Whether each node is present from the start of the measured time on. */
  private readonly isAlwaysThere: Uint8Array;

  private readonly nodes: Nodes;
  private readonly period: Period;
  private readonly clock: Clock;
  private readonly caching: Uint8Array;

  constructor(
    private readonly run: Metered,
    private readonly isFixed: Uint8Array,
  ) {
    const nodes = (this.nodes = run.timeline.nodes);
    const period = (this.period = run.config.period);
    this.clock = run.clock;
    this.caching = run.caching;
    this.delays = new Float64Array(run.requests.time.length);
    this.reached = new Uint8Array(run.requests.time.length);
    this.lookups = new Float64Array(nodes.ids.length);
    this.lookupHits = new Float64Array(nodes.ids.length);
    this.byteSeconds = new Float64Array(nodes.ids.length);
    this.accountedTo = new Float64Array(nodes.ids.length).fill(period.measureFrom);
    this.isAlwaysThere = Uint8Array.from(nodes.group, (_, node) =>
      Number(presentUntil(nodes, node, period.measureFrom) === Infinity),
    );
  }

  private get measuring(): boolean {
    return this.clock.now >= this.period.measureFrom;
  }

  issue(request: LiveRequest, node: number): void {
    this.issued++;
    this.watcher?.issued(request);
    request.measured = this.measuring;
    if (!request.measured) return;
    this.requests++;
    // It counts as abandoned from the start, and is taken off again if it is satisfied.
    request.outlivesStay =
      !this.isAlwaysThere[node] && presentUntil(this.nodes, node, request.issued) < request.expires;
    if (request.outlivesStay) this.abandoned++;
  }

  lookup(request: LiveRequest, node: number, hit: boolean): void {
    if (!request.measured) return;
    this.lookups[node]++;
    if (node !== request.requester) this.reached[request.serial] = 1;
    if (hit) this.lookupHits[node]++;
  }

  answer({ original: request }: LiveRequest): void {
    if (request.measured && !request.answered) {
      this.answered++;
      this.reached[request.serial] = 1;
    }
    request.answered = true;
    this.watcher?.answered(request);
  }

  deliver(data: Parcel): void {
    const { hops, radioHops, fromCache, server } = data;
    const request = data.request.original;
    if (request.measured && !request.satisfied) {
      const delay = this.clock.now - request.issued;
      const size = this.run.catalogue.size(data.item);
      this.delays[this.satisfied++] = delay;
      this.waited += delay;
      this.deliveredBytes += size;
      this.cacheBytes += size * (this.run.parts?.cachedShare(data) ?? Number(fromCache));
      this.hops += radioHops;
      if (request.outlivesStay) this.abandoned--;
      if (fromCache) this.cacheHits++;
      if (fromCache) this.fixedHits += this.isFixed[server];
      if (fromCache && hops === 0) this.localHits++;
    }
    request.satisfied = true;
    this.watcher?.delivered(data);
  }

  relay(node: number): void {
    this.movingRelays += 1 - this.isFixed[node];
  }

  send(bytes: number): void {
    if (this.measuring) this.bytes += bytes;
  }

  sendInterests(count: number): void {
    if (this.measuring) this.interests += count;
  }

  signal(bytes: number): void {
    if (this.measuring) this.signalled += bytes;
  }

  /** `start` is when the link gets round to it. */
  fetch(link: 'backhaul' | 'cellular', bytes: number, start = this.clock.now): void {
    if (start >= this.period.measureFrom) this.fetched[link] += bytes;
  }

  abort(): void {
    if (this.measuring) this.aborted++;
  }

  evict(): void {
    if (this.measuring) this.evictions++;
  }

  /** Accounts for what a node has held, and its role, since either last changed. `usedBytes` is by node. */
  hold(node: number, usedBytes: Float64Array): void {
    const from = this.accountedTo[node];
    const until = this.clock.now < this.period.end ? this.clock.now : this.period.end;
    if (until <= from) return;
    const seconds = this.isAlwaysThere[node] ? until - from : presentSeconds(this.nodes, node, from, until);
    this.byteSeconds[node] += usedBytes[node] * seconds;
    if (this.caching[node] || usedBytes[node] > 0) this.cacheSeconds += seconds;
    if (!this.caching[node] && usedBytes[node] > 0 && seconds > 0) this.overBudget = true;
    this.accountedTo[node] = until;
  }

  get controlBytes(): number | null {
    return this.declaresSignals ? Math.round(this.signalled) : null;
  }

  totals(): Totals {
    return {
      seconds: Math.max(0, Math.min(this.clock.now, this.period.end) - this.period.measureFrom),
      requests: this.requests,
      satisfied: this.satisfied,
      delay: this.waited,
      interestsSent: this.interests,
      bytesSent: this.bytes,
      backhaulBytes: this.fetched.backhaul,
      cellularBytes: this.fetched.cellular,
    };
  }

  summarise(candidates: Uint32Array): Pick<Outcome, 'metrics' | 'delayQuantiles'> {
    const { requests, satisfied, cacheHits } = this;
    // Rounding to the nanosecond removes what subtracting two large times leaves behind.
    const delays = this.delays.subarray(0, satisfied).sort();
    const rounded = (seconds: number): number => Math.round(seconds * 1e9) / 1e9;
    const quantile = (share: number): number => rounded(delays[Math.max(0, Math.ceil(share * satisfied - 1e-9) - 1)]);
    const some = satisfied > 0;
    const metrics: Metrics = {
      requests,
      satisfied,
      cache_hits: cacheHits,
      origin_hits: satisfied - cacheHits,
      local_hits: this.localHits,
      success_ratio: ratio(satisfied, requests),
      hit_ratio: ratio(cacheHits, requests),
      hit_share: ratio(cacheHits, satisfied),
      lookup_hit_ratio: ratio(sum(this.lookupHits), sum(this.lookups)),
      reply_delivery_ratio: ratio(satisfied, this.answered),
      mean_delay: some ? rounded(sum(delays) / satisfied) : null,
      p50_delay: some ? quantile(0.5) : null,
      p95_delay: some ? quantile(0.95) : null,
      mean_hops: ratio(this.hops, satisfied),
      bytes_sent: Math.round(this.bytes),
      aborted_transfers: this.aborted,
      evictions: this.evictions,
      ...this.storage(candidates),
      caches_mean: ratio(Math.round(this.cacheSeconds * 1e6) / 1e6, this.period.end - this.period.measureFrom),
      abandoned: this.abandoned,
      fixed_hits: this.fixedHits,
      backhaul_bytes: Math.round(this.fetched.backhaul),
      cellular_bytes: this.fetched.cellular,
      node_hit_ratio: mean([...this.lookups].flatMap((count, node) => ratio(this.lookupHits[node], count) ?? [])),
      byte_hit_ratio: ratio(this.cacheBytes, this.deliveredBytes),
      interests_sent: this.interests,
      control_bytes: this.controlBytes,
      reach_ratio: ratio(
        this.reached.reduce((count, flag) => count + flag, 0),
        requests,
      ),
    };
    const steps = some ? QUANTILE_STEPS + 1 : 0;
    return { metrics, delayQuantiles: Array.from({ length: steps }, (_, step) => quantile(step / QUANTILE_STEPS)) };
  }

  private storage(candidates: Uint32Array): Pick<Metrics, 'storage_mean' | 'storage_sd'> {
    const { groups, group } = this.nodes;
    const byName = new Map<string, number[]>();
    for (const node of candidates) {
      const { name } = groups[group[node]];
      const seconds = presentSeconds(this.nodes, node, this.period.measureFrom, this.period.end);
      if (!byName.has(name)) byName.set(name, []);
      if (seconds > 0) byName.get(name)!.push(this.byteSeconds[node] / seconds);
    }
    const all = [...byName.values()].flat();
    const centre = mean(all);
    // A group named "mean" or "sd" must not take the place of those two columns.
    const column = (name: string): string => `storage_${/^(mean|sd)_*$/.test(name) ? `${name}_` : name}`;
    return {
      storage_mean: centre,
      storage_sd: centre === null ? null : Math.sqrt(mean(all.map((bytes) => (bytes - centre) ** 2))!),
      ...Object.fromEntries([...byName].map(([name, held]) => [column(name), mean(held)])),
    };
  }
}
