/** A scenario is held to the limits of a trace, so that a slip in an exponent is refused and does not run for a year. */
import { LIMITS } from '../io/limits.js';
import { scenarioKeys } from '../settings/keys/one.js';
import type { Settings } from '../settings/settings.js';

export function checkExtent(settings: Settings): void {
  const { interval, warmup, endTime } = scenarioKeys;
  const [step, before, end] = [settings.get(interval), Math.max(0, settings.get(warmup)), settings.get(endTime)];
  const longer = before > end ? warmup : endTime;
  if (before + end > LIMITS.spanSeconds) {
    throw settings.fault(longer.name, `this is more than the limit of twenty years (${LIMITS.spanSeconds} s)`);
  }
  if ((before + end) / step <= LIMITS.steps) return;
  const cause = `${before + end} s (${longer.name}) in steps of ${step} s (${interval.name})`;
  throw settings.fault(
    (step < 0.1 ? interval : longer).name,
    `${cause} is more than the limit of ${LIMITS.steps} steps`,
  );
}
