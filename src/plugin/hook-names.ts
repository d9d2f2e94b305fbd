import { didYouMean } from '../util/suggest.js';
import type { Placement, Policy } from './hooks.js';

const LISTENERS = [
  'afterTraining',
  'onInterest',
  'onAnswer',
  'onData',
  'onContact',
  'onRequestEnd',
  'onRunEnd',
] as const;

export const PLACEMENT_HOOKS: readonly (keyof Placement)[] = [
  ...LISTENERS,
  'onDiscard',
  'onPush',
  'onContactEnd',
  'onRoleGained',
  'onRoleLost',
  'onEvict',
  'onRenewal',
];
export const POLICY_HOOKS: readonly (keyof Policy)[] = [...LISTENERS, 'onStore', 'onHit', 'onRemove'];

/** A misspelt hook would never be called, and the scheme would seem to work. */
export function checkHooks(hooks: unknown, known: readonly string[]): void {
  if (typeof hooks !== 'object' || hooks === null || hooks instanceof Promise) {
    throw new Error('create() must return an object of hooks');
  }
  for (const [name, value] of Object.entries(hooks)) {
    const isStray = typeof value === 'function' && /^(on|after)/.test(name) && !known.includes(name);
    if (isStray) throw new Error(`there is no hook ${name}${didYouMean(name, known)}`);
  }
}
