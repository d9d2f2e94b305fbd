import type { Host, Router, Routing } from '../../plugin/router.js';
import { ownNumbers } from '../../replay/own-numbers.js';
import type { Social } from '../../timeline/model.js';
import { mix32, Random } from '../../util/random.js';
import type { MessageEvent } from '../events/model.js';
import type { Alarms, End, Gauges, Moment, Traffic } from '../radio/traffic.js';
import { remove } from '../../util/remove.js';
import { Battery } from './battery.js';
import { checkedHooks, ROUTER_HOOKS } from './hooks.js';
import { RoutingHost } from './host.js';
import { Connection } from './link.js';
import type { MessageListener, PingEvent } from './listener.js';
import { Pinger } from './ping.js';
import type { Profile } from './profile.js';
import { Shuffler } from './queue.js';
import { Transceiver, type Radio } from './rates.js';
import { MessageScript } from './scripted.js';
import { socialReader } from './social.js';
import { FIGURE_NAMES } from './statistics.js';
import type { NetworkState, Station } from './station.js';

export interface HostPlan {
  readonly name: string;
  readonly profile: Profile;
  readonly radios: readonly Radio[];
  readonly scanInterval: number;
  /** Its battery's first level. */
  readonly energy: number;
}

/** All that the routers of a run are set up from. */
export interface NetworkPlan {
  readonly hosts: readonly HostPlan[];
  /** The key that makes every turn of every host matter, if there is one. */
  readonly stepwiseKey: string | undefined;
  /** 1 for the ONE's own run. */
  readonly seed: number;
}

/** The hosts of one run, with their routers. Whoever plays the links gives them their turns. */
export class Network implements Traffic {
  readonly hosts: readonly RoutingHost[];
  /** Add to these before the play. */
  readonly listeners: MessageListener[] = [];
  readonly stepwiseKey: string | undefined;
  readonly hasBatteries: boolean;
  private readonly shared: NetworkState;
  private readonly transceivers: Transceiver[][] = [];
  private readonly script: MessageScript;
  private readonly routings = new Map<Router, Routing>();
  private gauges: Gauges | undefined;

  constructor(
    private readonly plan: NetworkPlan,
    private readonly moment: Moment,
    /** Needed by routers that look at positions, and by rates that fall with distance. */
    places: NetworkState['places'],
    private readonly social?: Social,
  ) {
    const { listeners } = this;
    this.shared = {
      moment,
      listeners,
      shuffler: new Shuffler(),
      serials: new Map(),
      places,
      alarms: undefined,
      lots: mix32(plan.seed) >> 2,
    };
    this.hosts = plan.hosts.map(({ name, profile }, address) => new RoutingHost(address, name, profile, this.shared));
    for (const host of this.hosts) {
      const make = (radio: Radio, slot: number): Transceiver =>
        new Transceiver(radio, host, slot, () => this.rangeOf(host.address, slot), this.transceivers);
      this.transceivers.push(plan.hosts[host.address].radios.map(make));
    }
    this.script = new MessageScript(this.hosts);
    this.stepwiseKey = plan.stepwiseKey;
    this.hasBatteries = plan.hosts.some(({ profile }) => profile.energy);
  }

  start({ alarms, gauges }: { readonly alarms?: Alarms; readonly gauges?: Gauges }): void {
    const { hosts, moment, plan } = this;
    this.shared.alarms = alarms;
    this.gauges = gauges;
    const tell = (event: PingEvent): void => this.listeners.forEach((listener) => listener.pinged?.(event));
    for (const host of hosts) {
      const { address, profile } = host;
      host.policy = profile.policy?.((gauged, name) => this.gauge(gauged, name));
      host.pingers.push(...profile.pings.map((ping) => new Pinger(ping, mix32(plan.seed - 1), host, hosts, tell)));
      if (!profile.energy || !gauges) continue;
      const [first] = this.transceivers[address];
      const counted = first.radio.type === 'InterferenceLimitedInterface' ? () => first.transfers : undefined;
      host.battery = new Battery(profile.energy, plan.hosts[address].energy, address, moment, gauges, counted);
    }
    for (const router of new Set(hosts.map(({ profile }) => profile.router))) this.install(router);
    const anyExpires = hosts.some(({ profile }) => profile.lifetime < Infinity);
    for (const host of hosts) host.sweepFrom(anyExpires ? 0 : Infinity);
  }

