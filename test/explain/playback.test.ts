import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ASK } from '../../src/explain/playback/model.js';
import { pack, unpack } from '../../src/explain/playback/packing.js';
import { placesOf } from '../../src/explain/playback/places.js';
import { Recording } from '../../src/explain/playback/recording.js';
import { chooseWindow, SpanRows, Window } from '../../src/explain/playback/window.js';
import { Places, Sweep } from '../../src/explain/player/scene.js';
import { chromiumPath, openInChromium } from '../support/browser.js';
import { root, scratch, waycache } from '../support/cli.js';
import { timelineOf } from '../support/timeline.js';

test('packing loses nothing', () => {
  const property = fc.property(fc.int32Array(), fc.int32Array(), fc.string({ unit: 'grapheme' }), (a, b, name) => {
    const data = { a, more: [{ name, b }], names: { 7: '$column', 2: name } };
    expect(unpack(pack(data))).toEqual(data);
  });
  fc.assert(property, { seed: 1 });
});

test('a drawn track is within half a metre of the trace at every second, with few points on a straight road', () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -2, max: 2 })), {
    minLength: 9,
  });
  const property = fc.property(steps, (moves) => {
    const points = [[0, 0, 0]];
    for (const [dx, dy] of moves) points.push([points.length, points.at(-1)[1] + dx / 4, points.at(-1)[2] + dy / 4]);
    const straight = Array.from({ length: 601 }, (_, time) => [time, 3 * time, 7]);
    const { tracks } = placesOf(timelineOf({ nodes: 2, tracks: [points, straight] }), new Window(0, 600));
    const places = new Places(tracks, 2);
    for (const [time, x, y] of points) {
      places.moveTo(1000 * time);
      expect(Math.max(Math.abs(places.x[0] / 10 - x), Math.abs(places.y[0] / 10 - y))).toBeLessThan(0.56);
    }
    expect(tracks.index[2] - tracks.index[1]).toBe(2);
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test('seeking in any order finds the spans that a search of them all does', () => {
  const span = fc.tuple(fc.integer({ min: -5, max: 25 }), fc.integer({ min: 1, max: 12 }));
  const property = fc.property(fc.array(span), fc.array(fc.nat(20)), (spans, times) => {
    const rows = new SpanRows(new Window(0, 20));
    spans.forEach(([start, length], node) => rows.addSpan(start, start + length, node));
    const sweep = new Sweep(rows.columns('start'));
    for (const time of times) {
      const up = [...spans.keys()].filter((i) => spans[i][0] <= time && time < spans[i][0] + spans[i][1]);
      expect(sweep.nodesAt(1000 * time).sort((a, b) => a - b)).toEqual(up);
    }
  });
  fc.assert(property, { seed: 3 });
});

test('a long run gets a window at the start of its measured time, and a wish is obeyed', () => {
  const crowd = timelineOf({ nodes: 2000, tracks: Array.from({ length: 2000 }, () => [[0, 0, 0]]), end: 86_400 });
  const window = (timeline, wish) => {
    const { from, until } = chooseWindow(timeline, { start: 0, measureFrom: 100, end: 86_400 }, wish);
    return [from, until];
  };
  expect(window(crowd, {})).toEqual([100, 700]);
  expect(window(crowd, { start: 5000 })).toEqual([5000, 5600]);
  expect(window(crowd, { end: 5000 })).toEqual([4400, 5000]);
  expect(window(crowd, { start: -9, end: 1e9 })).toEqual([0, 86_400]);
  expect(window(timelineOf({ nodes: 9, end: 86_400 }), {})).toEqual([100, 86_400]);
});

test('a recording that outgrows the page keeps whole requests, and the most requested items', () => {
  const recording = new Recording(new Window(0, 10), 1000);
  for (let item = 1; item <= 8; item++) recording.want(item);
  for (let step = 0; step < 3000; step++) {
    recording.addStep(step % 100, ASK, 1, 0, 0);
    recording.addCopy(1, 2, 0, 1 + (step % 8));
  }
  const zeros = new Float64Array(100);
  const records = { time: zeros, node: zeros, item: zeros, outcome: zeros, peer: zeros };
  const { journeys, items, copies } = recording.finish(records, recording.stride);
  expect([...journeys.id]).toEqual(Array.from({ length: 25 }, (_, i) => 4 * i));
  expect([...journeys.index]).toEqual(Array.from({ length: 26 }, (_, i) => 30 * i));
  expect([items, copies.other.length]).toEqual([[1], 375]);
  expect(recording.omission('lce', { journey: 'request' })).toMatch(/the 1 most requested/);
});

describe.skipIf(!chromiumPath)('in Chromium', () => {
  async function pageOf(cwd, args) {
    const ran = waycache(['explain', ...args, '--html', 'run.html', '--csv', 'run.csv'], { cwd });
    expect(ran.status, ran.stderr).toBe(0);
    const opened = await openInChromium(join(cwd, 'run.html'));
    const text = (id) => opened.page.locator(`#${id}`).textContent();
    const shows = (id, wanted) => expect.poll(() => text(id), { timeout: 30_000 }).toMatch(wanted);
    await shows('status', /^Nodes/);
    return { ...opened, text, shows, rows: parse(readFileSync(join(cwd, 'run.csv')), { columns: true }) };
  }

  test("the quickstart's page plays, seeks, zooms and follows a request, with no error and no request", async () => {
    const cwd = scratch();
    const quickstart = join(root, 'configs/quickstart.txt');
    const { page, problems, text, shows, rows } = await pageOf(cwd, [quickstart, '--strategy', 'lce,lcd']);
    const picture = () => page.locator('#map').evaluate((canvas) => canvas.toDataURL());
    expect(statSync(join(cwd, 'run.html')).size).toBeLessThan(5e6);
    expect(await text('clock')).toBe('180.0 s');

    const first = await picture();
    await page.click('#play');
    await expect.poll(async () => parseFloat(await text('clock')), { timeout: 30_000 }).toBeGreaterThan(182);
    await page.click('#play');
    await page.locator('#time').fill('420000');
    await shows('clock', '600.0 s');
    expect(await picture()).not.toBe(first);
    await page.locator('#time').fill('0');
    await shows('clock', '180.0 s');
    expect(await picture()).toBe(first);
    await page.click('#zoom-in');
    await expect.poll(picture).not.toBe(first);

    const row = rows.find(({ outcome, hops }) => outcome === 'cache' && hops === '3');
    await page.fill('#find', row.request);
    await page.press('#find', 'Enter');
    await shows('story', `Request ${row.request}: cache`);
    const steps = await page.locator('#steps li').allTextContents();
    expect(steps[0]).toContain(`${row.node} asks for item ${row.content}`);
    expect(steps.at(-4)).toContain(`${row.server} answers`);
    expect(steps.slice(-3).join()).toMatch(new RegExp(`Data: ${row.server} → .*Data.*Data.* → ${row.node}$`));
    await page.locator('#steps li button').nth(-2).click();
    await page.click('#next');
    await page.waitForSelector('#steps li:last-child [aria-current=true]');
    expect(parseFloat(await text('clock'))).toBeCloseTo(Number(row.time) + Number(row.delay), 0);

    await page.selectOption('#run', 'lcd');
    const other = rows.findLast(({ request }) => request === row.request);
    await shows('story', `Request ${row.request}: ${other.outcome}`);
    expect(await page.locator('#curves polyline').count()).toBe(4);
    expect(problems).toEqual([]);
  });

  /** a and b reach the origin o until 100 s, and b leaves at 301 s. Item 1 is the most asked for. */
  function smallRun() {
    const log = ['10,a,1', '20,a,2', '200,a,1', '210,a,3', '290,b,3', ...Array(120).fill('400,o,1')];
    const cwd = scratch({
      'trace.csv': ['time,id,x,y', '0,o,0,0', '100,o,0,0', '101,o,-900,0', '1000,o,-900,0']
        .concat(['0,b,80,0', '300,b,80,0', '0,a,160,0', '301,a,160,0', '1000,a,160,0'])
        .join('\n'),
      'log.csv': ['time,node,content', ...log.map((row, i) => row.replace('400', String(400 + i)))].join('\n'),
      's.txt': 'Content.origins = o\nRequest.file = log.csv\nRequest.ttl = 30\nCache.size = 100%\nCache.warmup = 0',
    });
    return pageOf(cwd, [
      'trace.csv',
      's.txt',
      '--range',
      '100',
      '--set',
      'Trace.maxGap=1000',
      '--strategy',
      'lce,none',
    ]);
  }

  test('a request is found as the tables name it, and one that failed says how it ended', async () => {
    const { page, problems, text, shows } = await smallRun();
    const find = async (id) => {
      await page.fill('#find', id);
      await page.press('#find', 'Enter');
    };
    const lastStep = () => page.locator('#steps li').last().textContent();
    await find('9999');
    expect(await text('missing')).toContain('“9999” is not among');
    await find('Request 3');
    expect([await text('missing'), await lastStep()]).toEqual(['', '+30.000 s It expires at b']);
    await page.click('#close');
    await page.press('#find', 'Enter');
    expect(await page.isVisible('#followed')).toBe(true);
    await find('4');
    expect(await lastStep()).toBe('+11.000 s b, which asked, leaves the trace');

    const listed = () => page.locator('#journeys li').allTextContents();
    await page.selectOption('#filter', { label: 'Only lce served' });
    await expect.poll(listed).toEqual([expect.stringMatching(/^Request 2 local \(none: no-holder\)/)]);
    await page.selectOption('#filter', { label: 'Only none served' });
    await shows('listed', 'There are none.');
    await page.getByRole('link', { name: 'request 2' }).click();
    await shows('story', 'Request 2: local');
    expect(problems).toEqual([]);
  });

  test('the list, the holders and the trail keep to the clock and to what is followed', async () => {
    const { page, text, shows } = await smallRun();
    const picture = () => page.locator('#map').evaluate((canvas) => canvas.toDataURL());
    const seek = async (seconds) => {
      await page.locator('#time').fill(String(1000 * seconds));
      await shows('clock', `${seconds}.0 s`);
    };
    expect(await text('listed')).toMatch('1 to 50 of 125');
    await page.getByText('Later ones').click();
    expect(await text('listed')).toMatch('51 to 100 of 125');
    await page.locator('#journeys').evaluate((list) => (list.scrollTop = 500));
    await seek(15);
    expect(await text('listed')).toMatch('2 to 51 of 125');
    expect(await page.locator('#journeys').evaluate((list) => list.scrollTop)).toBe(0);

    const held = () => page.locator('#item option:checked').textContent();
    await page.click('#journeys button');
    expect([await held(), await page.locator('#journeys [aria-current=true]').textContent()]).toEqual([
      'item 2',
      expect.stringMatching(/^Request 1 /),
    ]);
    await page.waitForSelector('#steps li:last-child [aria-current=true]');
    await seek(5);
    const before = await picture();
    await page.click('#close');
    await seek(6);
    await seek(5);
    expect([await held(), (await picture()) === before]).toEqual(['item 1', true]);
  });

  test('a trace without positions is a graph, and awkward names stay text', async () => {
    const names = ['</script><script>alert(1)</script>', '<img src=x onerror=alert(2)>', '=1+1', '__proto__'];
    const contacts = names.slice(1).map((name, i) => `${names[i]},${name},0,1000`);
    const cwd = scratch({
      'trace.csv': ['a,b,start,end', ...contacts].join('\n'),
      'log.csv': `time,node,content\n10,${names[0]},<b>film</b>\n`,
      'origin.txt': `Content.origins = ${names[3]}\nRequest.file = log.csv\nForwarding.transfer = instant\nCache.size = 1M`,
    });
    const { page, problems, text, shows, rows } = await pageOf(cwd, ['trace.csv', 'origin.txt', '--end', '500']);
    expect(await text('status')).toBe('Nodes: 4 · Contacts: 3 · Holders: 0');
    expect(await text('section-1')).toMatch(/plays a window, 0 s to 500 s.*drawn as a graph/);
    await page.click('#journeys button');
    await shows('steps', `${names[0]} asks for item <b>film</b>`);
    await shows('steps', `Data: ${names[2]} → ${names[1]}`);
    await page.locator('#time').fill('100000');
    await shows('status', 'Holders: 3');
    expect([await page.locator('script').count(), await page.locator('img').count()]).toEqual([2, 0]);
    expect(rows).toMatchObject([{ node: names[0], content: '<b>film</b>', server: names[3], hops: '3' }]);
    expect(problems).toEqual([]);
  });
});
