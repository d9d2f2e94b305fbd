/** What a user's scheme is given in place of the view and the controller: the same, but a missing argument is an error. */
import { types } from 'node:util';

/** The arguments that each call needs, by the path to it. A call that is not listed is passed on as it is. */
const SIGNATURES: Readonly<Record<string, string>> = {
  'view.locate': 'node, into',
  'view.pastContacts': 'visit',
  'view.shared': 'name, inputs?, compute',
  'view.sharedSeries': 'name, inputs?, shape, fill',
  'view.perRun': 'name, create',
  'view.nodes.id': 'node',
  'view.nodes.group': 'node',
  'view.nodes.isFixed': 'node',
  'view.nodes.isRoadside': 'node',
  'view.nodes.isGateway': 'node',
  'view.nodes.isPresent': 'node',
  'view.nodes.pastStays': 'node, visit',
  'view.nodes.isRequester': 'node',
  'view.nodes.users': 'node',
  'view.nodes.isCandidate': 'node',
  'view.nodes.isCaching': 'node',
  'view.nodes.discardClass': 'node',
  'view.catalogue.size': 'item',
  'view.catalogue.name': 'item',
  'view.catalogue.isOrigin': 'node, item',
  'view.graph.neighbours': 'node, into',
  'view.graph.rate': 'a, b',
  'view.stores.capacity': 'node',
  'view.stores.usedBytes': 'node',
  'view.stores.holds': 'node, item',
  'view.stores.find': 'node, item',
  'view.stores.count': 'node',
  'view.stores.copyAt': 'node, index',
  'view.stores.itemOf': 'copy',
  'view.stores.nodeOf': 'copy',
  'view.stores.lastUse': 'copy',
  'control.store': 'packet',
  'control.drop': 'node, item',
  'control.fetch': 'gateway, item',
  'control.push': 'from, to, item',
  'control.chooseCaches': 'ranking',
  'control.every': 'period, action',
  'control.after': 'delay, action',
  'control.signal': 'bytes',
  'foresight().popularity': 'item',
  'foresight().locate': 'node, into, time',
  'foresight().trial': 'strategy',
  'foresight().prefetch': 'node, item',
};
const PARTS = ['view.nodes', 'view.catalogue', 'view.graph', 'view.stores'];
/** These two are the engine's own objects, whose other members lead to the future and to free copies. */
const INTERNAL = /^view\.(catalogue|stores)\./;
const PUBLIC_VALUES = ['view.catalogue.count', 'view.catalogue.expires'];
const CALLBACKS = ['visit', 'compute', 'fill', 'create', 'action'];
const HINTS: Readonly<Record<string, string>> = {
  'view.locate into': ", a `new Motion()` from 'waycache' for it to fill",
  'foresight().locate into': ", a `new Motion()` from 'waycache' for it to fill",
  'view.graph.neighbours into': ', a `new Int32Array(view.nodes.count)` for it to fill',
};

type Method = (a?: unknown, b?: unknown, c?: unknown, d?: unknown) => unknown;

function checkedMethod(method: Method, path: string): Method {
  const names = SIGNATURES[path].split(', ');
  const call = `${path}(${names.join(', ').replaceAll('?', '')})`;
  const refuse = (args: unknown[]): never => {
    const missing = names.filter((name, i) => args[i] === undefined && !name.endsWith('?'));
    const subject = `the argument${missing.length > 1 ? 's' : ''} ${missing.join(' and ')}`;
    throw new TypeError(`${call} is missing ${subject}${HINTS[`${path} ${missing.at(-1)}`] ?? ''}`);
  };
  // The commonest calls are in schemes' inner loops.
  if (!CALLBACKS.includes(names.at(-1)!)) {
    const count = names.length;
    return (a, b, c, d) =>
      a === undefined || (count > 1 && b === undefined) || (count > 2 && c === undefined)
        ? refuse([a, b, c])
        : method(a, b, c, d);
  }
  return (...args) => {
    if (names.some((name, i) => args[i] === undefined && !name.endsWith('?'))) refuse(args);
    const callback = args[names.length - 1];
    if (typeof callback !== 'function') throw new TypeError(`${call} needs a function for ${names.at(-1)}`);
    if (types.isAsyncFunction(callback))
      throw new TypeError(`${call} was given an async function; it must be synchronous`);
    return method(...args);
  };
}

/** An object's own names and those of its classes. */
export function namesIn(object: object): string[] {
  const parent = Object.getPrototypeOf(object) as object | null;
  const inherited = parent === null || parent === Object.prototype ? [] : namesIn(parent);
  return [...new Set([...Object.getOwnPropertyNames(object), ...inherited])].filter((name) => name !== 'constructor');
}

const SOURCE = Symbol('source');
const getters = new Map<string, () => unknown>();

/** One function for all runs. With a new one each time, V8 would keep the object as a slow dictionary. */
function getterOf(name: string): () => unknown {
  function get(this: { [SOURCE]: Record<string, unknown> }): unknown {
    return this[SOURCE][name];
  }
  if (!getters.has(name)) getters.set(name, get);
  return getters.get(name)!;
}

/** `path` is what the user calls it: `view`, `control` or `foresight()`. */
export function withCheckedCalls<T extends object>(target: T, path: string): T {
  const source = target as Record<string, unknown>;
  const isPublic = (own: string): boolean => !INTERNAL.test(own) || own in SIGNATURES || PUBLIC_VALUES.includes(own);
  const names = namesIn(target).filter((name) => isPublic(`${path}.${name}`));
  const members = names.map((name): [string, PropertyDescriptor] => {
    const [value, own] = [source[name], `${path}.${name}`];
    if (PARTS.includes(own)) return [name, { enumerable: true, value: withCheckedCalls(value as object, own) }];
    if (typeof value !== 'function') return [name, { enumerable: true, get: getterOf(name) }];
    const method = (value as Method).bind(target);
    return [name, { enumerable: true, value: own in SIGNATURES ? checkedMethod(method, own) : method }];
  });
  return Object.defineProperties({}, { [SOURCE]: { value: target }, ...Object.fromEntries(members) }) as T;
}
