// Loads our exports in the programs that they are for, and compares what those programs make of them with the source.
// It needs Debian's libns3-dev and g++, SUMO's tools (SUMO_HOME), and a built BonnMotion (BONNMOTION_HOME) and ONE (ONE_HOME).
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { convert, loadTimeline, readTracks } from '../../dist/modules/index.js';
import { figure, root, skipped, timed } from './measure.js';
import { ONE_HOME, timedOne } from './one-peer.js';

const { SUMO_HOME = '/usr/share/sumo', BONNMOTION_HOME } = process.env;
const GRID = join(root, 'traces/grid.fcd.xml.gz');
/** Vehicles leave this box and come back. */
const CUT = { 'Trace.area': '100,100,700,700' };
const JUMPS = `$node_(0) set X_ 0\n$node_(0) set Y_ 0\n$ns_ at 0 "$node_(0) setdest 90 0 10"
$ns_ at 2 "$node_(0) set X_ 500"\n$ns_ at 2 "$node_(0) set Y_ 700"\n$ns_ at 3 "$node_(0) setdest 540 700 10"\n`;

/** The node that an export numbered n, at place n. */
function nodesOf(timeline, out) {
  const { ids } = timeline.nodes;
  const map = `${out.replace(/\.gz$/, '')}.map.csv`;
  const rows = existsSync(map) ? [...readFileSync(map, 'utf8').matchAll(/^node,\d+,(.*)$/gm)] : [];
  return rows.length > 0 ? rows.map(([, id]) => ids.indexOf(id)) : ids.map((_, n) => ids.indexOf(String(n)));
}

function isPresent({ nodes }, node, time) {
  const [first, last] = nodes.presenceIndex.subarray(node, node + 2);
  return nodes.presentFrom
    .subarray(first, last)
    .some((from, i) => from <= time && time < nodes.presentUntil[first + i]);
}

/** In millimetres, over the `[time, number, x, y]` of the nodes that are present. */
function largestError(timeline, nodes, positions) {
  const [reader, ours] = [readTracks(timeline), {}];
  const errors = positions
    .filter(([time, n]) => isPresent(timeline, nodes[n], time) && reader.locate(nodes[n], time, ours))
    .map(([time, n, x, y]) => (reader.locate(nodes[n], time, ours), Math.hypot(ours.x - x, ours.y - y)));
  if (errors.length === 0) throw new Error('no position was compared');
  return 1000 * errors.reduce((most, error) => Math.max(most, error));
}

async function checkNs3(folder, sources) {
  if (!existsSync('/usr/include/ns3')) return skipped('ns-3', 'install libns3-dev and g++');
  const [probe, out] = [join(folder, 'probe'), join(folder, 'out.tcl')];
  const libraries = ['mobility', 'network', 'core'].map((name) => `-lns3-${name}`);
  timed('g++', ['-std=c++17', join(root, 'test/bench/ns3-positions.cc'), '-o', probe, ...libraries]);
  for (const { name, input, set, timeline } of sources) {
    await convert({ inputs: [input], set, to: 'ns2', out });
    const lines = timed(probe, [out, timeline.nodes.ids.length, timeline.end]).stdout.trim().split('\n');
    const positions = lines.map((line) => line.split(',').map(Number));
    figure(`ns-3, ${name}: largest error`, largestError(timeline, nodesOf(timeline, out), positions), 'mm', {
      atMost: 10,
    });
  }
}

/** BonnMotion loads the export and writes it as ns-2 movement, which is read back. */
async function checkBonnMotion(folder, sources) {
  if (!BONNMOTION_HOME) return skipped('BonnMotion', 'set BONNMOTION_HOME');
  const classPath = ['classes', 'lib/*'].map((part) => join(BONNMOTION_HOME, part)).join(delimiter);
  const out = join(folder, 'bm.movements.gz');
  for (const { name, input, set, timeline } of sources) {
    await convert({ inputs: [input], set, to: 'bonnmotion', out });
    timed('java', [
      '-cp',
      classPath,
      'edu.bonn.cs.iv.bonnmotion.run.BM',
      'NSFile',
      '-b',
      '0',
      '-f',
      join(folder, 'bm'),
    ]);
    const theirs = await loadTimeline(join(folder, 'bm.ns_movements'), { set: { 'Trace.setdest': 'goal' } });
    const [reader, place, positions] = [readTracks(theirs), {}, []];
    theirs.nodes.ids.forEach((id, node) => {
      for (let time = timeline.start; time <= timeline.end; time++) {
        if (reader.locate(node, time, place)) positions.push([time, Number(id), place.x, place.y]);
      }
    });
    const error = largestError(timeline, nodesOf(timeline, out), positions);
    figure(`BonnMotion, ${name}: largest error`, error, 'mm', { atMost: 10 });
  }
}

