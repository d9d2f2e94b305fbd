import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chromiumPath, openInChromium } from '../support/browser.js';
import { root, scratch, waycache } from '../support/cli.js';

const read = (cwd, name) => parse(readFileSync(join(cwd, name)), { columns: true });
const stepsOn = (page) => page.locator('#steps li span:last-child').allTextContents();

test("the messages add up to each router's row in run", () => {
  const cwd = scratch();
  const set = ['Trace.end=300', 'Report.warmup=60', 'Events1.size=50k', 'Group.bufferSize=300k'];
  const common = [join(root, 'traces/grid.fcd.xml.gz'), '--range', '60', '--router', 'epidemic,first-contact'];
  common.push(...set.flatMap((assignment) => ['--set', assignment]));
  waycache(['run', ...common, '--out', 'run', '--no-figures', '--workers', '1'], { cwd });
  const { stdout } = waycache(['explain', ...common, '--csv', 'messages.csv'], { cwd });
  const results = read(cwd, 'run/results.csv');
  expect(results).toHaveLength(2);
  for (const row of results) {
    const messages = read(cwd, 'messages.csv').filter(({ router }) => router === row.router);
    const delivered = messages.filter(({ outcome }) => outcome === 'delivered');
    const sum = (rows, name) => rows.reduce((total, one) => total + Number(one[name]), 0);
    expect([messages.length, delivered.length, sum(messages, 'relays')].join()).toBe(
      [row.created, row.delivered, row.relayed].join(),
    );
    expect(sum(delivered, 'delay') / delivered.length).toBeCloseTo(Number(row.latency_avg), 6);
    expect(sum(delivered, 'hops') / delivered.length).toBeCloseTo(Number(row.hopcount_avg), 6);
  }
  expect(stdout).toMatch(/Where they part.*ended differently/s);
});

test.skipIf(!chromiumPath)('each way to end is told apart, and the page follows a message', async () => {
  // Hosts count in the order a, b, c, d, e. Messages live five minutes, and d and e meet nobody else.
  const cwd = scratch({
    'trace.csv': 'a,b,start,end\na,b,0,20\nb,c,100,120\nd,e,0,1\na,b,900,1000\n',
    'events.txt': '5 C M1 0 2 100\n6 C M2 3 0 100\n7 C M3 0 4 100\n910 C M4 0 4 100\n',
    'load.txt': 'Events.nrof = 1\nEvents1.filePath = events.txt\nGroup.msgTtl = 5',
  });
  const flags = ['--router', 'epidemic', '--csv', 'messages.csv', '--html', 'run.html'];
  const ran = waycache(['explain', 'trace.csv', 'load.txt', ...flags], { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  expect(read(cwd, 'messages.csv').map(({ outcome }) => outcome)).toEqual(['delivered', 'unsent', 'lost', 'carried']);

  const { page, problems } = await openInChromium(join(cwd, 'run.html'));
  await page.click('#journeys button');
  expect(await stepsOn(page)).toEqual(['a makes M1', 'Hop: a → b', 'Hop: b → c']);
  for (const [tick, holders] of [
    ['50000', 2],
    ['800000', 0],
  ]) {
    await page.locator('#time').fill(tick);
    await page.getByText(`Holders: ${holders}`).waitFor();
  }
  expect(problems).toEqual([]);
});

test.skipIf(!chromiumPath)('a message that failed is followed by the copy that survives, or got furthest', async () => {
  // Hosts count in the order a, b, c, d, e. A buffer holds one message, so a new one pushes the older one out.
  const cwd = scratch({
    'trace.csv': 'a,b,start,end\na,b,0,20\nb,c,30,40\nd,e,0,1\nd,e,990,1000\n',
    'events.txt': '5 C M1 0 4 100\n50 C M2 1 4 100\n60 C M3 0 4 100\n',
    'later.txt': '5 C M1 0 4 100\n45 C M4 2 4 100\n50 C M2 1 4 100\n60 C M3 0 4 100\n',
    'load.txt': 'Events.nrof = 1\nGroup.msgTtl = 300\nGroup.bufferSize = 150',
  });
  const follow = async (events) => {
    const flags = ['--set', `Events1.filePath=${events}`, '--router', 'epidemic', '--html', 'run.html'];
    expect(waycache(['explain', 'trace.csv', 'load.txt', ...flags], { cwd }).status).toBe(0);
    const { page } = await openInChromium(join(cwd, 'run.html'));
    await page.getByText('Nodes:').waitFor();
    await page.fill('#find', 'm1');
    await page.press('#find', 'Enter');
    return [await page.locator('#story').textContent(), ...(await stepsOn(page))];
  };
  const way = ['a makes M1', 'Hop: a → b', 'Hop: b → c'];
  expect(await follow('events.txt')).toEqual([expect.stringMatching('carried'), ...way, 'c still holds it at the end']);
  expect(await follow('later.txt')).toEqual([expect.stringMatching('lost'), ...way, 'c drops it']);
});
