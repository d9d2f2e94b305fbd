/** Checks the host lists of later timelines before the first run, so that a slip does not wait hours to show. */
import { statSync } from 'node:fs';
import { affectsTimeline } from '../../scenario/index.js';
import { scenarioKeys } from '../../settings/keys/one.js';
import { traceKeys } from '../../settings/keys/trace.js';
import type { Settings } from '../../settings/settings.js';
import type { Setup, TimelinePlan } from '../plan/model.js';
import type { Supervisor } from '../pool/supervisor.js';
import { hostListsIn } from './host-lists.js';

/** These change how the hosts move and meet, but not who they are. */
const KEEPS_HOSTS =
  /^(Trace\.(range|rates?|minContact)|\w*Movement(Model)?\..*|.*\.(transmit\w+|scanInterval|speed|waitTime))$/;
/** These may leave hosts out, depending on where they go. */
const CUTS = ['Trace.start', 'Trace.end', 'Trace.area', 'Trace.sample'];
/** A trace has to be read before its hosts are known. Beyond this much in all, it is checked in its turn. */
const MOST_BYTES_READ = 256 * 2 ** 20;

function hostsOf({ settings }: TimelinePlan): string {
  const deciding = Object.entries(settings.resolved()).filter(([name]) => affectsTimeline(name));
  const isCut = CUTS.some((key) => settings.has(key));
  return JSON.stringify(deciding.filter(([name]) => !KEEPS_HOSTS.test(name) || (isCut && !name.startsWith('Trace.'))));
}

/** One setup for each distinct choice of hosts. */
function setupsToCheck(timelines: readonly TimelinePlan[]): Setup[] {
  const setups = [...new Set(timelines.flatMap(({ runs }) => runs.map(({ setup }) => setup)))];
  const byLists = new Map(setups.map((setup) => [JSON.stringify(hostListsIn(setup.settings)), setup]));
  byLists.delete('[]');
  return [...byLists.values()];
}

/** A simulation has all its hosts after one step. */
function firstStepOf(settings: Settings): Settings | undefined {
  if (CUTS.some((key) => settings.has(key))) return undefined;
  const { endTime, interval, warmup } = scenarioKeys;
  return settings.with({ [endTime.name]: settings.get(interval), [warmup.name]: 0 });
}

/** `timelines[0]` is loaded, and has been checked in full. `openProbe` gives a supervisor for the others. */
export async function checkHostsAhead(
  timelines: readonly TimelinePlan[],
  supervisor: Supervisor,
  openProbe: () => Supervisor,
): Promise<void> {
  const groups = new Map<string, TimelinePlan[]>();
  for (const timeline of timelines) {
    const hosts = hostsOf(timeline);
    if (!groups.get(hosts)?.push(timeline)) groups.set(hosts, [timeline]);
  }
  let probe: Supervisor | undefined;
  let bytes = 0;
  try {
    for (const [first, ...others] of groups.values()) {
      if (first === timelines[0]) {
        await supervisor.checkHosts(first, setupsToCheck(others));
        continue;
      }
      const setups = setupsToCheck([first, ...others]);
      if (setups.length === 0) continue;
      if (first.settings.has(traceKeys.file.name)) {
        const size = first.files.reduce((sum, file) => sum + statSync(file).size, 0);
        if (bytes + size > MOST_BYTES_READ) continue;
        bytes += size;
        await (probe ??= openProbe()).checkHosts(first, setups);
      } else {
        const settings = firstStepOf(first.settings);
        const end = first.settings.get(scenarioKeys.endTime);
        if (settings) await (probe ??= openProbe()).checkHosts({ ...first, settings }, setups, end);
      }
    }
  } finally {
    await probe?.stop();
  }
}
