import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { root, scratch } from '../support/cli.js';
import { contactsOf, read, readText, rows } from './support.js';

const MARCH_1 = Date.UTC(2031, 2, 1) / 1000;
const DAY = 86_400;

/** The times of one node that has a row for each of `cells`. */
async function timesUnder(header, cells, keys) {
  const { tracks } = await readText(rows(`id,x,y,${header}`, ...cells.map((cell) => `a,500,0,${cell}`)), keys);
  return [...tracks.time];
}

describe('digits alone', () => {
  const beside = (times) => times.map((time) => `20310301,${time}`);

  test.each([
    ['with their zeros', 'date,time', beside(['075940', '080000']), [MARCH_1 + 28_780, MARCH_1 + 28_800]],
    ['in the afternoon', 'date,time', beside(['135940', '140000']), [MARCH_1 + 50_380, MARCH_1 + 50_400]],
    ['without seconds', 'date,time', beside(['0759', '0800']), [MARCH_1 + 28_740, MARCH_1 + 28_800]],
    ["with NMEA's decimals", 'time', ['075959.50', '080000.00'], [28_799.5, 28_800]],
    [
      'after a spreadsheet took their zeros',
      'time',
      ['75920', '75940', '80000', '80020'],
      [28_760, 28_780, 28_800, 28_820],
    ],
    ['by their heading', 'time (hhmmss)', ['130', '200'], [90, 120]],
    ['behind a date', 'time', ['20310301085930', '20310301090010'], [MARCH_1 + 32_370, MARCH_1 + 32_410]],
    ['with milliseconds', 'time', ['20310301000000250'], [MARCH_1 + 0.25]],
    ["in ISO's short form", 'time', ['20310301T010000+0100', '20310301T000010Z'], [MARCH_1, MARCH_1 + 10]],
  ])('are a clock %s', async (_, header, cells, times) => {
    expect(await timesUnder(header, cells)).toEqual(times);
  });

  test('stay seconds where they count evenly, or the user says so', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.nat(250_000),
        fc.integer({ min: 1, max: 600 }),
        fc.integer({ min: 1, max: 60 }),
        async (first, step, length) => {
          const times = Array.from({ length }, (_, at) => first + at * step);
          expect(await timesUnder('time', times)).toEqual(times);
        },
      ),
      { seed: 1, numRuns: 60 },
    );
    expect(await timesUnder('time', ['000100', '000130'], { timeUnit: 's' })).toEqual([100, 130]);
  });
});

describe('a date with the year last', () => {
  test.each([
    ['day-first', ['01/03/2031 00:00', '13/03/2031 00:00'], [0, 12 * DAY]],
    ['month-first', ['3/1/2031 12:00:00 AM', '3/13/2031 1:00:00 PM'], [0, 12 * DAY + 13 * 3600]],
  ])('is %s where a day is past the 12th', async (_, cells, times) => {
    expect(await timesUnder('time', cells)).toEqual(times.map((time) => MARCH_1 + time));
  });

  test('is settled by a day far down, or in another file', async () => {
    const early = Array(6000).fill('a,500,0,01/03/2031,00:00:00');
    const folder = scratch({
      1: rows('id,x,y,date,time', ...early),
      2: rows('id,x,y,date,time', ...early, 'a,500,0,13/03/2031,00:00:00'),
    });
    const { start, end } = await read(folder);
    expect([start, end]).toEqual([MARCH_1, MARCH_1 + 12 * DAY]);
  });

  test('otherwise needs Trace.dateOrder, which the dates must not contradict', async () => {
    await expect(timesUnder('time', ['01/03/2031 00:00'])).rejects.toThrow(/trace:2: .*Trace.dateOrder=day-first/);
    expect(await timesUnder('time', ['01/03/31 00:00'], { dateOrder: 'day-first' })).toEqual([MARCH_1]);
    await expect(timesUnder('time', ['20/03/2031 00:00'], { dateOrder: 'month-first' })).rejects.toThrow(
      /no month-first date/,
    );
  });
});

