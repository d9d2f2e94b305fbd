/** What the runs of several routers and seeds on one timeline have in common. */
import { InputError, type Warn } from '../../errors.js';
import { LIMITS } from '../../io/limits.js';
import type { Router } from '../../plugin/router.js';
import { energyKeys, groupKeys, reportKeys, scenarioKeys } from '../../settings/keys/one.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { givenRatesOf } from '../../timeline/rates.js';
import { Clock } from '../clock.js';
import { readEvents } from '../events/index.js';
import type { ExternalEvent } from '../events/model.js';
import { stepwiseKeyOf, stepwiseWarning } from '../radio/links.js';
import { PLAIN_TYPE, readRadios, type RadioKind, type Radios } from '../radio/radios.js';
import { optionOf } from '../reports/report.js';
import { foreignTraffic } from '../routing/foreign.js';
import type { NetworkPlan } from '../routing/network.js';
import { planNetwork } from '../routing/plan.js';
import { readProfile } from '../routing/profile.js';
import { epidemic } from '../routing/routers/flooding.js';
import { warnOfLongSteps } from '../routing/step-limit.js';
import { Section } from '../section.js';
import { buildWorld, clockOf, hostGroups } from '../world.js';
import { drawLoad, loadDefaults } from './default-load.js';
import { recordLinks, type LinkRecord } from './recorded-links.js';

/** Plain data, which the workers share. */
export interface RoutingSetup {
  /**
   * Where the links come from: a scenario's record, or the scenario itself where the routers can change them or no
   * movement has to be judged, or else the timeline's contacts.
   */
  readonly links: LinkRecord | 'simulated' | 'contacts';
  readonly drawsLoad: boolean;
  /** The values that were chosen for keys that the settings leave open. */
  readonly chosen: Readonly<Record<string, string>>;
}

/** Those of the ONE's default scenario. A scenario of its own that leaves them out means no limit, as in the ONE. */
const TRACE_DEFAULTS = { 'Group.bufferSize': '5M', 'Group.msgTtl': '300' };
const NOT_AS_SIMULATED = ['Trace.file', 'Trace.start', 'Trace.end', 'Trace.area', 'Trace.sample'];

/** The hosts of a run, with their radios and their clock. */
export class RoutedHosts {
  readonly radios: Radios;
  readonly clock: Clock;

  constructor(
    readonly timeline: Timeline,
    readonly settings: Settings,
    private readonly simulated: boolean,
  ) {
    const { nodes, contacts, start, end } = timeline;
    if (simulated) {
      [this.radios, this.clock] = [readRadios(hostGroups(settings), nodes), clockOf(settings)];
      return;
    }
    const kinds = contacts.links.map(({ name, rate, range = 0 }): RadioKind => ({
      name,
      rate,
      range,
      type: PLAIN_TYPE,
      hosts: [],
    }));
    const equipment = { kinds: [...kinds.keys()], timetable: undefined, jitter: 0, scanInterval: 0 };
    this.radios = { kinds, hosts: nodes.ids.map(() => equipment) };
    checkSteps(settings, end - start);
    this.clock = new Clock(settings.get(scenarioKeys.interval), 0, end - start);
  }

  /** Every host gets the same router. */
  plan(router: Router, seed: number): NetworkPlan {
    const { settings, radios } = this;
    const { nodes } = this.timeline;
    if (this.simulated)
      return planNetwork(
        { settings, nodes, radios },
        nodes.groups.map(() => router),
        {},
        seed,
      );
    const profiles = nodes.groups.map(({ number = '' }) => {
      const group = new Section(settings, number);
      if (!group.find(energyKeys.initial)) return readProfile(group, router, nodes.ids.length);
      throw group.fault(
        energyKeys.initial,
        "batteries change the contacts, so they need a whole scenario of the ONE's",
      );
    });
    const hosts = nodes.ids.map((name, host) => {
      return { name, profile: profiles[nodes.group[host]], radios: radios.kinds, scanInterval: 0, energy: Infinity };
    });
    return { hosts, stepwiseKey: undefined, seed };
  }

