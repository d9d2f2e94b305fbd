/** From settings to a ReplayConfig. Every fault in the replay's keys is found here, before any run. */
import { InputError, type Warn } from '../errors.js';
import { named, type Key } from '../settings/key.js';
import { replayKeys as keys, type Capacity } from '../settings/keys/replay.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import { isParked, isRoadside, nodesWhere } from '../timeline/groups.js';
import { HostNames } from '../timeline/hosts.js';
import type { Group, Timeline } from '../timeline/model.js';
import { presentSeconds } from '../timeline/presence.js';
import { defaultInterval, defaultLifetime, FROZEN_DURATION, twoDigits } from './defaults.js';
import { rankingConfig, refuseRankingOfFile } from './demand/config.js';
import type { CloudConfig, ContentConfig, Generator, HostChoice, Period, ReplayConfig, Requests } from './model.js';
import { cloudConfig, forwardingConfig } from './network-config.js';
import { stretched } from './demand/fit.js';
import type { LoggedCatalogue } from './demand/logged-items.js';
import { readRequestFile, type RequestLog } from './request-file.js';
import { tooManySteps } from './timers.js';

/** Each takes some 24 bytes while a run lasts. */
const MOST_REQUESTS = 500e6;

/** Reads the keys against one timeline, and notes each default that it falls back on. */
class ConfigReader {
  readonly chosen: Record<string, string> = {};
  readonly names: HostNames;

  constructor(
    private readonly timeline: Timeline,
    private readonly settings: Settings,
  ) {
    this.names = new HostNames(timeline);
  }

  /** A key's value, or else `fallback` read as if the user had written it. */
  value<T>(key: Key<T>, fallback: () => string | number = () => key.default ?? ''): T {
    if (this.settings.has(key.name)) return this.settings.get(key);
    this.chosen[key.name] = String(fallback());
    return this.settings.get({ ...key, default: this.chosen[key.name] });
  }

  /** A log on the trace's own clock is replayed from and until where it was cut. */
  period(listed: Requests | undefined, { from = -Infinity, until }: RequestLog['cut']): Period {
    const { settings, timeline } = this;
    const span = timeline.end - timeline.start;
    const training = (): number => (listed ? Math.max(0, Math.floor(from - timeline.start)) : twoDigits(span / 10));
    const trainingEnd = timeline.start + this.value(keys.training, training);
    const lastListed = listed && Math.max(timeline.end, listed.time[listed.time.length - 1]);
    const end = lastListed === undefined ? this.generatorEnd(trainingEnd) : Math.min(lastListed, until ?? Infinity);
    const measureFrom = trainingEnd + this.value(keys.warmup);
    if (listed ? measureFrom > listed.time[listed.time.length - 1] : measureFrom >= end) {
      const key = trainingEnd < end && settings.has(keys.warmup.name) ? keys.warmup : keys.training;
      throw settings.fault(key.name, `nothing is left to measure of the ${end - timeline.start} s that are replayed`);
    }
    return { trainingEnd, measureFrom, end };
  }

  private generatorEnd(trainingEnd: number): number {
    const { start, end } = this.timeline;
    if (end > start) return trainingEnd + (this.settings.find(keys.duration) ?? end - trainingEnd);
    const cut = this.settings.find(traceKeys.end) ?? -Infinity;
    return trainingEnd + this.value(keys.duration, () => (cut > trainingEnd ? cut - trainingEnd : FROZEN_DURATION));
  }

  content(logged: LoggedCatalogue | undefined): ContentConfig {
    const { sizes, ids } = logged ?? {};
    const extreme = (of: (p: number, q: number) => number): number => sizes!.subarray(1).reduce((p, q) => of(p, q));
    return {
      count: this.value(keys.count, () => logged?.count ?? 1000),
      size: sizes ? { low: extreme(Math.min), high: extreme(Math.max) } : this.value(keys.size),
      ...(sizes && { sizes }),
      ...(ids && { ids }),
      lifetime: this.settings.find(keys.lifetime) ?? Infinity,
      divided: this.value(keys.spread) === 'divided',
    };
  }

