/** A table's times of day, on their way to being seconds that go on past midnight. */
import { Midnights, type Calendar } from '../../io/columns/midnights.js';
import type { TimeColumn } from '../../io/columns/time-column.js';

/** Tells the caller to read again, with a calendar. */
export class PastMidnight extends Error {
  constructor(readonly calendars: () => Calendar) {
    super();
  }
}

export class Clock {
  private readonly midnights = new Midnights();
  private column?: TimeColumn;

  /** Without a calendar, it only watches. */
  constructor(private readonly calendar?: Calendar) {}

  /** Names the column that the next times come from. */
  reads(column: TimeColumn): void {
    this.column = column;
  }

  onItsDay(time: number, node: number): number {
    if (this.calendar) return this.calendar(time);
    this.midnights.watch(time, node);
    return time;
  }

  /** Returns a warning, if there is one to give. Plain numbers may be seconds of the day, but only may be. */
  finish(): string | undefined {
    const { column, midnights } = this;
    if (this.calendar)
      return 'the times of day pass midnight, so the later ones were put on the next day; a column date settles it';
    const calendars = midnights.calendars();
    if (!column?.lacksDates) {
      return column?.isCounted && calendars && midnights.surroundMidnight ? midnights.doubt() : undefined;
    }
    if (calendars) throw new PastMidnight(calendars);
    return midnights.doubt();
  }
}
