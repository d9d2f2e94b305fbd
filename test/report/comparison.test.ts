import { describe, expect, test } from 'vitest';
import { Styles } from '../../src/report/chart/style.js';
import { delayDistribution, metricAgainstKey, metricInPanels } from '../../src/report/comparison/charts.js';
import { keyViews } from '../../src/report/comparison/slices.js';
import { standingOn } from '../../src/report/comparison/standing.js';
import { headline } from '../../src/report/comparison/verdict.js';
import { CACHING } from '../../src/report/metrics.js';
import { markup } from '../../src/report/page/markup.js';
import { summarise } from '../../src/report/summary.js';
import { madeUpResults, resultsOf, rowOf } from './made-up.js';

const [hitRatio] = CACHING.headline;

function verdictOn(values, metric = 'hit_ratio') {
  const rows = Object.entries(values).flatMap(([strategy, bySeed]) =>
    bySeed.map((value, i) => rowOf(strategy, i + 1, { [metric]: value })),
  );
  const summary = summarise(resultsOf(rows, { schemes: [{ name: 'unlimited', boundless: true }] }));
  const standings = CACHING.headline.map((each) => standingOn(each, summary.points));
  return markup`${headline(standings, summary)}`.source.replace(/<.*?>/g, '');
}

describe('who won', () => {
  test('a small, steady lead is significant though the intervals overlap, and a bound never wins', () => {
    const verdict = verdictOn({ lce: [0.2, 0.5, 0.8], lcd: [0.25, 0.551, 0.849], unlimited: [1, 1, 1] });
    expect(verdict).toMatch(
      /^lcd has the highest hit ratio: 0\.550 ± 0\.744, which is 0\.05 \(10%\) above .* lce\. Sig/,
    );
  });

  test('a lead must hold against every rival, not only the next best', () => {
    const verdict = verdictOn({ a: [0.5, 0.51, 0.52], b: [0.49, 0.5, 0.511], erratic: [0.1, 0.8, 0.3] });
    expect(verdict).toContain('Not significant at 95% against erratic.');
  });

  test('one seed is not tested', () => expect(verdictOn({ a: [0.5], b: [0.1] })).toContain('Not tested'));

  test('ties are named as ties', () => {
    expect(verdictOn({ a: [0.5, 0.6], b: [0.5, 0.6], c: [0.1, 0.2] })).toMatch(/^a and b share the highest/);
    expect(verdictOn({ a: [0.5, 0.6], b: [0.5, 0.6] })).toMatch(/^There is no winner/);
    expect(verdictOn({ a: [0.5, 0.6] })).toMatch(/^There is no winner/);
  });

  test('less delay is better', () => {
    expect(verdictOn({ a: [9, 11], b: [4, 6] }, 'mean_delay')).toMatch(
      /^b has the lowest mean delay.* 5 s \(50%\) below/,
    );
  });

  test('failing on the hard seed wins nothing', () => {
    expect(verdictOn({ steady: [0.9, 0.9, 0.1], failing: [0.8, 0.8] })).toMatch(/^steady has/);
  });

  test("a sweep's points do not count as repetitions", () => {
    const { points, contenders } = summarise(madeUpResults({ strategies: ['a', 'b'], vary: { k: [1, 2, 3, 4] } }));
    expect(standingOn(hitRatio, points).difference(...contenders).n).toBe(3);
  });
});

describe('charts of a sweep', () => {
  const sweepOver = (vary) => summarise(madeUpResults({ strategies: ['a', 'b'], seeds: 2, vary }));

  test.each([
    [['25M', '50M', '75M'], 'linear', 'Cache.size (MB)', [25, 50, 75]],
    [['500k', '5M', '50M'], 'log', 'Cache.size (MB)', [0.5, 5, 50]],
    [['10%', '2%'], 'linear', 'Cache.size (%)', [2, 10]],
    [['2%', '5M'], 'category', 'Cache.size', ['2%', '5M']],
    [['7,10', '1,2'], 'category', 'Cache.size', ['7,10', '1,2']],
  ])('%j lie on a %s axis', (values, scale, column, places) => {
    const summary = sweepOver({ 'Cache.size': values });
    const chart = metricAgainstKey(hitRatio, keyViews(summary)[0], summary);
    expect(chart.x).toMatchObject({ scale, column });
    expect(chart.series[0].points.map(({ x }) => x)).toEqual(places);
  });

  test.each([
    ['Cache.size', ['1%', '2%'], 'Cache size (% of the catalogue)'],
    ['Cache.size', ['500k', '5M', '50M'], 'Cache size (MB)'],
    ['Request.ttl', [10, 20], 'Request lifetime (s)'],
    ['Content.count', ['1k', '2k'], 'Items in the catalogue (thousands)'],
    ['Group2.nrofHosts', [10, 20], 'Number of nodes, group 2'],
    ['bt.transmitSpeed', ['250k', '500k'], 'Link rate (kB/s)'],
    ['Forwarding.mode', ['flood', 'geographic'], 'Forwarding mode'],
    ['Mine.pushHops', [1, 2], 'Mine push hops'],
  ])('%s at %j is labelled in words', (key, values, title) => {
    expect(keyViews(sweepOver({ [key]: values }))[0].axis.title).toBe(title);
  });

  test('the other keys are held at their middle values', () => {
    const summary = sweepOver({ p: [1, 2], q: [1, 2, 3], r: ['x', 'y', 'z'] });
    const chart = metricAgainstKey(hitRatio, keyViews(summary)[0], summary);
    const { cells } = summary.points.find(({ values }) => Object.values(values).join() === '2,2,y');
    expect(chart.caption).toContain('At q = 2, r = y.');
    expect(chart.series[1].points[1].y).toBe(cells[1].estimate(hitRatio).mean);
  });

  test('keys that change in step are followed together', () => {
    const rows = [1, 2, 3].map((run) => rowOf('a', 1, {}, { varied: { p: `${run}`, q: `${run * 10}` } }));
    const views = keyViews(summarise(resultsOf(rows)));
    expect(views.map(({ tied, middle }) => `${tied} ${middle.points.length}`)).toEqual(['q 3', 'p 3']);
  });

  test('a large grid is thinned, and the caption says so', () => {
    const summary = sweepOver({ p: [...Array(30).keys()], q: [...Array(15).keys()] });
    const { series, caption } = metricInPanels(hitRatio, keyViews(summary)[0], summary);
    expect(series[0].points.length).toBeLessThan(150);
    expect(series[0].points.at(-1).x).toBe(29);
    expect(caption).toMatch(/of 30 values.* 12 of 15 panels/);
  });

  test('a run that delivered nothing has no part in the distribution of delay', () => {
    const rows = [[0, 2, 4], [], [2, 4, 8]].map((delayQuantiles, seed) => rowOf('a', seed, {}, { delayQuantiles }));
    const [{ points }] = delayDistribution(summarise(resultsOf(rows)).points[0]).series;
    expect(points.map(({ x, y }) => `${x} ${y}`)).toEqual(['1 0', '3 0.5', '6 1']);
  });
});

test('26 strategies differ in their markers alone', () => {
  const styles = new Styles();
  const inGrey = Array.from({ length: 26 }, (_, i) => styles.of(`s${i}`)).map((s) => s.shape + (s.fill === s.colour));
  expect(new Set(inGrey).size).toBe(26);
});
