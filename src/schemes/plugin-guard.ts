/** Stops the mistakes in a user's scheme that would otherwise pass for a hit ratio of 0. Built-in schemes go without. */
import { types } from 'node:util';
import { InputError, isInputError, messageOf, type Place } from '../errors.js';
import { usersSchemes, type Context, type Replacement, type Strategy } from '../plugin/define.js';
import { PLACEMENT_HOOKS, POLICY_HOOKS } from '../plugin/hook-names.js';
import type { ParameterTable, ParameterValues } from '../plugin/parameters.js';
import { didYouMean, nearestName } from '../util/suggest.js';
import { namesIn, withCheckedCalls } from './checked-calls.js';

export type Kind = 'strategy' | 'replacement';
/** Finds where the user wrote a name; given the error that their code threw, where that happened. */
export type Locate = (what: string | Error) => Place;

type Hook = (a?: unknown, b?: unknown, c?: unknown) => unknown;
type Params = ParameterValues<ParameterTable>;

export const WRONG_KIND: Record<Kind, string> = {
  strategy: 'this is a replacement policy, not a strategy; give it to --replacement',
  replacement: 'this is a strategy, not a replacement policy; give it to --strategy',
};
/** What `await`, `JSON.stringify` and `console.log` look for on any object. */
const PROBES = ['then', 'toJSON', 'href', 'inspect'];

/** Only a name that is not there reaches the prototype, so a parameter is read as fast as ever. */
function strictParams(params: Params): Params {
  const names = Object.keys(params);
  const missing = new Proxy(
    {},
    {
      get(plain, name, receiver): unknown {
        if (typeof name === 'symbol' || name in plain || PROBES.includes(name))
          return Reflect.get(plain, name, receiver);
        const declared =
          names.length > 0 ? `; the parameters are ${names.join(', ')}` : '; declare it under `parameters`';
        throw new ReferenceError(`there is no params.${name}${didYouMean(name, names) || declared}`);
      },
    },
  );
  return Object.setPrototypeOf({ ...params }, missing) as Params;
}

function guardedContext(context: Context): Context {
  const { view, params, control, foresight } = context;
  let ahead: ReturnType<Context['foresight']> | undefined;
  return {
    ...context,
    view: withCheckedCalls(view, 'view'),
    params: strictParams(params),
    control: withCheckedCalls(control, 'control'),
    foresight: () => (ahead ??= withCheckedCalls(foresight(), 'foresight()')),
  };
}

/** The engine would go on without waiting, so what follows an `await` would be lost, and so would an error. */
function synchronous(hook: Hook, owner: object, name: string, locate: Locate): Hook {
  const fault = (what: string): InputError =>
    new InputError(`${name} ${what}, but hooks must be synchronous`, locate(name));
  if (types.isAsyncFunction(hook)) throw fault('is async');
  if (types.isGeneratorFunction(hook)) throw fault('is a generator');
  return (a, b, c) => {
    const result = hook.call(owner, a, b, c);
    if (!(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw fault('returns a promise');
  };
}

function guardedHooks(given: unknown, kind: Kind, locate: Locate, field = 'create'): object {
  if (typeof given !== 'object' || given === null) {
    throw new InputError(
      `${field === 'create' ? 'create() must return' : 'policy must be'} an object of hooks`,
      locate(field),
    );
  }
  const hooks = given as Record<string, unknown>;
  const known: readonly string[] = kind === 'strategy' ? PLACEMENT_HOOKS : [...POLICY_HOOKS, 'victim'];
  if (kind === 'strategy' && hooks.victim && !hooks.policy) throw new InputError(WRONG_KIND.strategy, locate('victim'));
  if (kind === 'replacement' && typeof hooks.victim !== 'function') {
    const advice = field === 'create' ? '; if this is a strategy, give it to --strategy' : '';
    throw new InputError(`a replacement policy needs a victim() function${advice}`, locate(field));
  }
  // An object that is its own policy has the hooks of both kinds, and a class may have helpers such as `onceOnly`.
  const allowed = hooks.policy === hooks ? [...PLACEMENT_HOOKS, ...POLICY_HOOKS] : known;
  const isStray = (name: string): boolean =>
    !allowed.includes(name) &&
    /^(on|after)/i.test(name) &&
    typeof hooks[name] === 'function' &&
    (Object.hasOwn(hooks, name) || nearestName(name, known) !== undefined);
  const stray = namesIn(hooks).find(isStray);
  if (stray) {
    throw new InputError(
      `there is no hook ${stray}${didYouMean(stray, known) || '.'} The hooks are ${known.join(', ')}`,
      locate(stray),
    );
  }

  const guarded: Record<string, unknown> = {
    get form() {
      return hooks.form;
    },
  };
  for (const name of known.filter((hook) => hooks[hook])) {
    if (typeof hooks[name] !== 'function') throw new InputError(`${name} must be a function`, locate(name));
    guarded[name] = synchronous(hooks[name] as Hook, hooks, name, locate);
  }
  if (kind === 'strategy' && hooks.policy) guarded.policy = guardedHooks(hooks.policy, 'replacement', locate, 'policy');
  return guarded;
}

export function guarded<S extends Strategy | Replacement>(
  scheme: S,
  kind: Kind,
  locate: Locate = () => ({ file: scheme.name }),
): S {
  const own = scheme as unknown as Record<'create' | 'check' | 'files', Hook>;
  const create = synchronous(own.create, scheme, 'create', locate);
  const withParams = (name: 'check' | 'files'): Partial<S> => {
    if (typeof own[name] !== 'function') return {};
    const call = synchronous(own[name], scheme, name, locate);
    const checked = (params: Params): unknown => {
      try {
        return call(strictParams(params));
      } catch (error) {
        if (isInputError(error)) throw error;
        throw new InputError(`${name}() failed: ${messageOf(error)}`, locate(error instanceof Error ? error : name));
      }
    };
    return { [name]: checked } as Partial<S>;
  };
  const safe = {
    ...Object.fromEntries(namesIn(scheme).map((name) => [name, own[name as 'create']])),
    ...withParams('check'),
    ...withParams('files'),
    create: (context: Context) => guardedHooks(create(guardedContext(context)), kind, locate),
  } as unknown as S;
  usersSchemes.add(safe);
  return safe;
}