function differences(ours, theirs) {
  const [mine, other] = [new Set(ours), new Set(theirs)];
  return ours.filter((line) => !other.has(line)).length + theirs.filter((line) => !mine.has(line)).length;
}

function contactsOf({ contacts: { a, b, start, end } }) {
  return Array.from(start, (from, row) => `${a[row]} ${b[row]} ${from} ${end[row]}`);
}

/** Contacts are compared by their times alone, since the exporter numbers the vehicles in an order of its own. */
async function checkSumo(folder) {
  const tool = (path, ...args) => timed('python3', [join(SUMO_HOME, 'tools', path), ...args], { cwd: folder });
  if (!existsSync(join(SUMO_HOME, 'tools'))) return skipped("SUMO's tools", 'set SUMO_HOME');
  const set = { 'Trace.end': 300 };
  const ours = await loadTimeline(GRID, { set });
  const back = (name) => loadTimeline(join(folder, name));
  await convert({ inputs: [GRID], set, to: 'sumo-fcd', out: join(folder, 'fcd.xml') });
  tool('xml/xml2csv.py', 'fcd.xml', '-o', 'fcd.csv');
  const name = `of ${ours.contacts.a.length} contacts, those that differ`;
  figure(`xml2csv.py: ${name}`, differences(contactsOf(ours), contactsOf(await back('fcd.csv'))), '', { atMost: 0 });
  tool('traceExporter.py', '--fcd-input', 'fcd.xml', '--ns2mobility-output', 'theirs.tcl');
  const times = (timeline) =>
    contactsOf(timeline)
      .map((line) => line.replace(/^\d+ \d+ /, ''))
      .sort()
      .map((line, at) => `${at} ${line}`);
  figure(`traceExporter.py: ${name}`, differences(times(ours), times(await back('theirs.tcl'))), '', { atMost: 0 });
}

async function checkOne(folder) {
  if (!ONE_HOME) return skipped('the ONE', 'set ONE_HOME');
  const set = { ...CUT, 'Trace.end': 300 };
  const scenario = join(folder, 'one');
  await convert({ inputs: [GRID], set, to: 'one-scenario', out: scenario });
  timedOne(['-b', '1', join(scenario, 'settings.txt')], folder);
  const report = readdirSync(join(scenario, 'reports')).find((name) => name.includes('ConnectivityONE'));
  const theirs = await loadTimeline(join(scenario, 'reports', report));
  const ours = await loadTimeline(GRID, { set });
  // The ONE's clock starts one step early.
  const lines = ({ contacts: { a, b, start, end }, nodes }, shift, number) =>
    Array.from(
      start,
      (from, row) => `${[a[row], b[row]].map(number(nodes)).sort()} ${from + shift} ${end[row] + shift}`,
    );
  const byId =
    ({ ids }) =>
    (node) =>
      Number(ids[node]);
  const count = differences(
    lines(ours, 1 - ours.start, () => Number),
    lines(theirs, 0, byId),
  );
  figure(`the ONE: of ${ours.contacts.a.length} contacts, those that differ`, count, '', { atMost: 0 });
}

export default async function (folder) {
  writeFileSync(join(folder, 'jumps.tcl'), JUMPS);
  const sources = [
    { name: 'the grid, cut by area', input: GRID, set: CUT },
    { name: 'a node that jumps', input: join(folder, 'jumps.tcl'), set: {} },
  ];
  for (const source of sources) source.timeline = await loadTimeline(source.input, { set: source.set });
  await checkNs3(folder, sources);
  await checkBonnMotion(folder, sources);
  await checkSumo(folder);
  await checkOne(folder);
}
