/** What the settings say about how the hosts of a group route. */
import { readParameters } from '../../plugin/keys.js';
import type { ParameterTable, ParameterValues } from '../../plugin/parameters.js';
import type { Router } from '../../plugin/router.js';
import { named } from '../../settings/key.js';
import { groupKeys, interfaceKeys } from '../../settings/keys/one.js';
import { routingKeys } from '../../settings/keys/routing.js';
import { Section } from '../section.js';
import { readEnergyModel, type EnergyModel } from './battery.js';
import { BOUNDLESS } from './buffer.js';
import { PING_APPLICATION, readPingSettings, type PingSettings } from './ping.js';
import { readPolicy, type Gauge, type TransferPolicy } from './policy.js';
import type { QueueMode } from './queue.js';

export interface Profile {
  readonly router: Router;
  readonly params: ParameterValues<ParameterTable>;
  readonly bufferSize: number;
  /** Seconds that its new messages live; Infinity if they never expire. */
  readonly lifetime: number;
  readonly queue: QueueMode;
  readonly deletesDelivered: boolean;
  readonly policy: ((gauge: Gauge) => TransferPolicy) | undefined;
  readonly energy: EnergyModel | undefined;
  readonly pings: readonly PingSettings[];
}

/** The sections that hold the keys of a group's applications. */
export function applicationsOf(group: Section): Section[] {
  return Array.from({ length: group.get(routingKeys.applications) }, (_, index) => {
    const name = group.get(named(routingKeys.application, `Group#.application${index + 1}`));
    return new Section(group.settings, name);
  });
}

export function isPing(application: Section): boolean {
  return application.get(interfaceKeys.type) === PING_APPLICATION;
}

export function readProfile(group: Section, router: Router, hostCount: number): Profile {
  const { settings } = group;
  const upkeep = !router.omits?.includes('upkeep');
  const namespace = router.namespace === 'Group' ? `Group${group.member}` : router.namespace;
  const minutes = group.find(groupKeys.ttl) ?? -1;
  const policyName = upkeep ? group.find(routingKeys.policy) : undefined;
  return {
    router,
    params: readParameters({ ...router, namespace }, settings),
    bufferSize: group.find(groupKeys.bufferSize) ?? BOUNDLESS,
    lifetime: minutes === -1 ? Infinity : minutes * 60,
    queue: group.get(routingKeys.queue),
    deletesDelivered: upkeep && group.get(routingKeys.deleteDelivered),
    policy: policyName === undefined ? undefined : readPolicy(new Section(settings, policyName)),
    energy: upkeep ? readEnergyModel(group) : undefined,
    pings: applicationsOf(group)
      .filter(isPing)
      .map((section) => readPingSettings(section, hostCount)),
  };
}