  /** The roadside units, if there are any and `key` is not set. */
  private roadsideFor(key: Key<string>): HostChoice | undefined {
    const { nodes } = this.timeline;
    const roadside = nodesWhere(nodes, isRoadside);
    if (roadside.length === 0 || this.settings.has(key.name)) return undefined;
    this.chosen[key.name] = [...new Set(nodes.groups.filter(isRoadside).map(({ name }) => name))].join(', ');
    return { kind: 'listed', nodes: roadside };
  }

  gateways({ after }: CloudConfig): HostChoice {
    const named = this.hostsIn(keys.gateways, this.settings.text(keys.gateways.name) ?? 'none');
    const gateways = this.roadsideFor(keys.gateways) ?? named;
    if (this.headcount(gateways) > 0 || after < Infinity) return gateways;
    throw this.settings.fault(
      keys.origins.name,
      'no host reaches the cloud; set Cloud.gateways, Trace.rsus or Cloud.after',
    );
  }

  origins(): HostChoice {
    const roadside = this.roadsideFor(keys.origins);
    if (roadside) return roadside;
    const text = this.value(keys.origins, () => '5%');
    if (text === 'per-component') return { kind: text };
    const origins = this.hostsIn(keys.origins, text);
    return text === 'none' ? origins : this.someone(keys.origins, origins);
  }

  hosts(key: Key<string>): HostChoice {
    const text = this.settings.text(key.name);
    if (text !== undefined) return this.hostsIn(key, text);
    this.chosen[key.name] = key.automatic ?? '';
    return { kind: 'others' };
  }

  someone(key: Key<string>, choice: HostChoice): HostChoice {
    if (this.headcount(choice) === 0) throw this.settings.fault(key.name, 'it must name at least one host');
    return choice;
  }

  private hostsIn(key: Key<string>, text: string): HostChoice {
    const total = this.timeline.nodes.ids.length;
    const fault = (cause: string): InputError => this.settings.fault(key.name, cause);
    const [, percent, number] = /^(?:(\d+\.?\d*)\s*%|random:(\d+))$/.exec(text) ?? [];
    if (percent === undefined && number === undefined) return { kind: 'listed', nodes: this.names.list(text, fault) };
    const count = number
      ? Number(number)
      : Math.max(Math.sign(Number(percent)), Math.round((total * Number(percent)) / 100));
    if (count > total || Number(percent) > 100) throw fault(`there are only ${total} nodes to draw from`);
    return { kind: 'drawn', count };
  }

  private headcount(choice: HostChoice): number {
    if (choice.kind === 'listed') return choice.nodes.length;
    if (choice.kind === 'drawn') return choice.count;
    return nodesWhere(this.timeline.nodes, (group) => !isRoadside(group) && !isParked(group)).length;
  }

  capacityOf({ number, bufferSize }: Group, index: number): Capacity {
    const own = this.settings.find(named(keys.groupCacheSize, `Group${number ?? index + 1}.cacheSize`));
    return (
      own ?? this.settings.find(keys.cacheSize) ?? this.groupDefault(keys.cacheSize, bufferSize, 'bufferSize', '2%')
    );
  }

  lifetimes(): number[] {
    const given = this.settings.find(keys.ttl);
    const fallback = String(given ?? defaultLifetime(this.timeline));
    return this.timeline.nodes.groups.map(({ ttl }) => given ?? this.groupDefault(keys.ttl, ttl, 'msgTtl', fallback));
  }

  /** A default that a ONE group supplies through its own key, where it has that key. */
  private groupDefault<T>(key: Key<T>, own: number | undefined, ownKey: string, fallback: string): T {
    const source = own === undefined ? fallback : `each group's ${ownKey}`;
    this.chosen[key.name] = [...new Set([...(this.chosen[key.name]?.split(', else ') ?? []), source])].join(', else ');
    return this.settings.get({ ...key, default: String(own ?? fallback) });
  }

