// Import and conversion speed. The inputs are synthetic: SUMO's grid trace laid end to end, and a generated city.
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { XMLParser } from 'fast-xml-parser';
import { readTrace } from '../../dist/modules/formats/index.js';
import { openTrace, streamSamples } from '../../dist/modules/formats/read.js';
import { Output } from '../../dist/modules/io/output.js';
import { Settings } from '../../dist/modules/settings/settings.js';
import { Random } from '../../dist/modules/util/random.js';
import { figure, root, skipped, timed, timedWaycache } from './measure.js';

const EXPORTER = join(process.env.SUMO_HOME ?? '/usr/share/sumo', 'tools/traceExporter.py');
const VEHICLES = 10_000;
const ROWS = Number(process.env.BENCH_ROWS ?? 30e6);

/** The grid trace three times over, with new ids each time and the attributes that SUMO writes by default. */
function writeFcd(path) {
  const grid = gunzipSync(readFileSync(join(root, 'traces/grid.fcd.xml.gz'))).toString();
  const steps = grid
    .slice(grid.indexOf('    <timestep'), grid.indexOf('</fcd-export>'))
    .replace(
      / type="(\w+)" lane="([^"]+)"/g,
      ' angle="90.00" type="$1" speed="8.25" pos="104.40" lane="$2" slope="0.00"',
    );
  const laps = [0, 1, 2].map((lap) =>
    steps.replace(/time="(\d+)/g, (_, time) => `time="${Number(time) + 900 * lap}`).replaceAll('id="', `id="${lap}_`),
  );
  writeFileSync(path, `<fcd-export>\n${laps.join('')}</fcd-export>\n`);
}

/** Vehicles that drive straight across 10 km × 10 km, each replaced by a new one after ten minutes on average. */
async function writeCity(path, rows, clock = (time) => time) {
  const random = new Random(1, 'city');
  let made = 0;
  const newVehicle = () => {
    const [heading, speed] = [random.between(0, 2 * Math.PI), random.between(2, 14)];
    const [x, y] = [random.between(0, 10_000), random.between(0, 10_000)];
    return { id: ` ${1_000_000 + made++} `, x, y, speed, vx: speed * Math.cos(heading), vy: speed * Math.sin(heading) };
  };
  const vehicles = Array.from({ length: VEHICLES }, newVehicle);
  const out = new Output(path);
  for (let time = 0; time < rows / VEHICLES; time++) {
    for (let slot = 0; slot < VEHICLES; slot++) {
      const car = random.chance(1 / 600) ? (vehicles[slot] = newVehicle()) : vehicles[slot];
      car.x = (car.x + car.vx + 10_000) % 10_000;
      car.y = (car.y + car.vy + 10_000) % 10_000;
      out
        .number(clock(time))
        .text(car.id)
        .scaled(Math.round(car.x * 1e9), 1e9)
        .text(' ')
        .scaled(Math.round(car.y * 1e9), 1e9);
      out
        .text(' ')
        .scaled(Math.round(car.speed * 100), 100)
        .text('\n');
    }
  }
  await out.publish();
  out.close();
}

async function secondsOf(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** fast-xml-parser cannot stream, so it gets one step at a time. */
function countWithPeer(path) {
  const parser = new XMLParser({ ignoreAttributes: false, isArray: (name) => name === 'vehicle' });
  const steps = readFileSync(path, 'utf8').matchAll(/<timestep[^]*?<\/timestep>/g);
  let samples = 0;
  for (const [step] of steps) samples += parser.parse(step).timestep.vehicle.length;
  return samples;
}

async function benchFcd(folder) {
  const fcd = join(folder, 'fcd.xml');
  writeFcd(fcd);
  const megabytes = statSync(fcd).size / 1e6;
  const settings = Settings.of({ 'Trace.file': fcd });
  let [ourCount, peerCount] = [0, 0];
  const counter = { step: ({ count }) => (ourCount += count) };
  const ours = await secondsOf(async () => streamSamples(await openTrace(settings), console.error, () => counter));
  const peer = await secondsOf(() => (peerCount = countWithPeer(fcd)));
  if (ourCount !== peerCount) throw new Error(`we read ${ourCount} samples, and fast-xml-parser ${peerCount}`);
  figure(`FCD read (${Math.round(megabytes)} MB)`, megabytes / ours, 'MB/s', { atLeast: 100 });
  figure('FCD read, against fast-xml-parser', peer / ours, '×', { atLeast: 5 });
  figure(
    'FCD to a timeline with contacts and tracks',
    megabytes / (await secondsOf(() => readTrace(settings, console.error))),
    'MB/s',
  );

  const name = 'FCD to ns-2, whole command, against traceExporter.py';
  if (!existsSync(EXPORTER)) return skipped(name, 'set SUMO_HOME');
  const exporter = timed('python3', [EXPORTER, '--fcd-input', fcd, '--ns2mobility-output', join(folder, 'theirs.tcl')]);
  const { seconds } = timedWaycache(['convert', fcd, '--to', 'ns2', '-o', join(folder, 'ours.tcl')]);
  figure(name, exporter.seconds / seconds, '×', { atLeast: 15 });
}

async function benchCologne(folder) {
  const [city, out] = [join(folder, 'city.tr'), join(folder, 'out')];
  const run = (to) => timedWaycache(['convert', city, '--to', to, '-o', out]);
  const label = (rows) => `Cologne format, ${rows / 1e6} million rows`;
  for (const rows of [ROWS / 30, ROWS / 6]) {
    await writeCity(city, rows);
    figure(`${label(rows)}, to positions-csv: peak memory`, run('positions-csv').megabytes, 'MB');
  }
  await writeCity(city, ROWS);
  const { seconds, cpuSeconds, megabytes } = run('contacts-csv');
  figure(`${label(ROWS)}, to contacts`, ROWS / seconds / 1e6, 'M rows/s', { atLeast: 1 });
  figure('  by CPU time', ROWS / cpuSeconds / 1e6, 'M rows/s');
  figure('  peak memory', megabytes, 'MB', { atMost: 1000 });
  rmSync(city);
}

/** A thousand random walks, with waypoints at uneven times. */
async function writeWalks(path, points) {
  const random = new Random(1, 'walks');
  const out = new Output(path);
  for (let node = 0; node < 1000; node++) {
    let [time, x, y] = [0, random.between(0, 1e7), random.between(0, 1e7)];
    for (let point = 0; point < points / 1000; point++, time += Math.ceil(random.between(1, 400))) {
      [x, y] = [x + random.between(-100, 100), y + random.between(-100, 100)];
      out.scaled(time, 1000).text(' ').scaled(Math.round(x), 100).text(' ').scaled(Math.round(y), 100).text(' ');
    }
    out.text('\n');
  }
  await out.publish();
  out.close();
}

/** The whole timeline is built, tracks and all. */
export async function benchMemory(folder) {
  const [input, out] = [join(folder, 'input'), join(folder, 'out')];
  const measure = (name) => {
    const { megabytes } = timedWaycache(['convert', input, '--to', 'timeline', '-o', out]);
    figure(`${ROWS / 1e6} million ${name} to a timeline: peak memory`, megabytes, 'MB', { atMost: 1000 });
    for (const path of [input, out]) rmSync(path);
  };
  await writeCity(input, ROWS, (time) => ROWS / VEHICLES - time);
  measure('unsorted rows');
  await writeWalks(input, ROWS);
  measure('waypoints');
}

export default async function (folder) {
  await benchFcd(folder);
  await benchCologne(folder);
  await benchMemory(folder);
}
