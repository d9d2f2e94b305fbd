import type { Warn } from '../../errors.js';
import { scenarioKeys } from '../../settings/keys/one.js';
import type { ExternalEvent } from '../events/model.js';
import type { Radios } from '../radio/radios.js';

/** A transfer that takes less of a step than this leaves its link idle for nearly all of it. */
const LEAST_SHARE = 0.1;

/** A host starts one transfer a turn. Warns if that, and not the links' rates, bounds what a contact carries. */
export function warnOfLongSteps(events: readonly ExternalEvent[], { kinds }: Radios, step: number, warn: Warn): void {
  const sizes = events.flatMap(({ message }) => (message?.action === 'C' ? message.size : []));
  const meanSize = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  const seconds = meanSize / Math.min(...kinds.map(({ rate }) => rate));
  if (kinds.length === 0 || !(seconds < LEAST_SHARE * step)) return;
  warn(
    `a message takes about ${Number(seconds.toPrecision(2))} s to send, but as in the ONE a host starts only one a ` +
      `step, which is ${step} s; a shorter ${scenarioKeys.interval.name} would let each contact carry more`,
  );
}
