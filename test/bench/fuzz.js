// node test/bench/fuzz.js [COUNT [FIRST]]: gives the parsers mutated inputs. Each must be read, or refused with one line.
// Input n is the same on every run, so `fuzz.js 1 n` repeats it and keeps its file.
import { mkdtempSync, openSync, ftruncateSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { TangentPlane } from '../../dist/modules/formats/common/projection.js';
import { detectFormat, readTrace } from '../../dist/modules/formats/index.js';
import { readProfiles } from '../../dist/modules/formats/social/index.js';
import { readRequestFile } from '../../dist/modules/replay/request-file.js';
import { readSites } from '../../dist/modules/scenario/fixed/site-file.js';
import { readRoads } from '../../dist/modules/scenario/network.js';
import { Settings } from '../../dist/modules/settings/settings.js';
import { permanentNodes } from '../../dist/modules/timeline/builders.js';
import { HostNames } from '../../dist/modules/timeline/hosts.js';
import { Random } from '../../dist/modules/util/random.js';
import { SAMPLES } from './fuzz-samples.js';

const HANG_SECONDS = 30;
const TOKENS = [
  ...'\n\r\t ,;|"\'#<>/&-.:()\0é',
  '\r\n',
  '1e9',
  '1e308',
  '-1',
  '0',
  'NaN',
  '99999999999',
  '__proto__',
  'time',
  'id',
  'x',
];
const PAIR = { start: 0, end: 900, nodes: permanentNodes(['1', '2'], 0, [{ name: 'node' }], [0, 0]) };
const ignore = () => {};

function mutated(content, random) {
  const below = (count) => Math.floor(random.next() * count);
  let bytes = Buffer.from(content);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [at, from] = [below(bytes.length + 1), below(bytes.length)];
    const inserts = [
      () => '',
      () => TOKENS[below(TOKENS.length)],
      () => String(below(10)),
      () => Buffer.of(below(256)),
      () => bytes.subarray(from, from + below(60)),
      () => Buffer.from(SAMPLES[below(SAMPLES.length)].content).subarray(from, from + below(40)),
    ];
    const insert = Buffer.from(inserts[below(inserts.length)]());
    const removed = [0, insert.length, 1, below(12), below(bytes.length)][below(random.chance(0.2) ? 5 : 4)];
    bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + removed)]);
  }
  return bytes;
}

const USES = {
  async trace(path, set) {
    const { start, end, contacts, tracks } = await readTrace(Settings.of({ 'Trace.file': path, ...set }), ignore);
    const columns = [[start, end], contacts.start, tracks?.time, tracks?.x, tracks?.y];
    if (columns.some((column) => column?.every(Number.isFinite) === false)) throw new Error('a value is not finite');
  },
  requests(path, set) {
    const settings = Settings.of({ 'Request.fit': set['Trace.skipBadRows'] });
    return readRequestFile(path, { timeline: PAIR, names: new HostNames(PAIR), settings }, ignore);
  },
  network: (path) => readRoads(path, ignore),
  social: (path) => readProfiles(path, ignore),
  sites: (path) => readSites(path, new Set(), ignore, { projection: new TangentPlane(9, 45) }),
};

async function fuzz({ first, count, path, progress }) {
  const fd = openSync(path, 'w');
  const write = (bytes) => ftruncateSync(fd, writeSync(fd, bytes, 0, bytes.length, 0));
  for (const sample of SAMPLES.filter(({ as }) => !as)) {
    write(Buffer.from(sample.content));
    sample.format = await detectFormat(path);
  }
  const tally = { read: 0, refused: 0, failed: 0 };
  for (let input = first; input < first + count; input++) {
    Atomics.store(progress, 0, input);
    const random = new Random(input, 'fuzz');
    let sample;
    do sample = SAMPLES[Math.floor(random.next() * SAMPLES.length)];
    while (!random.chance(sample.weight ?? 1));
    write(mutated(sample.content, random));
    // With its format named, an input that detection would turn away still reaches the parser.
    const format = random.chance(0.6) ? sample.format : '';
    try {
      await USES[sample.as ?? 'trace'](path, {
        ...sample.set,
        'Trace.format': format,
        'Trace.skipBadRows': random.chance(0.3),
      });
      tally.read++;
    } catch (error) {
      if (error.name === 'InputError' && !error.message.includes('\n')) tally.refused++;
      else if (tally.failed++ < 50) console.log(`input ${input}: ${error.stack.split('\n').slice(0, 3).join('\n')}`);
    }
  }
  console.log(`${count} inputs from ${first}: ${tally.read} read, ${tally.refused} refused, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
}

/** A parser that hangs cannot say so, which is why another thread watches it. */
function watch([count = 1e6, first = 0]) {
  const folder = mkdtempSync(join(tmpdir(), 'waycache-fuzz-'));
  const progress = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { first, count, path: join(folder, 'input'), progress },
  });
  let last = -1;
  const timer = setInterval(() => {
    if (last === (last = Atomics.load(progress, 0))) {
      console.log(`input ${last} hangs`);
      void worker.terminate();
    }
  }, 1000 * HANG_SECONDS);
  worker.on('error', (error) => console.log(`input ${progress[0]} crashed: ${error.stack}`));
  worker.on('exit', (code) => {
    clearInterval(timer);
    process.exitCode = code;
    if (count === 1) console.log(`the input is in ${folder}`);
    else rmSync(folder, { recursive: true });
  });
}

if (isMainThread) watch(process.argv.slice(2).map(Number));
else await fuzz(workerData);