  generator(
    requesters: HostChoice,
    { trainingEnd, end }: Period,
    lifetime: number,
  ): Pick<Generator, 'interval' | 'zipf' | 'shift'> {
    const { nodes } = this.timeline;
    const count = this.headcount(requesters);
    const interval = this.value(keys.interval, () => {
      const { low, high } = defaultInterval(this.timeline, count, { low: trainingEnd, high: end }, lifetime);
      return `${low}, ${high}`;
    });
    const present = nodes.ids.reduce((sum, _, node) => sum + presentSeconds(nodes, node, trainingEnd, end), 0);
    const expected = (present * count) / nodes.ids.length / ((interval.low + interval.high) / 2);
    if (expected > MOST_REQUESTS) {
      throw this.settings.fault(
        keys.interval.name,
        `that makes ${twoDigits(expected)} requests; the limit is ${MOST_REQUESTS}`,
      );
    }
    return { interval, zipf: this.value(keys.zipf), shift: this.settings.get(keys.shift) };
  }
}

function requestersOf({ node }: Requests, nodeCount: number): Uint32Array {
  const asks = new Uint8Array(nodeCount);
  for (let i = 0; i < node.length; i++) asks[node[i]] = 1;
  return Uint32Array.from(asks.keys()).filter((candidate) => asks[candidate]);
}

function warnOfUselessStores({ capacities, content }: ReplayConfig, warn: Warn): void {
  const { low, high } = content.size;
  const bytes = capacities.map((size) =>
    'bytes' in size ? size.bytes : (size.share * content.count * (low + high)) / 2,
  );
  const largest = bytes.reduce((most, size) => Math.max(most, size), 0);
  if (largest > 0 && largest < low * (1 - 1e-9)) {
    warn(
      `no store can hold an item: the largest has ${Math.floor(largest)} bytes, and Content.size is ${low}; raise Cache.size`,
    );
  }
}

export async function resolveReplay(timeline: Timeline, settings: Settings, warn: Warn): Promise<ReplayConfig> {
  if (timeline.nodes.ids.length === 0) throw new InputError('the trace has no nodes to replay');
  const read = new ConfigReader(timeline, settings);
  const file = settings.path(keys.file.name);
  const log =
    file === undefined ? undefined : await readRequestFile(file, { timeline, names: read.names, settings }, warn);
  // A log that is fitted to the trace has the period and the requesters that generated requests would have.
  const listed = log && !settings.get(keys.fit) ? log.requests : undefined;
  const idle = [keys.fit, keys.columns, keys.span].find(
    ({ name }) => !log && settings.has(name) && settings.text(name) !== 'false',
  );
  if (idle) warn(`${idle.name} has no effect without ${keys.file.name}`);

  if (log) refuseRankingOfFile(settings);
  const cloud = cloudConfig(timeline, settings, read);
  const period = read.period(listed, log?.cut ?? {});
  const content = read.content(log?.catalogue);
  const renewals = tooManySteps(content.lifetime, Math.max(timeline.end, period.end) - period.trainingEnd, 'renewals');
  if (renewals) throw settings.fault(keys.lifetime.name, renewals);
  const lifetimes = read.lifetimes();
  const requesters: HostChoice = listed
    ? { kind: 'listed', nodes: requestersOf(listed, timeline.nodes.ids.length) }
    : read.someone(keys.requesters, read.hosts(keys.requesters));
  const config: ReplayConfig = {
    period,
    content,
    origins: cloud ? read.gateways(cloud) : read.origins(),
    cloud,
    requesters,
    caches: read.hosts(keys.caches),
    nodeRatio: read.value(keys.nodeRatio),
    formerCachesServe: settings.get(keys.formerCaches) === 'serving',
    asksOwnStore: settings.get(keys.askOwnStore),
    storesOwn: settings.get(keys.storeOwn),
    capacities: timeline.nodes.groups.map((group, index) => read.capacityOf(group, index)),
    lifetimes,
    workload: listed ??
      (log && stretched(log.requests, period)) ?? {
        ...read.generator(requesters, period, Math.max(...lifetimes)),
        ...rankingConfig(timeline, settings, content, period),
      },
    forwarding: forwardingConfig(timeline, settings, read, warn),
    chosen: Object.fromEntries(Object.entries(read.chosen).sort(([a], [b]) => (a < b ? -1 : 1))),
  };
  warnOfUselessStores(config, warn);
  if (settings.text(keys.origins.name) === 'none' && config.forwarding.mode === 'shortest-path') {
    warn('shortest-path has nowhere to go without origins, so only own stores can answer; try nearest-copy or flood');
  }
  return config;
}
