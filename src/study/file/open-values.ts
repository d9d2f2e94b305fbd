/** What a study leaves open, from its file. */
import type { Key } from '../../settings/key.js';
import { parseNumber } from '../../settings/values.js';
import type { Assignments, End, OpenValue, Option, Study } from '../model.js';
import type { OpenFile, OptionFile } from './schema.js';
import type { Spot } from './source.js';

const SHARE_OF_RUN = /^([\d.]+) ?% of the run$/;

function endOf(given: number | string, spot: Spot): End & { readonly unit: string } {
  const text = String(given);
  const [, percent] = SHARE_OF_RUN.exec(text) ?? [];
  if (percent) return { amount: Number(percent) / 100, isOfRun: true, unit: '' };
  const amount = parseNumber(text.replace(/ ?%$/, ''));
  if (amount === undefined) throw spot.fault(`expected a number, or such as "25% of the run", not "${text}"`);
  return { amount, unit: text.endsWith('%') ? '%' : '' };
}

/** A key that takes only whole numbers gets only those. */
function rangeOf(given: OptionFile, key: Key | undefined, spot: Spot): Option['range'] {
  if (given.from === undefined && given.to === undefined) return undefined;
  if (given.from === undefined || given.to === undefined) throw spot.fault('a range needs both from and to');
  const [{ unit: first, ...from }, { unit, ...to }] = [
    endOf(given.from, spot.at('from')),
    endOf(given.to, spot.at('to')),
  ];
  if (from.amount !== 0 && first !== unit) throw spot.fault('give both ends in one unit');
  if (from.isOfRun === to.isOfRun && from.amount >= to.amount) throw spot.fault('from must be below to');
  if (given.log && from.amount <= 0) throw spot.at('log').fault('a logarithmic range must begin above 0');
  const isWholeKey =
    key !== undefined && Number.isInteger(from.amount) && key.type.parse(`${from.amount + 0.5}${unit}`) === undefined;
  return { from, to, unit, log: given.log, whole: given.whole ?? (isWholeKey && to.amount - from.amount >= 1) };
}

type Known = Pick<Study, 'series' | 'readings'>;

/** An option that changes nothing else sets the key that the open value is named for, if it is named for one. */
function optionOf(name: string, given: OptionFile, key: Key | undefined, known: Known, spot: Spot): Option {
  const { label, reading, columns } = given;
  const range = rangeOf(given, given.set ? undefined : key, spot);
  if ((label === undefined) === (range === undefined)) throw spot.fault('an option has a label, or from and to');
  if (reading !== undefined) spot.at('reading').oneOf('reading', reading, Object.keys(known.readings));
  const series = Object.entries(given.series ?? {}).map(([id, { set, replacement }]) => {
    const own = spot.at('series', id);
    return [
      own.oneOf('series', id, Object.keys(known.series)),
      { set: own.at('set').assignments(set), replacement },
    ] as const;
  });
  const isBare = !given.set && !reading && !columns && !given.series;
  const implied: Assignments =
    isBare && (range || /^\S+\.\S+$/.test(name)) ? { [name]: { value: '{}', line: spot.line } } : {};
  const set = { ...implied, ...spot.at('set').assignments(given.set) };
  return {
    label: label === undefined ? label : String(label),
    range,
    set,
    reading,
    columns,
    series: Object.fromEntries(series),
  };
}

export function openValueOf(name: string, given: OpenFile, key: Key | undefined, known: Known, spot: Spot): OpenValue {
  const { why, fit: isFitted = true, options, ...range } = given;
  if (options && (range.from ?? range.to) !== undefined) throw spot.fault('give options, or from and to');
  if (!options && range.from === undefined && range.to === undefined) throw spot.fault('give from and to, or options');
  if (['error', 'fit'].includes(name))
    throw spot.fault(`"${name}" is a column of calibration.csv; give it another name`);
  const all = options?.map((option, i) => {
    const own = typeof option === 'object' ? option : { label: option, set: given.set };
    if (typeof option !== 'object' && !given.set && !/^\S+\.\S+$/.test(name))
      throw spot.fault(`"${name}" is no key, so say with set what its options change`);
    return optionOf(name, own, key, known, spot.at('options', i));
  });
  return { name, why, isFitted, options: all ?? [optionOf(name, range, key, known, spot)], line: spot.line };
}
