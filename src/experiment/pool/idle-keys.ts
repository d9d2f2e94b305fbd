import { affectsTimeline } from '../../scenario/index.js';
import type { Plan, TimelinePlan } from '../plan/model.js';
import { varyFault } from '../plan/vary.js';
import type { Supervisor } from './supervisor.js';

/**
 * Refuses a varied key that nothing reads, such as a radio range for a trace of contacts. Nearly always `first` reads
 * them all. Otherwise the other timelines are tried, since another trace or movement model may read the key.
 */
export async function refuseIdleKeys(plan: Plan, first: TimelinePlan, supervisor: Supervisor): Promise<void> {
  let idle = plan.mustMatter;
  const tried: TimelinePlan[] = [];
  // Timelines that differ only in keys that go unread are the same timeline.
  const isLike = (a: TimelinePlan, b: TimelinePlan): boolean =>
    Object.keys(a.varied).every((key) => a.varied[key] === b.varied[key] || idle.includes(key));

  for (const timeline of [first, ...plan.timelines]) {
    if (tried.some((other) => isLike(timeline, other))) continue;
    const { keysRead } = await supervisor.prepare(timeline);
    idle = idle.filter((key) => !keysRead.has(key));
    if (idle.length === 0) return;
    tried.push(timeline);
  }
  const reader = affectsTimeline(idle[0]) ? 'the timeline is made without it' : 'no run reads it';
  throw varyFault(idle[0], `changes nothing in this scenario: ${reader}`);
}
