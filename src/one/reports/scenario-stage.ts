import type { Router } from '../../plugin/router.js';
import type { Social } from '../../timeline/model.js';
import { Positions } from '../movement/positions.js';
import { playLinks, stepper } from '../radio/links.js';
import { Moment } from '../radio/traffic.js';
import type { EnergyStream } from '../routing/battery.js';
import type { Network } from '../routing/network.js';
import { hostNames, type World } from '../world.js';
import type { Stage } from './write.js';

export interface Staging {
  /** One for each group, unless the run goes without. */
  readonly routers: readonly Router[] | undefined;
  readonly stream: EnergyStream;
  readonly social: Social | undefined;
  readonly inOnesOrder: boolean;
  /** Whether a report asks hosts for their places. */
  readonly placed: boolean;
}

/** A run on a scenario of the ONE's. */
export async function scenarioStage(world: World, { routers, stream, social, ...staging }: Staging): Promise<Stage> {
  const { clock, planner } = world;
  const moment = new Moment();
  let made: Positions | undefined;
  const positions = (): Positions => (made ??= new Positions(planner, moment));
  let network: Network | undefined;
  if (routers) {
    const [{ Network }, { needsPlaces, planNetwork }] = await Promise.all([
      import('../routing/network.js'),
      import('../routing/plan.js'),
    ]);
    const plan = planNetwork(world, routers, { ...stream });
    network = new Network(plan, moment, staging.placed || needsPlaces(plan) ? positions() : undefined, social);
  }
  const inOnesOrder = staging.inOnesOrder || network !== undefined;
  return {
    scene: { ...world, moment, names: hostNames(world), network, positions, social, inOnesOrder },
    play({ link, stepped }) {
      const options = { moment, inOnesOrder, traffic: network, stepped };
      if (!link && !network) stepper(world, options)(clock.last);
      else {
        playLinks(
          world,
          (state, time, a, b, _, up, maker) => link?.(time, a, b, up, state > clock.zero + 1, maker),
          options,
        );
      }
      planner.planUntil(clock.last);
    },
  };
}
