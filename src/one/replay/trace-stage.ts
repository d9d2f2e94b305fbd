import type { Router } from '../../plugin/router.js';
import { scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';
import { Passes } from '../radio/passes.js';
import { Moment, type End } from '../radio/traffic.js';
import { TurnOrder } from '../radio/turn-order.js';
import type { Stage } from '../reports/write.js';
import { Network } from '../routing/network.js';
import { ContactLinks } from './contact-links.js';
import { trackPlaces } from './route.js';
import { RoutedHosts, type RoutingSetup } from './setup.js';

/** The run that `waycache run --router` makes on a trace with seed 1, set up for reports to hear it. */
export async function traceStage(
  timeline: Timeline,
  { chosen, drawsLoad }: RoutingSetup,
  given: Settings,
  router: Router,
): Promise<Stage> {
  const { nodes, social } = timeline;
  const settings = given.with(chosen);
  const hosts = new RoutedHosts(timeline, settings, false);
  const events = await hosts.events(drawsLoad, 1);
  const moment = new Moment();
  const places = trackPlaces(timeline, moment);
  const network = new Network(hosts.plan(router, 1), moment, places, social);
  const { clock } = hosts;
  const positions = (): NonNullable<typeof places> => places!;
  return {
    scene: { settings, nodes, clock, moment, names: nodes.ids, network, positions, social, inOnesOrder: true },
    play({ link, stepped }) {
      const change = (up: boolean) => (one: End, other: End) => {
        const [a, b] = [Math.min(one.host, other.host), Math.max(one.host, other.host)];
        // A trace's first contacts are encounters like any other, and not an accident of where hosts were put.
        link?.(moment.time, a, b, up, true, one.host);
        if (up) network.connect(one, other);
        else network.disconnect(one, other);
      };
      const links = new ContactLinks(timeline, moment, { connect: change(true), disconnect: change(false) });
      const order = new TurnOrder(nodes.ids.length, settings.get(scenarioKeys.shuffle));
      new Passes(nodes.ids.length, clock, events, order, links, { moment, traffic: network, stepped }).playBefore(
        Infinity,
      );
    },
  };
}
