// Ranks a synthetic snapshot of the CBC paper's size: 3,000 vehicles on a grid of streets in 6 × 6 km.
import Graph from 'graphology';
import peer from 'graphology-metrics/centrality/index.js';
import { betweenness } from '../../dist/modules/schemes/toolkit/graph/centrality.js';
import { Component } from '../../dist/modules/schemes/toolkit/graph/component.js';
import { contentCentrality, contentClasses, normalise } from '../../dist/modules/schemes/cbc/content-centrality.js';
import { Random } from '../../dist/modules/util/random.js';
import { figure } from './measure.js';

const NODES = 3000;
const SIDE = 6000;
const BLOCK = 500;
/** Long enough that all nodes form one component: the dearest case. */
const RANGE = 300;

function neighbourLists(random) {
  const places = Array.from({ length: NODES }, () => {
    const place = [random.below(SIDE / BLOCK + 1) * BLOCK, random.between(0, SIDE)];
    return random.chance(0.5) ? place : place.reverse();
  });
  return places.map(([x, y], a) =>
    places.flatMap((place, b) => (a !== b && Math.hypot(x - place[0], y - place[1]) <= RANGE ? [b] : [])),
  );
}

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export default function () {
  const random = new Random(1, 'snapshot');
  const lists = neighbourLists(random);
  const component = new Component({ neighbours: (node, into) => (into.set(lists[node]), lists[node].length) }, NODES);

  const ranking = cpuSeconds(() => {
    component.read(0);
    const vertices = random.shuffle(Array.from({ length: component.size }, (_, vertex) => vertex));
    const share = Math.round(0.3 * vertices.length);
    const users = new Uint8Array(vertices.length);
    for (const vertex of vertices.slice(0, share)) users[vertex] = 1;
    const caches = vertices.slice(share, 2 * share).map((vertex) => ({ vertex, room: 10 }));
    const classes = contentClasses({ catalogue: 100, caches, origins: [{ vertex: vertices.at(-1), items: 100 }] }, 0.5);
    const scores = normalise(contentCentrality(component, users, classes));
    caches.sort((a, b) => scores[b.vertex] - scores[a.vertex]);
  });
  const links = component.first[component.size] / 2;
  figure(`CBC ranks ${component.size} nodes with ${links} links`, ranking, 's of CPU', { atMost: 2 });

  const graph = new Graph({ type: 'undirected' });
  lists.forEach((neighbours, a) => neighbours.forEach((b) => graph.mergeEdge(a, b)));
  const theirs = cpuSeconds(() => peer.betweenness(graph, { getEdgeWeight: null }));
  figure(
    'betweenness of that graph, against graphology',
    theirs / cpuSeconds(() => betweenness(component)),
    '× faster',
  );
}
