import { parse } from 'csv-parse/sync';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chromiumPath, openInChromium } from '../support/browser.js';
import { root, scratch, waycache } from '../support/cli.js';

const read = (cwd, name) => parse(readFileSync(join(cwd, name)), { columns: true });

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
  const steps = await page.locator('#steps li').allTextContents();
  expect(steps.map((step) => step.replace(/.*? s /, ''))).toEqual(['a makes M1', 'a → b', 'b → c']);
  for (const [tick, holders] of [
    ['50000', 2],
    ['800000', 0],
  ]) {
    await page.locator('#time').fill(tick);
    await page.getByText(`Holders: ${holders}`).waitFor();
  }
  expect(problems).toEqual([]);
});
