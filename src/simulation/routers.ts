/** Finds a router by name, or loads it from a file. */
import { resolve } from 'node:path';
import { describePlace, InputError, isInputError, messageOf, type Warn } from '../errors.js';
import { ROUTERS } from '../one/routing/routers/index.js';
import type { Scheme } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import { definedKinds, DUTIES, type ClassKind, type Router } from '../plugin/router.js';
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
      const [namespace] = name.split('.');
      const isOwn = namespace === router.name || (namespace === router.namespace && namespace !== 'Group');
      // The ONE reads probSetMaxSize, and does nothing with it.
      if (!isOwn || known.includes(name) || name.endsWith('.probSetMaxSize')) continue;
      if (unusedOneKey(name))
        warn(`${describePlace(place)}: unknown key ${name} has no effect${didYouMean(name, known)}`);
    }
  }
}

const AS_A_FILE = "to supply a fork's router, write it with defineRouter and name that file here (see docs/routers.md)";

export function whyUnknown(name: string, supply = AS_A_FILE): string {
  if (name === 'EnergyAwareRouter') {
    return `the ONE 1.6 has no router ${name}; any of its routers has a battery, so use EpidemicRouter with Group.initialEnergy`;
  }
  const names = ROUTERS.map((router) => router.name);
  const slip = didYouMean(name, names) || didYouMean(`${name}Router`, names);
  return `the ONE 1.6 has no router ${name}; ${supply}${slip}`;
}

export interface ClassOptions extends LoadOptions {
  /** The class that it stands for in a settings file, whose name it then takes. */
  readonly className?: string;
}

/** The default export of a router's or a report's file. `faultIn` says what is wrong with it, if anything is. */
export async function loadClass<T extends Scheme>(
  kind: ClassKind,
  spec: string,
  { text, onWait, className }: ClassOptions,
  faultIn: (given: T, shapeFault: (value: unknown) => string | undefined) => string | false | undefined,
): Promise<Loaded<T>> {
  const [{ PluginFile }, { shapeFault }] = await Promise.all([
    import('../schemes/plugin-file.js'),
    import('../schemes/shape.js'),
  ]);
  const file = new PluginFile(spec, text);
  const given = (await file.importDefault(onWait)) as T;
  const shapeOf = (value: unknown): string | undefined =>
    shapeFault(value, kind === 'router' ? 'defineRouter' : 'defineReport');
  const definedAs = definedKinds.get(given) ?? kind;
  const isObject = typeof given === 'object' && given !== null;
  const scheme = isObject && className ? { ...given, name: className } : given;
  const fault = definedAs !== kind ? `it is a ${definedAs}` : isObject ? faultIn(scheme, shapeOf) : shapeOf(given);
  if (fault) throw new InputError(`this is not a ${kind} plug-in: ${fault}`, { file: spec });
  return { scheme, spec: resolve(spec), file };
}

export async function loadRouter(spec: string, options: ClassOptions = {}): Promise<Loaded<Router>> {
  if (!looksLikeFile(spec)) {
    const scheme = stockRouter(spec);
    if (!scheme) throw new InputError(whyUnknown(spec));
    return { scheme, spec: scheme.name };
  }
  return loadClass<Router>('router', spec, options, ({ steady, exclusive, omits = [], ...scheme }, shapeFault) =>
    [
      shapeFault(scheme),
      [steady, exclusive].some((flag) => flag !== undefined && flag !== !!flag) &&
        'steady and exclusive are true or false',
      !(Array.isArray(omits) && omits.every((duty) => DUTIES.includes(duty as never))) &&
        `omits takes ${DUTIES.join(', ')}`,
      !options.className && ROUTERS.some(({ name }) => name === scheme.name) && `${scheme.name} is a built-in's name`,
    ].find(Boolean),
  );
}

/** Puts an error down to the plug-in whose code was running, if one was. */
export function blamePlugin(error: unknown, plugins: readonly Loaded<Scheme>[], kind: ClassKind = 'router'): unknown {
  if (isInputError(error)) return error;
  const places = plugins.flatMap(({ file }) => file?.locate?.(error instanceof Error ? error : 'create') ?? []);
  const place = places.find(({ line }) => line) ?? places.at(0);
  return place ? new InputError(`the ${kind} failed: ${messageOf(error)}`, place) : error;
}
