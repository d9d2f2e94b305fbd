import { expect, test } from 'vitest';
import { planReproduction } from '../../src/study/plan.js';
import { STUDY, studyIn } from './support.js';

const plan = (yaml) => planReproduction({ targets: [studyIn(yaml).study] }, [], () => {});
const claim = (fields) => `${STUDY}claims:\n  - { id: a, figure: fig1, y: hit_ratio, ${fields} }\n`;

test.each([
  ['a field', `${STUDY}seds: 2\n`, 10, /no field "seds" here; did you mean seeds\?/],
  ['a strategy', STUDY.replace('lce/fifo', 'lcee/fifo'), 4, /did you mean lce/],
  ['a policy', STUDY.replace('lce/fifo', 'lce/fifoo'), 4, /did you mean fifo/],
  ['a key', STUDY.replace('Cache.size', 'Cache.sise'), 7, /did you mean Cache.size/],
  ['a value', `${STUDY}set:\n  Request.zipf: steep\n`, 11, /Request.zipf/],
  ['a column', STUDY.replace('[hit_ratio', '[hit_ration'), 8, /did you mean hit_ratio/],
  ['a file', STUDY.replace('scenario.txt', 'scenery.txt'), 1, /there is no scenery.txt/],
  ['YAML', `${STUDY}seeds: 1\nseeds: 2\n`, 11, /twice|unique/],
  ['a series in a claim', claim('order: [lru, fifi]'), 11, /did you mean fifo/],
  ['a point in a claim', claim('at: 7%, value: 0.3'), 11, /no Cache.size "7%"/],
  ['a claim of two kinds', claim('order: [lru, fifo], trend: rises'), 11, /exactly one of/],
  ['published points', `${STUDY}    published: { hit_ratio: { lru: [0.1] } }\n`, 10, /2 values of x, but 1/],
  ['lists that move in step', `${STUDY}repeat:\n  Request.zipf: [1, 2]\n  Request.ttl: [1]\n`, 12, /in step/],
  ['a range', `${STUDY}open:\n  Request.zipf: { from: 2, to: 1 }\n`, 11, /from must be below to/],
  [
    "an anchor on the scheme's lead",
    `${STUDY.replace('label: LRU', 'own: true')}anchors:\n  - { figure: fig1, y: hit_ratio, order: [lru, fifo] }\n`,
    11,
    /may not compare lru with another scheme/,
  ],
])('a mistake in %s is refused with its line', async (_, yaml, line, cause) => {
  const { message } = await plan(yaml).then(
    () => ({ message: 'accepted' }),
    (error) => error,
  );
  expect(message).toContain(`study.yaml:${line}:`);
  expect(message).toMatch(cause);
});

test('repeated lists move in step, and each takes every seed', async () => {
  const { manifest } = await plan(`${STUDY}seeds: 2\nrepeat:\n  Request.zipf: [0.5, 1]\n  Content.count: [40, 80]\n`);
  const repetitions = manifest.rows.map(
    ({ varied, seed }) => `${varied['Request.zipf']} ${varied['Content.count']} ${seed}`,
  );
  expect(new Set(repetitions)).toEqual(new Set(['0.5 40 1', '0.5 40 2', '1 80 1', '1 80 2']));
  expect(repetitions).toHaveLength(4 * 2 * 2);
});
