/** Counts of a timeline's groups, roads and social attributes. */
import type { Nodes, Roads, Social, SocialAttribute } from '../timeline/model.js';
import type { AttributeFacts, GroupFacts, RoadFacts, SocialFacts } from './model.js';
import { boxAround } from './movement.js';

const COMMONEST = 3;

export function groupFacts({ ids, groups, group }: Nodes): GroupFacts[] {
  const facts = groups.map(({ name, role }) => ({ name, ...(role && { role }), nodes: 0 }));
  const ends: { first?: string; last?: string }[] = groups.map(() => ({}));
  ids.forEach((id, node) => {
    facts[group[node]].nodes++;
    ends[group[node]].first ??= id;
    ends[group[node]].last = id;
  });
  return facts.map((fact, i) => ({ ...fact, ...ends[i] }));
}

export function roadFacts({ junctionX, length, shapeX, shapeY }: Roads): RoadFacts {
  const total = length.reduce((sum, metres) => sum + metres, 0);
  return { junctions: junctionX.length, segments: length.length, length: total, box: boxAround(shapeX, shapeY) };
}

function attributeFacts({ name, values, index, codes }: SocialAttribute): AttributeFacts {
  const tallies = values.map((value) => ({ value, nodes: 0 }));
  for (const code of codes) tallies[code].nodes++;
  const used = tallies.filter(({ nodes }) => nodes > 0).sort((a, b) => b.nodes - a.nodes);
  const nodes = index.reduce((count, first, node) => count + Number(index[node + 1] > first), 0);
  return { name, values: used.length, nodes, commonest: used.slice(0, COMMONEST) };
}

export function socialFacts({ attributes }: Social, nodeCount: number): SocialFacts {
  let nodes = 0;
  for (let node = 0; node < nodeCount; node++)
    if (attributes.some(({ index }) => index[node + 1] > index[node])) nodes++;
  return { nodes, attributes: attributes.map(attributeFacts) };
}
