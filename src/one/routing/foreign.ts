import type { Key } from '../../settings/key.js';
import { eventKeys, interfaceKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { eventSources, isForeign } from '../events/index.js';
import { numberedSections, Section } from '../section.js';
import { applicationsOf, isPing } from './profile.js';

const AS_EVENTS = 'to supply its messages, write them as `C` lines to a file, and name that in EventsN.filePath';

/** One remark for each class, where it is first named. */
function lacking(sections: readonly Section[], key: Key<string>, kind: string): string[] {
  const names = sections.map((section) => section.get(key));
  return [...new Set(names)].map((name) =>
    sections[names.indexOf(name)].remark(key, `the ONE 1.6 has no such ${kind} as ${name}; ${AS_EVENTS}`),
  );
}

/** Names each generator and application in the settings that only a fork of the ONE has. */
export function foreignTraffic(settings: Settings): string[] {
  const sources = eventSources(settings).filter(isForeign);
  const count = settings.find(scenarioKeys.groups);
  const groups = count === undefined ? [new Section(settings, '')] : numberedSections(settings, count);
  const applications = groups.flatMap(applicationsOf).filter((section) => !isPing(section));
  return [
    ...lacking(sources, eventKeys.generator, 'generator'),
    ...lacking(applications, interfaceKeys.type, 'application'),
  ];
}
