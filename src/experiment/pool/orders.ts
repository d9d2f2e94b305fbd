import { affectsTimeline } from '../../scenario/index.js';
import { digestOf } from '../plan/digest.js';
import type { Plan, Setup, TimelinePlan } from '../plan/model.js';
import type { Order } from './protocol.js';

export function orderFor({ digest, settings, routed }: Pick<Setup, 'digest' | 'settings' | 'routed'>): Order {
  return { digest, settings: settings.toData(), routed };
}

/** Warnings name files and lines, so the cache tells timelines apart by those too. What a pipe gave is never asked for again. */
export function timelineOrder(plan: Plan, timeline: TimelinePlan): Order {
  const { digest, files, settings } = timeline;
  const places = [...settings.entries].flatMap(([name, { place }]) => (affectsTimeline(name) ? [name, place] : []));
  const isRepeatable = plan.files.streams.size === 0;
  return { ...orderFor(timeline), keptAs: isRepeatable ? digestOf([digest, files, places]) : undefined };
}
