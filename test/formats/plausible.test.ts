import { expect, test } from 'vitest';
import { converted, fileOf, GRID, read, readText, rows } from './support.js';

/** Three nodes with twelve samples each. `cells` gives a row from the step and the node. */
function table(header, cells) {
  const steps = Array.from({ length: 12 }, (_, step) => [0, 1, 2].map((node) => cells(step, node).join()));
  return rows(header, ...steps.flat());
}

const POSITIONS = 'time,id,x,y';
const east = (step, node) => [500 + 10 * step, 500 * node];

test.each([
  [
    'one sample a node',
    table(`${POSITIONS},trip_id`, (step, node) => [step, `k${step}-${node}`, ...east(step, node), node]),
    /each of the 36 nodes has only one sample.*"id" was taken for the node, not "trip_id" \(see --columns/,
  ],
  [
    'hours read as seconds',
    table(POSITIONS, (step, node) => [step / 3600, node, ...east(step, node)]),
    /over 100 m\/s in 100% of their steps.*"time" was read in s \(see --time-unit\)/,
  ],
  [
    'milliseconds read as seconds',
    table(POSITIONS, (step, node) => [step * 1000, node, ...east(step, node)]),
    /keep moving, but at 0.01 m\/s at most.*--time-unit.*--length-unit/,
  ],
  [
    'frames read as seconds',
    table(`${POSITIONS},speed`, (step, node) => [step, node, 500 + 1.2 * step, 500 * node, 30]),
    /25 times slower than their speeds say.*--time-unit/,
  ],
  [
    'microseconds read as seconds',
    table(POSITIONS, (step, node) => [step * 1e7, node, 500, 500 * node]),
    /12 different times span 1273 days.*--time-unit/,
  ],
  [
    'one id for several nodes at once',
    table(POSITIONS, (step, node) => [step, 'bus', ...east(step, node)]),
    /two places at once.*--columns/,
  ],
  [
    'one id for two nodes in turn',
    table(POSITIONS, (step, node) => [step, node, 500 + step, 500 * node + 40 * (step % 2)]),
    /turn back at nearly every step.*--columns/,
  ],
  [
    'ids that are used again an hour later',
    table(POSITIONS, (step, node) => [step + (step < 6 ? 0 : 3600), node, ...east(step, node)]),
    /silent, yet present, for most of the time.*Trace.maxGap.*"id" was taken/,
  ],
  [
    'a chosen gap that is too short',
    table('time,id,lon,lat', (step, node) => [step + (step < 6 ? 0 : 900), node, 11.5, 48.1 + node / 100]),
    /most nodes are absent for most of the time.*Trace.maxGap is 60/,
  ],
  [
    'durations in milliseconds',
    table('a,b,start,duration', (step, node) => [node, step + 3, step * 10, 20_000]),
    /most contacts last over ten times.*"duration" was read in s/,
  ],
  [
    "a row's number for a node",
    table('id,peer,start,end', (step, node) => [`k${step}-${node}`, node, 3 * step + node, 50]),
    /each contact brings a new node.*"id" and "peer" were taken/,
  ],
])('%s is named, with the guess behind it', async (_, content, warning) => {
  expect((await readText(content)).warnings.join('\n')).toMatch(warning);
});

test('a conversion that streams is checked too', async () => {
  const hours = fileOf(table(POSITIONS, (step, node) => [step / 3600, node, ...east(step, node)]));
  expect((await converted(hours, 'ns2')).warnings).toMatch(/over 100 m\/s/);
});

test('so are waypoints', async () => {
  expect((await readText('0 200 0 1 9000 0 2 200 9000 3 200 0\n')).warnings.join()).toMatch(/over 100 m\/s/);
});

test('sound traces raise nothing, nor does one teleport', async () => {
  const teleport = table(POSITIONS, (step, node) => [
    step,
    node,
    500 + 10 * step + (node === 0 && step > 5 ? 9000 : 0),
    node,
  ]);
  expect((await readText(teleport)).warnings).toEqual([]);
  expect((await read(GRID)).warnings).toEqual([]);
});
