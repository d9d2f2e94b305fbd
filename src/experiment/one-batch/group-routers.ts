/** Which routers a run's groups have, and whether it names anything that only a fork of the ONE could run. */
import type { Warn } from '../../errors.js';
import { foreignTraffic } from '../../one/routing/foreign.js';
import { Section } from '../../one/section.js';
import { hostGroups } from '../../one/world.js';
import type { Router } from '../../plugin/router.js';
import type { Loaded } from '../../schemes/registry.js';
import { routingKeys } from '../../settings/keys/routing.js';
import { checkRouterKeys, stockRouter, whyUnknown } from '../../simulation/routers.js';
import type { BatchRun } from './classes.js';

/** A trace has no groups of the ONE's, so all its hosts get the first group's router. */
function routedGroups({ settings, onTrace }: BatchRun): Section[] {
  return onTrace ? [new Section(settings, 1)] : hostGroups(settings);
}

/** Every reason why a run cannot route. */
export function routingObstacles(run: BatchRun): string[] {
  const { settings, classes } = run;
  const { router } = routingKeys;
  const groups = routedGroups(run);
  const unset = groups.find((group) => group.find(router) === undefined);
  const faults = groups.flatMap((group) => {
    const name = group.find(router);
    if (name === undefined) return group === unset ? `${group.nameOf(router)} is not set` : [];
    if (classes.sourceOf(settings, group.nameOf(router)) ?? stockRouter(name)) return [];
    return group.remark(router, whyUnknown(name, classes.adviceFor(name, 'defineRouter')));
  });
  return [...new Set([...faults, ...foreignTraffic(settings)])];
}

/** One for each group. */
export async function loadGroupRouters(run: BatchRun, warn: Warn): Promise<Loaded<Router>[]> {
  const { settings, classes } = run;
  const routers: Loaded<Router>[] = [];
  for (const group of routedGroups(run)) {
    const loaded = await classes.router(settings, group.nameOf(routingKeys.router));
    const { name } = loaded.scheme;
    if (loaded.file && stockRouter(name)?.name === name) warn(`${loaded.spec} takes the place of the stock ${name}`);
    // One router may be named in two ways.
    routers.push(routers.find((known) => known.spec === loaded.spec) ?? loaded);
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
