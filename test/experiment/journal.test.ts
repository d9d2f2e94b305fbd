import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { labelled, parseEntry } from '../../src/experiment/folder/entry.js';
import { linesOf } from '../../src/experiment/folder/journal-file.js';
import { Journal } from '../../src/experiment/folder/journal.js';
import { scratch } from '../support/cli.js';

it('reads the lines that split() finds, at their bytes, whatever the size of a chunk', () => {
  const path = join(scratch(), 'lines');
  const texts = fc.string({ unit: fc.constantFrom('a', '缓', '\n'), maxLength: 40 });
  const property = fc.property(texts, fc.integer({ min: 1, max: 16 }), (text, chunk) => {
    writeFileSync(path, text);
    const lines = text.split('\n');
    const expected = lines.map((line, i) => [line, Buffer.byteLength(lines.slice(0, i).join('')) + i]);
    expect([...linesOf(path, 0, chunk)]).toEqual(lines.at(-1) === '' ? expected.slice(0, -1) : expected);
  });
  fc.assert(property, { seed: 1 });
});

it('gives the same outcome whether its delays are in memory or left on disk', () => {
  const outcome = (i) => ({ metrics: { requests: i }, delayQuantiles: [i, i + 0.5], form: 'é', diagnosis: 'none' });
  const lines = Array.from({ length: 50_010 }, (_, i) => JSON.stringify({ digest: `d${i}`, outcome: outcome(i) }));
  const dir = scratch({ 'journal.jsonl': lines.join('\n') });
  const journal = new Journal([dir]);
  journal.writeTo(join(dir, 'journal.jsonl'));
  journal.add({ kind: 'done', digest: 'd50010', outcome: outcome(50_010) });
  journal.close();
  for (const i of [0, 50_005, 50_010]) {
    const row = labelled({ seed: 1 }, journal.get(`d${i}`, 'done').outcome);
    expect(JSON.parse(JSON.stringify(row))).toEqual({ seed: 1, ...outcome(i) });
    expect('get' in Object.getOwnPropertyDescriptor(row, 'delayQuantiles')).toBe(i > 0);
  }
});

it.each([
  ['{"digest":"a","pending":"redo","round":2}', 'redo'],
  ['{"digest":"a","kind":"running"}', 'running'],
  ['{"digest":"a","code":{"version":"0.1.0"}}', 'build'],
  ['{"digest":"a","notes":{}}', 'notes'],
  ['{"digest":"a","kind":"done","outcome":7}', undefined],
  ['{"digest":"a","outcome":{"metrics":null,"delayQuantiles":[]}}', undefined],
  ['{"digest":"a","failed":{}}', undefined],
  ['{"digest":7,"failed":"x"}', undefined],
  ['null', undefined],
])('takes the line %s for %s', (line, kind) => expect(parseEntry(line)?.kind).toBe(kind));
