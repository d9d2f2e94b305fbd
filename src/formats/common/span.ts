/** The ends of a trace in time, and the stray times that would stretch it. */
import { describePlace, type Place } from '../../errors.js';

/** A time, and where the file has it. */
export class Moment {
  file = '';
  line: number | undefined;

  constructor(public time: number) {}

  set(time: number, { file, line }: Place): void {
    this.time = time;
    this.file = file;
    this.line = line;
  }
}

/** Watches times in their order for a gap that dwarfs the rest, with next to nothing beyond it. */
export class Gaps {
  private last = NaN;
  private steps = 0;
  private rows = 0;
  private longest = 0;
  private rowsBefore = 0;
  private from = NaN;

  add(time: number, rows = 1): void {
    if (time > this.last) this.steps++;
    if (time - this.last > this.longest) {
      this.longest = time - this.last;
      this.rowsBefore = this.rows;
      this.from = this.last;
    }
    this.last = time;
    this.rows += rows;
  }

  warning(earliest: Moment, latest: Moment): string | undefined {
    const { longest, rows, rowsBefore, steps, from } = this;
    const rest = latest.time - earliest.time - longest;
    const ratio = longest / (rest / (steps - 1));
    const beyond = Math.min(rowsBefore, rows - rowsBefore);
    if (!(steps > 2 && ratio > 1000 && longest > 2 * rest && beyond <= Math.max(Math.min(2, rows / 4), rows / 10)))
      return undefined;
    const [stray, remedy] = beyond === rowsBefore ? [earliest, `start=${from + longest}`] : [latest, `end=${from}`];
    const times = Number(ratio.toPrecision(2)).toLocaleString('en');
    return (
      `${describePlace(stray)}: the time ${stray.time} may be wrong: one step of ${longest} s is ${times} times ` +
      `the usual one; --set Trace.${remedy} leaves it out`
    );
  }
}
