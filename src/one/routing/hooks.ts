import type { Router, RouterContext, Routing } from '../../plugin/router.js';
import { didYouMean } from '../../util/suggest.js';

const HOOKS: readonly (keyof Routing)[] = [
  'send',
  'admit',
  'victim',
  'onTurn',
  'onLinkUp',
  'onLinkDown',
  'onCreated',
  'onSent',
  'onReceived',
];

/** A router's hooks for one run. A misspelt one would never be called, and the router would seem to work. */
export function createRouting(router: Router, context: RouterContext): Routing {
  const routing: unknown = router.create(context);
  if (typeof routing !== 'object' || routing === null || routing instanceof Promise) {
    throw new Error('create() must return an object of hooks');
  }
  const stray = Object.keys(routing).find((name) => !(HOOKS as readonly string[]).includes(name));
  if (stray !== undefined) throw new Error(`there is no hook ${stray}${didYouMean(stray, HOOKS)}`);
  return routing;
}
