/** The contact graph at one instant, as GraphML or as a list of edges. */
import { escapeXml } from '../io/xml.js';
import type { Timeline } from '../timeline/model.js';
import { isPresent } from '../timeline/presence.js';
import { Motion } from '../timeline/track-reader.js';
import { readTracks } from '../timeline/tracks.js';
import type { Target } from './common/target.js';

interface Instant {
  readonly at: number;
}

/** The pairs in contact, each once, with the rate of its fastest link. */
function edgesAt({ contacts }: Timeline, time: number): { a: number; b: number; rate: number }[] {
  const edges = new Map<string, { a: number; b: number; rate: number }>();
  for (let row = 0; row < contacts.start.length && contacts.start[row] <= time; row++) {
    if (contacts.end[row] <= time && contacts.start[row] < time) continue;
    const [a, b] = [contacts.a[row], contacts.b[row]];
    const rate = Math.max(contacts.links[contacts.link[row]].rate, edges.get(`${a} ${b}`)?.rate ?? 0);
    edges.set(`${a} ${b}`, { a, b, rate });
  }
  return [...edges.values()].sort((p, q) => p.a - q.a || p.b - q.b);
}

export function writeEdgeList(target: Target, timeline: Timeline, { at: time }: Instant): void {
  for (const { a, b } of edgesAt(timeline, time)) target.out.text(`${target.nameOf(a)} ${target.nameOf(b)}\n`);
}

export function writeGraphMl({ out, roster }: Target, timeline: Timeline, { at: time }: Instant): void {
  const reader = readTracks(timeline);
  const motion = new Motion();
  const key = (name: string, owner: string, type: string): string =>
    `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`;
  const data = (name: string, value: string | number): string => `<data key="${name}">${value}</data>`;
  const ids = roster.ids.map(escapeXml);

  out.text('<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n');
  out.text(key('time', 'graph', 'double') + key('group', 'node', 'string') + key('rate', 'edge', 'double'));
  if (reader) out.text(key('x', 'node', 'double') + key('y', 'node', 'double'));
  out.text(`  <graph edgedefault="undirected">\n    ${data('time', time)}\n`);
  ids.forEach((id, node) => {
    if (!isPresent(timeline.nodes, node, time)) return;
    const place = reader?.locate(node, time, motion) ? data('x', motion.x) + data('y', motion.y) : '';
    out.text(`    <node id="${id}">${data('group', escapeXml(roster.groups[node]))}${place}</node>\n`);
  });
  for (const { a, b, rate } of edgesAt(timeline, time)) {
    out.text(`    <edge source="${ids[a]}" target="${ids[b]}">${data('rate', rate)}</edge>\n`);
  }
  out.text('  </graph>\n</graphml>\n');
}
