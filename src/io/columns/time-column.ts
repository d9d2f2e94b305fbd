import { notANumber, parseDate, parseTime, quoted } from '../numbers.js';
import { inBaseUnit, type Unit } from './units.js';

/** What the rows of traces and of small tables have in common. */
export interface Cells {
  /** NaN for what is not a plain number. */
  decimal(cell: number): number;
  text(cell: number): string;
  fault(cause: string): Error;
}

export const DAY = 86_400;
/** A date of five digits is a spreadsheet's count of days, and a shorter one the number of a day of the trace. */
const SERIAL_1970 = 25_569;

/** Reads seconds from a column of numbers in some unit, of clock times or of dates, perhaps with the date beside it. */
export class TimeColumn {
  private lastDate = '';
  private midnight = NaN;

  constructor(
    readonly at: number,
    private readonly what: string,
    readonly unit: Unit,
    /** −1 if there is none. */
    readonly dateAt = -1,
  ) {}

  read(row: Cells): number {
    const number = row.decimal(this.at);
    const seconds = Number.isNaN(number) ? this.parse(row) : inBaseUnit(number, this.unit);
    return this.dateAt < 0 ? seconds : this.onItsDate(row, seconds);
  }

  private parse(row: Cells): number {
    const text = row.text(this.at);
    let seconds = text.includes(':') ? parseTime(text) : parseDate(text);
    // Beside a date, `10:30` is hours and minutes, and a zone may follow.
    if (Number.isNaN(seconds) && this.dateAt >= 0) seconds = parseTime(`1970-01-01 ${text}`);
    if (Number.isNaN(seconds)) throw row.fault(notANumber(this.what, text));
    return seconds;
  }

  private onItsDate(row: Cells, seconds: number): number {
    const date = row.text(this.dateAt);
    if (date !== this.lastDate) {
      this.lastDate = date;
      this.midnight = /^\d{1,5}$/.test(date)
        ? (Number(date) - (date.length < 5 ? 0 : SERIAL_1970)) * DAY
        : parseDate(date);
    }
    if (Number.isNaN(this.midnight)) throw row.fault(`the date is ${quoted(date)}; write dates as YYYY-MM-DD`);
    if (seconds > DAY && !row.text(this.at).includes(':')) {
      throw row.fault(`${this.what} is ${seconds} s, which is no time of day; name the date's column "-" to skip it`);
    }
    return this.midnight + seconds;
  }
}
