/** The keys that name hosts, such as `Cache.hosts`. */
import { isInputError } from '../../errors.js';
import { resolveReplay } from '../../replay/config.js';
import type { Settings } from '../../settings/settings.js';
import type { Timeline } from '../../timeline/model.js';

const HOST_LIST = /^(Content|Request|Cache|Cloud)\.(hosts|origins|gateways)$/;
const FITS_ANY_HOSTS = /^(all|none|cloud|per-component|[\d.]+\s*%)$/;

/** Those that some set of hosts would not satisfy. */
export function hostListsIn(settings: Settings): [name: string, text: string][] {
  return Object.entries(settings.resolved()).filter(
    ([name, text]) => HOST_LIST.test(name) && !FITS_ANY_HOSTS.test(text),
  );
}

/** `timeline` need only have the right hosts, so faults in other keys are left for the true timeline to show. */
export async function checkHostLists(timeline: Timeline, settings: Settings): Promise<void> {
  try {
    await resolveReplay(timeline, settings, () => undefined);
  } catch (error) {
    if (isInputError(error) && hostListsIn(settings).some(([name]) => error.message.includes(`${name} = `)))
      throw error;
  }
}
