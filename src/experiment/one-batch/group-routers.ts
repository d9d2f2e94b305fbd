/** Which routers a run's groups have, and whether it names anything that only a fork of the ONE could run. */
import type { Warn } from '../../errors.js';
import { foreignTraffic } from '../../one/routing/foreign.js';
import type { Section } from '../../one/section.js';
import { hostGroups } from '../../one/world.js';
import type { Router } from '../../plugin/router.js';
import type { Loaded } from '../../schemes/registry.js';
import { routingKeys } from '../../settings/keys/routing.js';
import type { Settings } from '../../settings/settings.js';
import { looksLikeFile } from '../../util/looks-like-file.js';
import { checkRouterKeys, loadRouter, stockRouter, whyUnknown } from '../../simulation/routers.js';

function specOf(group: Section): string {
  const name = group.get(routingKeys.router);
  return looksLikeFile(name) ? group.file(routingKeys.router) : name;
}

/** Why a run cannot route, if it cannot. */
export function routingObstacle(settings: Settings): string | undefined {
  for (const group of hostGroups(settings)) {
    const name = group.find(routingKeys.router);
    if (name === undefined) return `${group.nameOf(routingKeys.router)} is not set`;
    if (!looksLikeFile(name) && !stockRouter(name)) return group.remark(routingKeys.router, whyUnknown(name));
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
  checkRouterKeys(
    settings,
    routers.map(({ scheme }) => scheme),
    warn,
  );
  const exclusive = new Set(routers).size > 1 && routers.find(({ scheme }) => scheme.exclusive);
  if (exclusive) {
    warn(
      `${exclusive.scheme.name} learns nothing from hosts with other routers; the ONE would stop when two such meet`,
    );
  }
  return routers;
}