  async events(drawsLoad: boolean, seed: number, warn: Warn = () => {}): Promise<ExternalEvent[]> {
    const { timeline, settings, radios, clock } = this;
    const own = await readEvents(settings, radios, clock.timeOf(clock.last), warn, seed);
    const kept = this.simulated ? own : own.filter(({ message }) => message);
    return drawsLoad ? [...kept, ...drawLoad(timeline, settings, seed)].sort((a, b) => a.time - b.time) : kept;
  }
}

function checkSteps(settings: Settings, seconds: number): void {
  if (seconds === 0) throw new InputError('routers need time to pass, and this trace is a snapshot with no duration');
  if (seconds / settings.get(scenarioKeys.interval) <= LIMITS.steps) return;
  throw settings.fault(scenarioKeys.interval.name, `this makes more than the limit of ${LIMITS.steps} steps`);
}

/** `Trace.rate`, if the links run at its default. That is not the ONE's rate, so it is shown with the chosen values. */
function defaultRate(timeline: Timeline, settings: Settings, warn: Warn): Record<string, string> {
  const { rate } = traceKeys;
  const isDefault = timeline.contacts.links.some((link) => link.rate === settings.peek(rate));
  if (!isDefault || givenRatesOf(timeline, settings) || timeline.format === 'one-settings') return {};
  warn(
    `links run at ${rate.default}B/s, three times as fast as in the ONE's default scenario; set ${rate.name} = 250k for that`,
  );
  return { [rate.name]: rate.default };
}

/** Whether the timeline is a scenario of the ONE's with nothing cut from it and no host added. */
function isSimulated({ nodes }: Timeline, settings: Settings): boolean {
  if (NOT_AS_SIMULATED.some((key) => settings.has(key))) return false;
  return hostGroups(settings).reduce((sum, group) => sum + group.get(groupKeys.hosts), 0) === nodes.ids.length;
}

/**
 * Checks all that a run will read. `once` is given the work that depends on the timeline alone, and may answer with
 * what it gave for another setup.
 */
export async function setUpRouting(
  timeline: Timeline,
  given: Settings,
  warn: Warn,
  once: (record: () => LinkRecord) => LinkRecord,
): Promise<RoutingSetup> {
  const obstacles = foreignTraffic(given);
  if (obstacles.length > 0) throw new InputError(obstacles.join('\n'));
  if (givenRatesOf(timeline, given)?.byDistance)
    warn('routers take each link at one rate, so Trace.rates does not bear on them');
  const simulated = isSimulated(timeline, given);
  const open = (defaults: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(defaults).filter(([name]) => !given.has(name)));
  const step = { [scenarioKeys.interval.name]: String(Math.min(1, timeline.step ?? 1)) };
  let chosen = given.has('Trace.file')
    ? open({ ...step, ...TRACE_DEFAULTS, ...defaultRate(timeline, given, warn) })
    : {};

  const hosts = new RoutedHosts(timeline, given.with(chosen), simulated);
  // These are read here only to be checked.
  given.get(scenarioKeys.shuffle);
  warmupOf(given);
  const plan = hosts.plan(epidemic, 1);
  let events = await hosts.events(false, 1, warn);
  const drawsLoad =
    !events.some(({ message }) => message) && plan.hosts.every(({ profile }) => profile.pings.length === 0);
  if (drawsLoad) {
    chosen = { ...chosen, ...open(loadDefaults(timeline)) };
    events = await new RoutedHosts(timeline, given.with(chosen), simulated).events(true, 1);
  }
  warnOfLongSteps(events, hosts.radios, hosts.clock.interval, warn);
  if (!simulated) return { links: 'contacts', drawsLoad, chosen };

  const world = await buildWorld(given, () => {});
  const key = stepwiseKeyOf(world, { traffic: plan });
  if (key) warn(stepwiseWarning(given, key));
  const links = key || !given.get(scenarioKeys.connections) ? 'simulated' : once(() => recordLinks(world));
  return { links, drawsLoad, chosen };
}

export function warmupOf(settings: Settings): number {
  return settings.get(optionOf(settings, 'MessageStatsReport', reportKeys.warmup));
}
