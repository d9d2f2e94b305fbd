/** The link rates that the user gave: in the settings, or when the timeline was stored. */
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys } from '../settings/keys/trace.js';
import type { Settings } from '../settings/settings.js';
import type { GivenRates, Timeline } from './model.js';

export function givenRatesOf(timeline: Timeline, settings: Settings): GivenRates | undefined {
  const byDistance = settings.find(traceKeys.rates);
  if (byDistance) return { byDistance };
  return settings.has(traceKeys.rate.name) ? {} : timeline.givenRates;
}

/** The rates by distance, if there are any. Refuses those that cannot be used. */
export function rateTableOf(timeline: Timeline, settings: Settings): readonly number[] | undefined {
  const values = givenRatesOf(timeline, settings)?.byDistance;
  if (!values) return undefined;
  const fault = (cause: string): Error => settings.fault(traceKeys.rates.name, cause);
  const single = [traceKeys.rate, scenarioKeys.rsuRate].find(({ name }) => settings.has(name));
  if (single && !settings.has(traceKeys.rates.name)) {
    throw settings.fault(single.name, 'the timeline file has rates by distance; set Trace.rate too, to replace them');
  }
  if (single) throw fault(`it takes the place of ${single.name}; set only one of them`);
  if (values.length < 2) throw fault('give at least two rates, for zero and for the range, or use Trace.rate');
  if (!values.some((rate) => rate > 0)) throw fault('at least one rate must be above 0');
  if (!timeline.tracks) throw fault('it needs positions, and this trace has only contacts');
  return values;
}
