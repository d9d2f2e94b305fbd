/** `sweep --samples`: scenarios that are drawn from the ranges of `--vary`, in place of its grid. */
import { InputError } from '../../errors.js';
import type { Sampled } from '../../report/results.js';
import { SAMPLE } from '../../report/robustness/sweep.js';
import { lookUpKeys } from '../../scenario/keys.js';
import type { Key } from '../../settings/key.js';
import { scenarioKeys } from '../../settings/keys/one.js';
import { traceKeys } from '../../settings/keys/trace.js';
import { parseNumber } from '../../settings/values.js';
import type { GridPoint } from './grid.js';
import { drawHypercube, type Gap } from './hypercube.js';
import { checkValues, parseValues, varyFault } from './vary.js';

const OPEN_RANGE = /^([^:,]+):([^:,]+?)(:log)?$/;

/** `from:to` and `from:to:log` stand for every value between; anything else lists the values, as for a grid. */
function gapOf(name: string, given: string | readonly unknown[], key: Key | undefined): Gap & { unit?: string } {
  const [, first, last, log] = (typeof given === 'string' && OPEN_RANGE.exec(given.trim())) || [];
  const unit = last?.endsWith('%') ? '%' : '';
  const [from, to] = [first, last].map((bound) => parseNumber((bound ?? '').trim().replace(/%$/, '')));
  if (from === undefined || to === undefined) {
    const values = typeof given === 'string' ? parseValues(name, given) : given.map((value) => String(value).trim());
    checkValues(name, values);
    return { name, options: values };
  }
  if (from !== 0 && first.endsWith('%') !== (unit === '%')) throw varyFault(name, 'give both ends in one unit');
  if (!(from < to) || (log && from <= 0)) {
    throw varyFault(name, `to draw from a range, its start must be below its end${log ? ', and above 0' : ''}`);
  }
  const whole = Number.isInteger(from) && key?.type.parse(`${from + 0.5}${unit}`) === undefined && to - from >= 1;
  return { name, unit, options: [{ from, to, log: Boolean(log), whole }] };
}

/** Each sample has a movement of its own, where the movement is simulated and the user has not chosen its seeds. */
export function samplePoints(
  start: readonly GridPoint[],
  vary: Readonly<Record<string, string | readonly unknown[]>>,
  count: number,
  schemeKeys: readonly Key[],
): { points: GridPoint[]; samples: Sampled[] } {
  const names = Object.keys(vary);
  if (names.length === 0) throw new InputError('give the ranges to draw from with --vary', { file: '--samples' });
  const keys = lookUpKeys(names, schemeKeys);
  const gaps = names.map((name, i) => gapOf(name, vary[name], keys[i]));
  const samples = drawHypercube(gaps, count, 'sweep').map((drawn, i) => {
    const entries = gaps.map(({ name, unit = '' }) => {
      const { text, option, number = parseNumber(text.replace(/%$/, '')) } = drawn[name];
      return [name, { text: text + unit, option, number }] as const;
    });
    return { sample: i + 1, drawn: Object.fromEntries(entries) };
  });
  const points = samples.flatMap(({ sample, drawn }) =>
    start.map(({ settings, varied }) => {
      const values = Object.fromEntries(names.map((name) => [name, drawn[name].text]));
      const all = { [SAMPLE]: String(sample), ...values, ...varied };
      const seed = scenarioKeys.seed.name;
      const isFree = !settings.has(traceKeys.file.name) && !(traceKeys.file.name in all) && !(seed in all);
      return { settings: settings.with({ ...(isFree && { [seed]: sample }), ...values }, '--vary'), varied: all };
    }),
  );
  return { points, samples };
}