  connect(one: End, other: End): void {
    const [maker, peer] = [this.hosts[one.host], this.hosts[other.host]];
    const [own, across] = [this.transceivers[one.host][one.slot], this.transceivers[other.host][other.slot]];
    const rate = own.varies ? 0 : Math.min(own.rateTo(across), across.rateTo(own));
    const link = new Connection<Station>(maker, one.slot, peer, other.slot, rate, own.varies, this.moment);
    addLink(maker, link, one.slot);
    addLink(peer, link, other.slot);
    maker.routing.onLinkUp?.(maker, link);
    if (!peer.profile.router.omits?.includes('scanResponse')) peer.battery?.answerScan();
    peer.routing.onLinkUp?.(peer, link);
    maker.stir();
    peer.stir();
  }

  disconnect(one: End, other: End): void {
    const [host, peer] = [this.hosts[one.host], this.hosts[other.host]];
    const link = host.links.find(
      (it) =>
        it.peerOf(host) === peer && (host === peer || (it.slotOf(host) === one.slot && it.slotOf(peer) === other.slot)),
    )!;
    link.up = false;
    for (const end of [host, peer]) {
      remove(end.links, link);
      // The receiver is free at once, but the sender finds out only in its turn.
      if (link.outgoing) end.carrying--;
    }
    for (const end of [host, peer]) {
      end.routing.onLinkDown?.(end, link);
      end.stir();
      if (link.outgoing) end.setAlarm();
    }
  }

  happen(event: MessageEvent): void {
    this.script.perform(event);
  }

  sensed({ host, slot }: End): void {
    const transceiver = this.transceivers[host][slot];
    if (transceiver.varies) transceiver.tune();
  }

  takeTurn(host: number): void {
    this.hosts[host].takeTurn();
  }

  isFlat(host: number): boolean {
    const { battery } = this.hosts[host];
    return battery !== undefined && battery.connected && battery.level <= 0;
  }

  /** Tells each router that the run is over, and returns the numbers that it gives. */
  finish(): Map<Router, Record<string, number | null>> {
    return new Map([...this.routings].map(([router, routing]) => [router, ownNumbers([routing], FIGURE_NAMES)]));
  }

  private install(router: Router): void {
    const hosts = this.hosts.filter(({ profile }) => profile.router === router);
    const hooks = router.create({
      hosts,
      hostCount: this.hosts.length,
      now: () => this.moment.time,
      params: hosts[0].profile.params,
      paramsOf: ({ address }) => this.hosts[address].profile.params,
      socialOf: socialReader(this.social),
      random: new Random(this.plan.seed, `router ${router.name}`),
    });
    const routing = checkedHooks(hooks, ROUTER_HOOKS);
    this.routings.set(router, routing);
    for (const host of hosts) {
      host.routing = routing;
      // A level of energy, or a range that a policy reads, changes without notice.
      host.steady = router.steady === true && !this.hasBatteries && !(host.policy && this.gauges);
    }
  }

  private rangeOf(host: number, slot: number): number {
    return this.gauges?.rangeOf(host, slot) ?? this.plan.hosts[host].radios[slot].range;
  }

  /** The values that the ONE's modules publish, which a transfer policy can test. */
  private gauge({ address }: Host, name: string): number | undefined {
    const { battery } = this.hosts[address];
    if (name === 'Energy.value') return battery?.connected ? battery.level : undefined;
    if (name === 'Network.radioRange') return this.rangeOf(address, 0);
    if (name === 'Network.scanInterval') return this.plan.hosts[address].scanInterval;
    return name === 'Network.speed' ? this.plan.hosts[address].radios[0].rate : undefined;
  }
}

function addLink(host: Station, link: Connection<Station>, slot: number): void {
  const { links } = host;
  let at = links.length;
  for (; at > 0 && links[at - 1].slotOf(host) > slot; at--) links[at] = links[at - 1];
  links[at] = link;
}
