/** Finds a router by name, or loads it from a file. */
import { resolve } from 'node:path';
import { describePlace, InputError, isInputError, messageOf, type Warn } from '../errors.js';
import { ROUTERS } from '../one/routing/routers/index.js';
import type { Scheme } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import { DUTIES, type Router } from '../plugin/router.js';
import type { LoadOptions } from '../plugin/source.js';
import type { Loaded } from '../schemes/registry.js';
import type { Key } from '../settings/key.js';
import { unusedOneKey } from '../settings/keys/one.js';
import type { Settings } from '../settings/settings.js';
import { looksLikeFile } from '../util/looks-like-file.js';
import { didYouMean } from '../util/suggest.js';

const simplified = (name: string): string => name.toLowerCase().replace(/router|[-_]/g, '');

/** Takes the ONE's name for it, or the same without `Router`, in any case and with hyphens: `spray-and-wait`. */
export function stockRouter(name: string): Router | undefined {
  return ROUTERS.find((router) => simplified(router.name) === simplified(name));
}

export function routerKeys(router: Router): Key[] {
  return keysOf({ ...router, namespace: router.namespace === 'Group' ? 'Group#' : router.namespace });
}

/** The ONE's files set the keys of many routers, so these are checked only for the routers that run. */
export function checkRouterKeys({ entries }: Settings, routers: readonly Router[], warn: Warn): void {
  for (const router of new Set(routers)) {
    const known = keysOf(router).map(({ name }) => name);
    for (const [name, { place }] of entries) {
      // The ONE reads probSetMaxSize, and does nothing with it.
      if (!name.startsWith(`${router.name}.`) || known.includes(name) || name.endsWith('.probSetMaxSize')) continue;
      if (unusedOneKey(name))
        warn(`${describePlace(place)}: unknown key ${name} has no effect${didYouMean(name, known)}`);
    }
  }
}

export function whyUnknown(name: string): string {
  const names = ROUTERS.map((router) => router.name);
  const slip = didYouMean(name, names) || didYouMean(`${name}Router`, names);
  const supply = "to supply a fork's router, write it with defineRouter and name that file here (see docs/routers.md)";
  return `the ONE 1.6 has no router ${name}; ${supply}${slip}`;
}

export async function loadRouter(spec: string, { text, onWait }: LoadOptions = {}): Promise<Loaded<Router>> {
  if (!looksLikeFile(spec)) {
    const scheme = stockRouter(spec);
    if (!scheme) throw new InputError(whyUnknown(spec));
    return { scheme, spec: scheme.name };
  }
  const [{ PluginFile }, { shapeFault }] = await Promise.all([
    import('../schemes/plugin-file.js'),
    import('../schemes/shape.js'),
  ]);
  const file = new PluginFile(spec, text);
  const router = (await file.importDefault(onWait)) as Router;
  const { steady, exclusive, omits = [], ...scheme } = router ?? {};
  const faults = [
    shapeFault(typeof router === 'object' ? scheme : router, 'defineRouter'),
    [steady, exclusive].some((flag) => flag !== undefined && flag !== !!flag) &&
      'steady and exclusive are true or false',
    !(Array.isArray(omits) && omits.every((duty) => DUTIES.includes(duty as never))) &&
      `omits takes ${DUTIES.join(', ')}`,
    ROUTERS.some(({ name }) => name === scheme.name) && `${scheme.name} is a built-in's name`,
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new InputError(`this is not a router plug-in: ${fault}`, { file: spec });
  return { scheme: router, spec: resolve(spec), file };
}

/** Puts an error down to the plug-in whose code was running, if one was. */
export function blamePlugin(error: unknown, routers: readonly Loaded<Scheme>[]): unknown {
  if (isInputError(error)) return error;
  const places = routers.flatMap(({ file }) => file?.locate?.(error instanceof Error ? error : 'create') ?? []);
  const place = places.find(({ line }) => line) ?? places.at(0);
  return place ? new InputError(`the router failed: ${messageOf(error)}`, place) : error;
}
