/** Numbers and times in data files. Each parser gives NaN for text that is not one. */

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const THOUSANDS_POINT = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/** Beside decimal commas a point is still read as a decimal point, unless it could group thousands. */
export function parseDecimal(text: string, decimalComma = false): number {
  if (decimalComma && THOUSANDS_POINT.test(text)) return NaN;
  const plain = decimalComma ? text.replace(',', '.') : text;
  const value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

const CLOCK = /^(-)?(?:(\d+):)?(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/;
const DATE_AND_TIME =
  /^([\d/.-]{6,10}),?[T ]+(\d\d?):([0-5]\d)(?::([0-5]\d|60)([.,]\d+)?)?\s?([AaPp][Mm])? ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$/;
const COMPACT_ISO = /^(\d{8})[T _-](\d\d)(\d\d)(\d\d(?:\.\d+)?)(Z|[+-]\d{2,4})?$/;
const YEAR_FIRST = [/^(\d{4})[-/](\d\d?)[-/](\d\d?)$/, /^(\d{4})(\d\d)(\d\d)$/];
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;

export type DateOrder = 'day-first' | 'month-first';

function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() + 1 === month && year >= 1000 ? date.getTime() / 1000 : NaN;
}

/** The seconds at midnight in UTC, from `2031-03-01`, `2031/3/1`, `20310301`, `1.3.2031` or, given its order, `1/3/31`. */
export function parseDate(text: string, order?: DateOrder): number {
  for (const form of YEAR_FIRST) {
    const parts = form.exec(text);
    if (parts) return midnightOf(Number(parts[1]), Number(parts[2]), Number(parts[3]));
  }
  const [, first, mark, second, digits = ''] = YEAR_LAST.exec(text) ?? [];
  if (digits === '' || !(order || (mark === '.' && digits.length === 4))) return NaN;
  const [day, month] = order === 'month-first' ? [second, first] : [first, second];
  // As in POSIX, the years of two digits run from 1969 to 2068.
  const century = digits.length === 4 ? 0 : Number(digits) < 69 ? 2000 : 1900;
  return midnightOf(century + Number(digits), Number(month), Number(day));
}

function parseDateAndTime(text: string, order?: DateOrder): number {
  const parts = DATE_AND_TIME.exec(text);
  if (!parts) return NaN;
  const [, date, written, minutes, seconds = '0', fraction = '', half, zoneHours = '0', zoneMinutes = '0'] = parts;
  if (Number(written) > (half ? 12 : 24)) return NaN;
  const hours = half ? (Number(written) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(written);
  const zone = Number(zoneHours) * 60 + Number(zoneMinutes) * (zoneHours.startsWith('-') ? -1 : 1);
  const whole = parseDate(date, order) + (hours * 60 + Number(minutes) - zone) * 60 + Number(seconds);
  // Whole milliseconds, as in JavaScript's own dates.
  return (whole * 1000 + Number(fraction.slice(1, 4).padEnd(3, '0'))) / 1000;
}

/** Seconds, from a number, SUMO's `[days:]h:m:s`, or a date and a time (in UTC unless it names a zone). */
export function parseTime(text: string, decimalComma = false, order?: DateOrder): number {
  if (!text.includes(':')) {
    if (!COMPACT_ISO.test(text)) return parseDecimal(text, decimalComma);
    return parseDateAndTime(text.replace(COMPACT_ISO, '$1T$2:$3:$4$5'));
  }
  const clock = CLOCK.exec(text);
  if (!clock) return parseDateAndTime(text, order);
  const [, minus = '', days = '0', hours, minutes, seconds] = clock;
  const [whole, fraction = '0'] = seconds.split(/[.,]/);
  const total = ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60 + Number(whole);
  return Number(`${minus}${total}.${fraction}`);
}

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
const [MINUS, POINT, COMMA, ZERO] = Buffer.from('-.,0');

/** As `parseDecimal`, to the last bit, but makes no string for the usual forms. */
export function decimalAt(bytes: Buffer, start: number, end: number, decimalComma = false): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let at = first;
  let whole = 0;
  for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) whole = whole * 10 + digit;
  const wholeDigits = at - first;
  if (wholeDigits > 0 && wholeDigits <= 15) {
    if (at === end) return negative ? 0 - whole : whole;
    if (bytes[at++] === (decimalComma ? COMMA : POINT)) {
      let fraction = 0;
      let places = 0;
      for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) {
        if (places === 15) continue;
        fraction = fraction * 10 + digit;
        places++;
      }
      const value = at === end ? joinParts(whole, wholeDigits, fraction, places) : NaN;
      if (!Number.isNaN(value)) return negative ? 0 - value : value;
    }
  }
  return parseDecimal(bytes.toString('latin1', start, end), decimalComma);
}

/** The double nearest to `whole.fraction`, or NaN where plain arithmetic cannot be sure of it. */
function joinParts(whole: number, wholeDigits: number, fraction: number, places: number): number {
  const scale = POWERS_OF_TEN[places];
  if (wholeDigits + places <= 15) return (whole * scale + fraction) / scale;
  // The margins cover the division's rounding and any places past the fifteenth. If they cannot move the sum, it is right.
  const part = fraction / scale;
  const low = whole + (part - 3e-16);
  return low === whole + (part + (places === 15 ? 1.3e-15 : 3e-16)) ? low : NaN;
}

/** Text from a file, made safe and short enough to quote in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** The cause to give for a value that is not a number. */
export function notANumber(what: string, text: string): string {
  if (text === '') return `${what} is empty`;
  if (/^\d+([-/.])\d\d?\1\d+( |T|$)/.test(text)) return `${what} is ${quoted(text)}; write dates as YYYY-MM-DD`;
  const grouped = /^[+-]?\d{1,3}([,.\s']\d{3})+([.,]\d+)?$/.test(text);
  return `${what} is ${quoted(text)}, not a number${grouped ? '; save numbers without thousands separators' : ''}`;
}
