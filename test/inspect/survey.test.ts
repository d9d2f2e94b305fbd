import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Histogram } from '../../src/inspect/histogram.js';
import { surveyTimeline } from '../../src/inspect/survey.js';
import { inspectionText } from '../../src/inspect/text.js';
import { timelineOf } from '../support/timeline.js';

const factsOf = (parts) => surveyTimeline(timelineOf(parts)).facts;

function sortedDistribution(values) {
  if (values.length === 0) return null;
  const sorted = values.toSorted((a, b) => a - b);
  const [median, p90, p99, max] = [50, 90, 99, 100].map(
    (share) => sorted[Math.ceil((share * sorted.length) / 100) - 1],
  );
  const mean = expect.closeTo(sorted.reduce((a, b) => a + b) / sorted.length, 9);
  return { count: sorted.length, min: sorted[0], mean, median, p90, p99, max };
}

test('a trace worked by hand', () => {
  const contacts = [
    [0, 1, 0, 10],
    [0, 1, 30, 50],
    [1, 2, 40, 40],
    [3, 4, 80],
  ];
  const timeline = timelineOf({ nodes: 6, end: 100, contacts });
  timeline.nodes.presentUntil[5] = 50;
  const { facts } = surveyTimeline(timeline);
  expect(facts).toMatchObject({ nodes: 6, contacts: 4, start: 0, end: 100, warnings: [] });
  expect(facts.contactDuration).toEqual(sortedDistribution([10, 20, 0]));
  expect(facts.interContactTime).toEqual(sortedDistribution([20]));
  expect(facts.density).toEqual({
    meanPresent: expect.closeTo(5.5, 9),
    peakPresent: 6,
    meanContacts: expect.closeTo(0.5, 9),
    meanDegree: expect.closeTo(1 / 5.5, 9),
    // 15 pairs for half of the time, and then 10.
    linkDensity: expect.closeTo(0.5 / 12.5, 9),
    pairs: 3,
    isolated: 1,
    largestComponent: 3,
    instantaneousContacts: 1,
    neverEndingContacts: 1,
  });
});

test('durations, gaps, degrees and density equal a brute-force count', () => {
  const pair = fc.uniqueArray(fc.nat(6), { minLength: 2, maxLength: 2 }).map((ends) => ends.sort());
  const pairs = fc.uniqueArray(fc.tuple(pair, fc.uniqueArray(fc.nat(1000), { minLength: 2 })), {
    selector: ([ends]) => ends.join(),
  });
  const agrees = fc.property(pairs, (meetings) => {
    const [contacts, gaps] = [[], []];
    for (const [ends, times] of meetings) {
      times.sort((a, b) => a - b);
      for (let i = 0; i + 1 < times.length; i += 2) {
        contacts.push([...ends, times[i], times[i + 1]]);
        if (i > 0) gaps.push(times[i] - times[i - 1]);
      }
    }
    const durations = contacts.map(([, , from, until]) => until - from);
    const degrees = Array.from({ length: 7 }, (_, node) => meetings.filter(([ends]) => ends.includes(node)).length);
    const facts = factsOf({ nodes: 7, contacts });
    expect(facts.contactDuration).toEqual(sortedDistribution(durations));
    expect(facts.interContactTime).toEqual(sortedDistribution(gaps));
    expect(facts.degree).toEqual(sortedDistribution(degrees));
    expect(facts.density.meanContacts).toBeCloseTo(durations.reduce((a, b) => a + b, 0) / 1000, 9);
  });
  fc.assert(agrees, { seed: 1, numRuns: 40 });
});

test('percentiles of widely spread values are within 0.1%, and the tail runs from all of them to one', () => {
  const values = Array.from({ length: 20_000 }, (_, i) => 0.001 * 1.0005 ** i);
  const histogram = new Histogram();
  for (const value of values) histogram.add(value);
  const [found, wanted] = [histogram.distribution(), sortedDistribution(values)];
  for (const name of ['median', 'p90', 'p99']) expect(Math.abs(found[name] / wanted[name] - 1)).toBeLessThan(0.001);
  expect(histogram.tail()[0].y).toBe(1);
  expect(histogram.tail().at(-1).x).toBe(values.at(-1));
});

test('a pair is not apart while one of its interfaces is up', () => {
  const contacts = [
    [0, 1, 0, 50],
    [0, 1, 10, 20],
    [0, 1, 30, 40],
    [0, 1, 57, 60],
  ];
  expect(factsOf({ nodes: 2, contacts }).interContactTime).toMatchObject({ count: 1, max: 7 });
});

test('a snapshot has a density, though it has no length', () => {
  const facts = factsOf({ nodes: 4, end: 0, contacts: [[0, 1]] });
  expect(facts.density).toMatchObject({ meanPresent: 4, meanDegree: 0.5, linkDensity: 1 / 6 });
  expect(inspectionText(facts)).toContain('a snapshot at 0 s');
  expect(inspectionText(facts)).not.toMatch(/NaN|Infinity|undefined/);
});

test('names what is suspect', () => {
  const warningsOf = (parts) => factsOf(parts).warnings.join('\n');
  const teleporting = [
    [0, 0, 0],
    [1, 10, 0],
    [2, 5000, 0],
  ];
  const early = Array.from({ length: 30 }, (_, i) => [0, 1, i, i + 0.5]);
  expect(warningsOf({ nodes: 2, tracks: [[[0, 0, 0]], teleporting] })).toMatch(/radio range.*\n.*node 1 at 2 s/);
  expect(warningsOf({ nodes: 2, contacts: [...early, [0, 1, 990, 991]] })).toContain('for 16 min from 29.5 s');
  expect(warningsOf({ nodes: 30, contacts: [[0, 1]] })).toBe('28 of 30 nodes meet nobody');
  expect(warningsOf({ nodes: 30, contacts: early.slice(15).map((_, i) => [i, i + 15]) })).toContain('falls apart');
});
