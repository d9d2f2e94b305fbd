/** From a ONE scenario's settings to the plan of its routers. */
import type { Router } from '../../plugin/router.js';
import { energyKeys, interfaceKeys } from '../../settings/keys/one.js';
import { PLAIN_TYPE, type RadioKind } from '../radio/radios.js';
import { Section } from '../section.js';
import { hostGroups, hostNames, type World } from '../world.js';
import { drawLevels, type EnergyStream } from './battery.js';
import type { NetworkPlan } from './network.js';
import { readProfile } from './profile.js';
import type { Radio } from './rates.js';

type Layout = Pick<World, 'settings' | 'nodes' | 'radios'>;

function radioOf({ settings }: Layout, kind: RadioKind): Radio {
  if (kind.type !== 'DistanceCapacityInterface') return kind;
  const section = new Section(settings, kind.name);
  const rates = section.get(interfaceKeys.rates);
  if (rates.length < 2) throw section.fault(interfaceKeys.rates, 'expected at least the rates at 0 and at the range');
  return { ...kind, rates };
}

export function needsPlaces({ hosts }: NetworkPlan): boolean {
  return hosts.some(
    ({ profile, radios }) => profile.router.needs?.includes('positions') || radios.some(({ rates }) => rates),
  );
}

/** `routers` has one for each group. `stream` is moved on, as it is from run to run in a batch of the ONE. */
export function planNetwork(world: Layout, routers: readonly Router[], stream: EnergyStream, seed = 1): NetworkPlan {
  const { settings, nodes, radios } = world;
  const groups = hostGroups(settings);
  const profiles = groups.map((group, index) => readProfile(group, routers[index], nodes.ids.length));
  const kinds = radios.kinds.map((kind) => radioOf(world, kind));
  const levels = drawLevels(
    Array.from(nodes.group, (group) => profiles[group].energy),
    stream,
  );
  const hosts = hostNames(world).map((name, address) => {
    const [group, { scanInterval, kinds: carried }] = [nodes.group[address], radios.hosts[address]];
    if (profiles[group].energy && carried.length === 0) {
      throw groups[group].fault(energyKeys.initial, 'a host with a battery needs an interface');
    }
    const own = carried.map((kind) => kinds[kind]);
    return { name, profile: profiles[group], radios: own, scanInterval, energy: levels[address] };
  });
  const powered = groups.find((_, index) => profiles[index].energy && nodes.group.includes(index));
  const varying = radios.kinds.find(({ type, hosts: carriers }) => type !== PLAIN_TYPE && carriers.length > 0);
  const stepwiseKey = powered?.nameOf(energyKeys.initial) ?? (varying && `${varying.name}.type`);
  return { hosts, stepwiseKey, seed };
}
