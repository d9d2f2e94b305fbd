/** Numbers for people to read. None depends on the locale. */
import type { Estimate } from './statistics.js';

export const NO_VALUE = '–';

/** What a quantity is divided by to be shown, and the unit that it then has. */
export interface Scale {
  readonly divisor: number;
  readonly unit: string;
}

/** Ascending. Sizes are decimal, as in the settings. */
const SCALES = {
  s: [
    { divisor: 1e-3, unit: 'ms' },
    { divisor: 1, unit: 's' },
  ],
  bytes: ['B', 'kB', 'MB', 'GB', 'TB', 'PB'].map((unit, power) => ({ divisor: Number(`1e${3 * power}`), unit })),
};

const LONG_TIMES = Object.entries({ days: 86_400, h: 3600, min: 60 }).map(([unit, divisor]) => ({ divisor, unit }));

export function largestOf(values: readonly (number | null | undefined)[]): number {
  return values.reduce<number>((largest, value) => Math.max(largest, Math.abs(value ?? 0)), 0);
}

/** The scale that suits values up to `largest`. */
export function scaleFor(unit: keyof typeof SCALES | undefined, largest: number): Scale {
  if (!unit) return { divisor: 1, unit: '' };
  return SCALES[unit].findLast(({ divisor }) => divisor <= (largest || 1)) ?? SCALES[unit][0];
}

export function withUnit(label: string, { unit }: Scale): string {
  return unit ? `${label} (${unit})` : label;
}

/** With separators between thousands. */
export function fixed(value: number, decimals = 0): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
  return value < 0 ? `−${digits}` : digits;
}

/** The decimals that give `value` three significant digits. */
function decimalsFor(value: number): number {
  return value === 0 ? 0 : Math.min(9, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
}

/** To three significant digits, without trailing zeros. */
export function rounded(value: number): string {
  return fixed(value, decimalsFor(value)).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
}

/** Such as "1.25 MB". */
export function quantity(value: number, unit?: keyof typeof SCALES): string {
  const scale = scaleFor(unit, Math.abs(value));
  return `${rounded(value / scale.divisor)} ${scale.unit}`.trimEnd();
}

export function percent(share: number): string {
  return `${rounded(100 * share)}%`;
}

/** Such as "42%", or "−3%". */
export function wholePercent(share: number | null): string {
  return share === null ? NO_VALUE : `${fixed(Math.round(100 * share))}%`;
}

/** The longest unit of time that goes into `seconds` three times or more. */
export function timeScaleFor(seconds: number): Scale {
  return LONG_TIMES.find(({ divisor }) => seconds >= 3 * divisor) ?? SCALES.s[1];
}

/** Such as "3.5 days". */
export function duration(seconds: number): string {
  const { divisor, unit } = timeScaleFor(seconds);
  return `${rounded(seconds / divisor)} ${unit}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${fixed(count)} ${count === 1 ? noun : plural}`;
}

/** Such as "a, b and c", or "a, b and 5 others" where there are more than `most`. */
export function inWords(all: readonly string[], most = Infinity): string {
  const items = all.length > most ? [...all.slice(0, most - 1), `${all.length - most + 1} others`] : all;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];
}

/** Shows the estimates of one column in one unit and with the same decimals, so that they line up. */
export class ColumnFormat {
  readonly scale: Scale;
  private readonly decimals: number;

  constructor(unit: keyof typeof SCALES | undefined, estimates: readonly Estimate[]) {
    const largest = largestOf(estimates.map(({ mean }) => mean));
    this.scale = scaleFor(unit, largest);
    const isCount = !unit && largest > 1 && estimates.every(({ mean }) => Number.isInteger(mean ?? 0));
    // A ratio that reaches 1 keeps the three decimals of those just under it.
    this.decimals = isCount ? 0 : decimalsFor(largest === 1 ? 0.1 : largest / this.scale.divisor);
  }

  number(value: number | null): string {
    return value === null ? NO_VALUE : fixed(value / this.scale.divisor, this.decimals);
  }

  signed(value: number | null): string {
    return (value !== null && value > 0 ? '+' : '') + this.number(value);
  }

  /** Half the interval's width; empty where there is no interval. */
  margin({ mean, high }: Estimate): string {
    return mean === null || high === null ? '' : this.number(high - mean);
  }
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
