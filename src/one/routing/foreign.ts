import type { Key } from '../../settings/key.js';
import { eventKeys, interfaceKeys, scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { eventSources, isForeign } from '../events/index.js';
import { numberedSections, Section } from '../section.js';
import { applicationsOf, isPing } from './profile.js';

const AS_EVENTS = 'to supply its messages, write them as `C` lines to a file, and name that in EventsN.filePath';

/** Names each generator and application in the settings that only a fork of the ONE has. */
export function foreignTraffic(settings: Settings): string[] {
  const sources = eventSources(settings).filter(isForeign);
  const count = settings.find(scenarioKeys.groups);
  const groups = count === undefined ? [new Section(settings, '')] : numberedSections(settings, count);
  const applications = groups.flatMap(applicationsOf).filter((section) => !isPing(section));
  const lacks = (section: Section, key: Key<string>, what: string): string =>
    section.remark(key, `the ONE 1.6 has no such ${what} as ${section.get(key)}; ${AS_EVENTS}`);
  return [
    ...sources.map((source) => lacks(source, eventKeys.generator, 'generator')),
    ...new Set(applications.map((application) => lacks(application, interfaceKeys.type, 'application'))),
  ];
}
