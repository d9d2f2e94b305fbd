import type { Group, Nodes } from './model.js';

/** Added roadside units, and the hosts of a ONE group that is named as such. */
export function isRoadside({ role, name }: Group): boolean {
  return role === 'rsu' || /^rsu_?$/i.test(name);
}

export function isParked({ role }: Group): boolean {
  return role === 'parked';
}

/** Roadside units, parked vehicles and stationary hosts. */
export function isFixed(group: Group): boolean {
  return group.role !== undefined || isRoadside(group);
}

/** The nodes whose group passes a test, ascending. */
export function nodesWhere({ groups, group }: Nodes, test: (group: Group) => boolean): Uint32Array {
  const passes = groups.map(test);
  return Uint32Array.from(group.keys()).filter((node) => passes[group[node]]);
}
