/** Which routers a run's groups have, and whether it names anything that only a fork of the ONE could run. */
import type { Warn } from '../../errors.js';
import { eventSources, isForeign } from '../../one/events/index.js';
import { applicationsOf, isPing } from '../../one/routing/profile.js';
import type { Section } from '../../one/section.js';
import { hostGroups } from '../../one/world.js';
import type { Router } from '../../plugin/router.js';
import type { Loaded } from '../../schemes/registry.js';
import { eventKeys, interfaceKeys } from '../../settings/keys/one.js';
import { routingKeys } from '../../settings/keys/routing.js';
import type { Settings } from '../../settings/settings.js';
import { isRouterFile, loadRouter, stockRouter, whyUnknown } from '../routers.js';

const AS_EVENTS = 'to supply its messages, write them as `C` lines to a file, and name that in EventsN.filePath';

function specOf(group: Section): string {
  const name = group.get(routingKeys.router);
  return isRouterFile(name) ? group.file(routingKeys.router) : name;
}

/** The file of each plug-in that the groups name. */
export function routerFiles(settings: Settings): string[] {
  const names = [...settings.entries.keys()].filter((name) => /^Group\d*\.router$/.test(name));
  return names.flatMap((name) => (isRouterFile(settings.text(name) ?? '') ? (settings.path(name) ?? []) : []));
}

/** Why the messages of a run cannot be those that the settings ask for, if they cannot. */
export function foreignTraffic(settings: Settings): string | undefined {
  const source = eventSources(settings).find(isForeign);
  if (source) return source.remark(eventKeys.generator, `the ONE 1.6 has no such generator; ${AS_EVENTS}`);
  const applications = hostGroups(settings).flatMap(applicationsOf);
  const application = applications.find((section) => !isPing(section));
  return application?.remark(interfaceKeys.type, `the ONE 1.6 has no such application; ${AS_EVENTS}`);
}

/** Why a run cannot route, if it cannot. */
export function routingObstacle(settings: Settings): string | undefined {
  for (const group of hostGroups(settings)) {
    const name = group.find(routingKeys.router);
    if (name === undefined) return `${group.nameOf(routingKeys.router)} is not set`;
    if (!isRouterFile(name) && !stockRouter(name)) return group.remark(routingKeys.router, whyUnknown(name));
  }
  return foreignTraffic(settings);
}

/** One for each group. Groups that name the same file share one router, so that their hosts can learn from each other. */
export async function loadGroupRouters(settings: Settings, warn: Warn): Promise<Loaded<Router>[]> {
  const routers: Loaded<Router>[] = [];
  const bySpec = new Map<string, Loaded<Router>>();
  for (const spec of hostGroups(settings).map(specOf)) {
    const loaded = bySpec.get(spec) ?? (await loadRouter(spec));
    bySpec.set(spec, routers.find((known) => known.spec === loaded.spec) ?? loaded);
    routers.push(bySpec.get(spec)!);
  }
  const exclusive = new Set(routers).size > 1 && routers.find(({ scheme }) => scheme.exclusive);
  if (exclusive) {
    warn(
      `${exclusive.scheme.name} learns nothing from hosts with other routers; the ONE would stop when two such meet`,
    );
  }
  return routers;
}