describe('times of day', () => {
  const NIGHT = ['23:59:30', '23:59:50', '00:00:10', '00:00:30'];
  const of = (id, times) => times.map((time) => `${id},500,0,${time}`);

  test.each([
    ['in time order', NIGHT.flatMap((time) => [...of('a', [time]), ...of('b', [time])])],
    ['by node', [...of('a', NIGHT), ...of('b', NIGHT)]],
    ['with the newest first', [...of('a', NIGHT.toReversed()), ...of('b', NIGHT.toReversed())]],
  ])('go on past midnight %s', async (_, lines) => {
    const { start, end, contacts, warnings } = await readText(rows('id,x,y,time', ...lines));
    expect([start, end, contacts.a.length]).toEqual([DAY - 30, DAY + 30, 1]);
    expect(warnings.join()).toMatch(/pass midnight/);
  });

  test('go on for several days, but nodes that each have one whole day share it', async () => {
    const day = ['00:00:00', '08:00:00', '16:00:00'];
    expect(await timesUnder('time', [...day, ...day])).toEqual([0, 8, 16, 24, 32, 40].map((hour) => hour * 3600));
    const { end, warnings } = await readText(rows('id,x,y,time', ...of('a', day), ...of('b', day)));
    expect([end, warnings]).toEqual([16 * 3600, []]);
  });

  test('draw a warning where they fall back, and the day is not clear', async () => {
    for (const times of [
      ['09:00:00', '17:00:00', '09:00:10', '17:00:10'],
      [86_370, 86_390, 10, 30],
    ]) {
      expect((await readText(rows('id,x,y,time', ...of('a', times)))).warnings.join()).toMatch(
        /fall back.*need a date/,
      );
    }
  });

  test('carry contacts past midnight too', async () => {
    const table = rows('a,b,start,end', '1,2,23:59:00,00:01:00', '1,2,00:02:00,00:03:00');
    expect(contactsOf(await readText(table))).toEqual(['1 2 86340 86460', '1 2 86520 86580']);
  });
});

test('frames last as long as the user says, and are never taken for seconds', async () => {
  expect(await timesUnder('frame', [1, 2, 3], { timeUnit: '0.04' })).toEqual([0.04, 0.08, 0.12]);
  expect(await timesUnder('frame', [30, 60], { timeUnit: '1/30' })).toEqual([1, 2]);
  expect(await timesUnder('time_step', [1, 2], { timeUnit: '300' })).toEqual([300, 600]);
  for (const keys of [{}, { columns: 'id,x,y,time' }]) {
    await expect(timesUnder('frame', [1, 2], keys)).rejects.toThrow(/counts frames.*--time-unit 0.04/);
  }
  await expect(timesUnder('frame', [1], { timeUnit: '0' })).rejects.toThrow(/Trace.timeUnit/);
});

test('the only column of timestamps is the time, whatever it is called', async () => {
  expect(await timesUnder('gesehen', ['2031-03-01T00:00:00Z'])).toEqual([MARCH_1]);
  await expect(timesUnder('von,bis', ['2031-03-01 00:00,2031-03-01 00:05'])).rejects.toThrow(/no column time/);
});

// pyarrow wrote these files.
describe('Parquet', () => {
  const fixture = (name) => read(join(root, `test/fixtures/parquet/${name}.parquet`));

  test('has times of day and lengths of time in their own units', async () => {
    const [clock, lengths, { contacts }] = await Promise.all(
      ['time_of_day', 'timedelta', 'contact_duration'].map(fixture),
    );
    expect([clock.start, clock.end, lengths.start, lengths.end]).toEqual([28_800, 28_820, 0, 20]);
    expect(Array.from(contacts.end, (end, row) => end - contacts.start[row])).toEqual([20, 20]);
  });

  test('keeps ids apart that are bytes, or too long for a double', async () => {
    expect((await fixture('mac')).nodes.ids).toEqual(['0xf04182838485', '0xf04182838486']);
    expect((await fixture('big')).nodes.ids).toEqual(['4611686018427387905', '4611686018427387906']);
  });
});
