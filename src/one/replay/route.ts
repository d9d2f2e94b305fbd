/** One run of one router on a timeline, for `run` and `sweep`. */
import type { Router } from '../../plugin/router.js';
import { eventKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { Motion } from '../../timeline/track-reader.js';
import { readTracks } from '../../timeline/tracks.js';
import { eventSources } from '../events/index.js';
import { Positions } from '../movement/positions.js';
import { playLinks } from '../radio/links.js';
import { Passes } from '../radio/passes.js';
import { Moment } from '../radio/traffic.js';
import { TurnOrder } from '../radio/turn-order.js';
import type { MessageListener } from '../routing/listener.js';
import { Network } from '../routing/network.js';
import { needsPlaces } from '../routing/plan.js';
import type { NetworkState } from '../routing/station.js';
import { MessageStatistics } from '../routing/statistics.js';
import { buildWorld } from '../world.js';
import { ContactLinks } from './contact-links.js';
import { RecordedLinks } from './recorded-links.js';
import { RoutedHosts, warmupOf, type RoutingSetup } from './setup.js';

export interface RoutingRun {
  readonly timeline: Timeline;
  readonly setup: RoutingSetup;
  readonly settings: Settings;
  readonly router: Router;
  /** 1 is the ONE's own run. The others redraw the messages, and keep the movement. */
  readonly seed: number;
  /** Makes a listener to the messages. The clock shows the seconds since the timeline's start. */
  readonly listen?: (clock: { readonly time: number }) => MessageListener;
}

export function trackPlaces(timeline: Timeline, moment: Moment): NetworkState['places'] {
  const [reader, motion] = [readTracks(timeline), new Motion()];
  return (
    reader && { of: (host) => (reader.locate(host, timeline.start + moment.time, motion) ? motion : new Motion()) }
  );
}

export interface Routed {
  readonly statistics: MessageStatistics;
  /** What the router's `onRunEnd` has returned. */
  readonly own: Readonly<Record<string, number | null>> | undefined;
}

/** Whether a seed changes the messages. */
export function drawsMessages({ setup, settings }: RoutingRun): boolean {
  const isGenerator = eventSources(settings).some(
    (source) => !source.find(eventKeys.file) && source.find(eventKeys.generator),
  );
  const pings = Object.keys(settings.resolved()).some((name) => /^Group\d*\.application\d/.test(name));
  return setup.drawsLoad || isGenerator || pings;
}

export async function route({ timeline, setup, router, seed, listen, ...run }: RoutingRun): Promise<Routed> {
  const { links, drawsLoad, chosen } = setup;
  const settings = run.settings.with(chosen);
  const hosts = new RoutedHosts(timeline, settings, links !== 'contacts');
  const [plan, events, moment] = [hosts.plan(router, seed), await hosts.events(drawsLoad, seed), new Moment()];
  // A timeline's tracks are rounded, so a router that looks at places gets the scenario's own.
  const simulates = links === 'simulated' || (links !== 'contacts' && needsPlaces(plan));
  const world = simulates ? await buildWorld(settings, () => {}) : undefined;
  const places = world ? new Positions(world.planner, moment) : trackPlaces(timeline, moment);
  const traffic = new Network(plan, moment, places, timeline.social);
  const statistics = new MessageStatistics(warmupOf(settings), moment);
  traffic.listeners.push(statistics, ...(listen ? [listen(moment)] : []));

  if (world) playLinks({ ...world, events }, () => {}, { moment, traffic });
  else {
    const { radios, clock } = hosts;
    const source =
      typeof links === 'object'
        ? new RecordedLinks(links, radios, moment, traffic)
        : new ContactLinks(timeline, moment, traffic);
    const order = new TurnOrder(plan.hosts.length, settings.get(scenarioKeys.shuffle));
    new Passes(plan.hosts.length, clock, events, order, source, { moment, traffic }).playBefore(Infinity);
  }
  return { statistics, own: traffic.finish().get(router) };
}
