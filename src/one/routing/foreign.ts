import { eventKeys, interfaceKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { eventSources, isForeign } from '../events/index.js';
import { numberedSections, Section } from '../section.js';
import { applicationsOf, isPing } from './profile.js';

const AS_EVENTS = 'to supply its messages, write them as `C` lines to a file, and name that in EventsN.filePath';

/** Names a generator or an application that only a fork of the ONE has, if the settings have one. */
export function foreignTraffic(settings: Settings): string | undefined {
  const source = eventSources(settings).find(isForeign);
  if (source) return source.remark(eventKeys.generator, `the ONE 1.6 has no such generator; ${AS_EVENTS}`);
  const count = settings.find(scenarioKeys.groups);
  const groups = count === undefined ? [new Section(settings, '')] : numberedSections(settings, count);
  const application = groups.flatMap(applicationsOf).find((section) => !isPing(section));
  return application?.remark(interfaceKeys.type, `the ONE 1.6 has no such application; ${AS_EVENTS}`);
}
