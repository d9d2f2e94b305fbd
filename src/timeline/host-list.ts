import type { Settings } from '../settings/settings.js';
import { didYouMean } from '../util/suggest.js';
import type { Nodes } from './model.js';

/** The nodes that a key's list of ids, ranges and group ids names (`0, 3-9, bus`), ascending. */
export function selectHosts(settings: Settings, name: string, { ids, groups, group }: Nodes): number[] {
  const chosen = new Set<number>();
  for (const item of (settings.text(name) ?? '').split(',').map((part) => part.trim())) {
    const [, low, high] = (/^(\d+)\s*-\s*(\d+)$/.exec(item) ?? []).map(Number);
    const named = [...ids.keys()].filter(
      (node) => ids[node] === item || groups[group[node]].name === item || (+ids[node] >= low && +ids[node] <= high),
    );
    const names = groups.map((known) => known.name);
    if (named.length === 0 && item !== '' && !names.includes(item)) {
      throw settings.fault(name, `no host or group is called ${item}${didYouMean(item, names)}`);
    }
    for (const node of named) chosen.add(node);
  }
  return [...chosen].sort((a, b) => a - b);
}
