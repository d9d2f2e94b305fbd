/** Times that are written as digits alone, and so look like numbers: 075920, 0759 and 20310301075920. */
import { parseDate, parseTime } from '../numbers.js';

export type DigitForm = 'HHMM' | 'HHMMSS' | 'YYYYMMDDHHMMSS';

/** Spreadsheets drop the leading zeros. */
const CLOCK = /^(\d{1,6})(?:[.,](\d+))?$/;
/** The seconds may be left out, or be followed by milliseconds. */
const STAMP = /^((?:19|20)\d{6})(\d\d)(\d\d)(?:(\d\d)(?:(\d{3})|\.(\d+))?)?$/;

/** Seconds; NaN for text of another form. */
export function parseDigits(text: string, form: DigitForm): number {
  if (form === 'YYYYMMDDHHMMSS') {
    const [, date, hours, minutes, seconds = '00', milliseconds, fraction] = STAMP.exec(text) ?? [];
    return parseTime(`${date} ${hours}:${minutes}:${seconds}.${milliseconds ?? fraction ?? 0}`);
  }
  const [, digits, fraction = '0'] = CLOCK.exec(form === 'HHMM' ? `${text}00` : text) ?? [];
  if (!(Number(digits) <= 240_000)) return NaN;
  return parseTime(`${digits.padStart(6, '0').replace(/(..)(..)(..)/, '$1:$2:$3')}.${fraction}`);
}

/** The share of the steps between ascending values that are about as long as the usual one. */
function evenness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, at) => value - values[at]);
  const usual = steps.toSorted((p, q) => p - q)[(steps.length - 1) >> 1];
  return steps.filter((step) => step < 1.5 * usual && step > usual / 1.5).length / steps.length;
}

/** A clock skips from 59 to 100, and a count of seconds does not. */
function skipsLikeAClock(texts: readonly string[]): boolean {
  const ascending = [...new Set(texts)].sort((p, q) => parseInt(p) - parseInt(q));
  const numbers = ascending.map((text) => Number(text.replace(',', '.')));
  if (numbers.length < 3 || numbers[0] < 10_000) return false;
  const kinds = (part: (value: number) => number): number => new Set(numbers.map(part).map(Math.floor)).size;
  if (kinds((value) => value % 100) >= 20 && kinds((value) => value / 100) >= 3) return true;
  const asClock = evenness(ascending.map((text) => parseDigits(text, 'HHMMSS')));
  return asClock >= 0.9 && asClock > evenness(numbers);
}

/** The form that a column's first values show, if any. It is not sure where they could be seconds as well. */
export function digitFormOf(
  values: readonly string[],
  hasDate: boolean,
): { form: DigitForm; isSure: boolean } | undefined {
  // What is no number at all is a bad row in any case.
  const texts = [...new Set(values)].filter((text) => /^\d+([.,]\d+)?$/.test(text));
  const fit = (form: DigitForm): boolean => texts.every((text) => !Number.isNaN(parseDigits(text, form)));
  const arePadded = (digits: number): boolean =>
    texts.every((text) => text.search(/[.,]|$/) === digits) && texts.some((text) => text.startsWith('0'));
  if (texts.length === 0) return undefined;
  if (fit('YYYYMMDDHHMMSS')) return { form: 'YYYYMMDDHHMMSS', isSure: true };
  if (hasDate && arePadded(4) && fit('HHMM')) return { form: 'HHMM', isSure: false };
  if (!fit('HHMMSS')) return undefined;
  if (arePadded(6)) return { form: 'HHMMSS', isSure: true };
  const isPastAnyDay = hasDate && texts.some((text) => parseInt(text) > 86_400);
  return isPastAnyDay || skipsLikeAClock(texts) ? { form: 'HHMMSS', isSure: false } : undefined;
}

/** Whether all are dates such as 20310301, with no time. */
export function areDigitDates(values: readonly string[]): boolean {
  return values.length > 0 && values.every((text) => /^(19|20)\d{6}$/.test(text) && !Number.isNaN(parseDate(text)));
}
