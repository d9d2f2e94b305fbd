import type { Reporting } from '../../plugin/report.js';
import type { Routing } from '../../plugin/router.js';
import { didYouMean } from '../../util/suggest.js';

export const ROUTER_HOOKS: readonly (keyof Routing)[] = [
  'send',
  'admit',
  'victim',
  'onTurn',
  'onLinkUp',
  'onLinkDown',
  'onCreated',
  'onSent',
  'onReceived',
  'expose',
  'onRunEnd',
];

export const REPORT_HOOKS: readonly (keyof Reporting)[] = [
  'onLinkUp',
  'onLinkDown',
  'onCreated',
  'onStarted',
  'onAborted',
  'onTransferred',
  'onDelivered',
  'onDeleted',
  'onStep',
  'onRunEnd',
];

/** Checks what a `create` has returned. A misspelt hook would never be called, and the plug-in would seem to work. */
export function checkedHooks<Hooks>(hooks: Hooks, known: readonly string[]): Hooks {
  if (typeof hooks !== 'object' || hooks === null || hooks instanceof Promise) {
    throw new Error('create() must return an object of hooks');
  }
  const stray = Object.keys(hooks).find((name) => !known.includes(name));
  if (stray === undefined) return hooks;
  throw new Error(`there is no hook ${stray}${didYouMean(stray, known) || `; there are ${known.join(', ')}`}`);
}
