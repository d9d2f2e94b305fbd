/** What is checked of each run before the first of a batch starts. */
import { InputError, type Warn } from '../../errors.js';
import { stepwiseKeyOf, stepwiseWarning } from '../../one/radio/links.js';
import { needsOrder } from '../../one/reports/write.js';
import type { NetworkPlan } from '../../one/routing/network.js';
import { warnOfLongSteps } from '../../one/routing/step-limit.js';
import { hostGroups, type World } from '../../one/world.js';
import type { Scheme } from '../../plugin/define.js';
import { unmetNeed } from '../../replay/needs.js';
import { energyKeys, movementKeys, workingDayKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import type { BatchRun } from './classes.js';
import type { BatchTask, ChosenReport, Ground } from './run.js';

/** A run, with what has been made for it so far. */
interface Prepared extends BatchRun {
  readonly ground: Ground;
  readonly reports: readonly ChosenReport[];
  readonly serials: BatchTask['serials'];
}

function refuseUnmetNeeds(ground: Ground, users: readonly Pick<Scheme, 'name' | 'needs'>[]): void {
  for (const user of users) {
    const lacksSocial = 'world' in ground && !ground.social && user.needs?.includes('social');
    if (lacksSocial) throw new InputError(`${user.name} needs social attributes (from Trace.social)`);
    const unmet = 'timeline' in ground && unmetNeed(user, ground.timeline);
    if (unmet) throw new InputError(unmet);
  }
}

/** The plan of a scenario's routers, if they can bear on its reports. If not, they are left out, and cost no time. */
async function planRouters(run: Prepared, world: World, warn: Warn): Promise<NetworkPlan | undefined> {
  const { settings, reports } = run;
  const powered = hostGroups(settings).some((group) => settings.has(group.nameOf(energyKeys.initial)));
  const isHeard = reports.some(({ routed }) => routed);
  if (!powered && !isHeard) return undefined;
  const [{ loadGroupRouters, routingObstacles }, { planNetwork }] = await Promise.all([
    import('./group-routers.js'),
    import('../../one/routing/plan.js'),
  ]);
  // The reports on messages have been skipped if there is one, so only the batteries can have asked.
  const [obstacle] = routingObstacles(run);
  if (obstacle)
    return void warn(`no radio runs flat, so contacts may differ, since the routers cannot run: ${obstacle}`);
  const loaded = await loadGroupRouters(run, warn);
  const routers = loaded.map(({ scheme }) => scheme);
  refuseUnmetNeeds(run.ground, routers);
  const plan = planNetwork(world, routers, run.serials);
  // The passive router and the oracle have no upkeep, and do not send in turns either.
  const sendsInTurns = routers.some(({ omits }) => !omits?.includes('upkeep'));
  if (isHeard && sendsInTurns) warnOfLongSteps(world.events, world.radios, world.clock.interval, warn);

  const profiles = plan.hosts.map(({ profile }) => profile);
  const anyMessage = world.events.some(({ message }) => message) || profiles.some(({ pings }) => pings.length > 0);
  // A plug-in may have something to say of the contacts alone.
  const anyPlugin = reports.some(({ plugin }) => plugin) || loaded.some(({ file }) => file);
  return profiles.some(({ energy }) => energy) || (isHeard && (anyMessage || anyPlugin)) ? plan : undefined;
}

/** Checks a run's routers and reports, and says whether it needs the routers. */
export async function checkRun(run: Prepared, warn: Warn): Promise<boolean> {
  const { settings, ground, reports } = run;
  refuseUnmetNeeds(ground, reports);
  for (const { plugin } of reports) {
    if (plugin) (await import('../../one/reports/defined.js')).reportParameters(plugin.scheme, settings);
  }
  if ('timeline' in ground) {
    const [{ scheme }] = await (await import('./group-routers.js')).loadGroupRouters(run, warn);
    refuseUnmetNeeds(ground, [scheme]);
    return true;
  }
  const traffic = await planRouters(run, ground.world, warn);
  const linked = traffic !== undefined || reports.some(({ onLinks }) => onLinks);
  const key = linked && stepwiseKeyOf(ground.world, { inOnesOrder: needsOrder(settings, reports), traffic });
  if (key) warn(stepwiseWarning(settings, key));
  return traffic !== undefined;
}

const inAnyGroup = (name: string): string => name.replace(/^Group[\d#]*\./, 'Group.');

/**
 * Warns of the keys of movement models that no run has read. A value for all groups counts as read where a group has its
 * own, and `default_settings.txt` is meant to serve many scenarios.
 */
export function warnOfIdleKeys({ entries }: Settings, keysRead: ReadonlySet<string>, warn: Warn): void {
  const ofModels = Object.values({ ...movementKeys, ...workingDayKeys }).map(({ name }) => inAnyGroup(name));
  const read = new Set([...keysRead, ...[...keysRead].map(inAnyGroup)]);
  const idle = [...entries].flatMap(([name, { place, value }]) => {
    const isInUse = read.has(name.replace(/\..*/, '.movementModel'));
    const isIdle = isInUse && value !== '' && !read.has(name) && ofModels.includes(inAnyGroup(name));
    return isIdle && !place.file.endsWith('default_settings.txt') ? name : [];
  });
  if (idle.length > 0) warn(`no effect, since no group's movement model reads them: ${idle.join(', ')}`);
}
