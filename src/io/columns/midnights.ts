/** Times of day with no date begin anew at midnight. The order of the rows shows whether a file passes it. */
import { withRoom } from '../../util/grow.js';
import { DAY } from './time-column.js';

const HOUR = 3600;
const MINUTES = DAY / 60;

/** Gives each time of day, in the order of the rows, its day. */
export type Calendar = (time: number) => number;

/** Counts how a series of times of day goes from one to the next. */
class Steps {
  /** Forward by up to half a day, and by more. */
  advances = 0;
  leaps = 0;
  /** Back by up to an hour, by up to half a day, and by more. */
  slips = 0;
  setbacks = 0;
  falls = 0;

  add(step: number): void {
    if (step > DAY / 2) this.leaps++;
    else if (step > 0) this.advances++;
    else if (step < -DAY / 2) this.falls++;
    else if (step < -HOUR) this.setbacks++;
    else if (step < 0) this.slips++;
  }
}

/** For rows in time order: a new day begins at each fall. */
function dayByDay(): Calendar {
  let [last, midnight] = [NaN, 0];
  return (time) => {
    if (time - last < -DAY / 2) midnight += DAY;
    last = time;
    return midnight + time;
  };
}

export class Midnights {
  private readonly ofRows = new Steps();
  private readonly ofNodes = new Steps();
  private readonly isMinuteUsed = new Uint8Array(MINUTES + 1);
  private lastTime = NaN;
  private lastNode = -1;
  /** One more than each node's last time, so that 0 is none. */
  private lastOfNode = new Float64Array(0);
  private nodes = 0;
  private nodesTakeTurns = false;
  private areTimesOfDay = true;

  watch(time: number, node: number): void {
    this.areTimesOfDay &&= time >= 0 && time <= DAY;
    if (!this.areTimesOfDay) return;
    this.isMinuteUsed[Math.floor(time / 60)] = 1;
    this.ofRows.add(time - this.lastTime);
    this.lastOfNode = withRoom(this.lastOfNode, node);
    if (this.lastOfNode[node] === 0) this.nodes++;
    else {
      this.ofNodes.add(time + 1 - this.lastOfNode[node]);
      this.nodesTakeTurns ||= node !== this.lastNode;
    }
    this.lastOfNode[node] = time + 1;
    this.lastTime = time;
    this.lastNode = node;
  }

  /** Makes a calendar for each further reading, if the times pass midnight and it is clear which are past it. */
  calendars(): (() => Calendar) | undefined {
    const { ofRows, ofNodes } = this;
    if (!this.areTimesOfDay) return undefined;
    const isInOrder = ofRows.slips + ofRows.setbacks === 0;
    // Rows that are grouped by node may also fall back where the next node begins.
    if (isInOrder && ofNodes.falls > 0 && (this.nodesTakeTurns || this.nodes === 1)) return dayByDay;
    const isNewestFirst = ofNodes.advances === 0 && ofNodes.slips > 0;
    const nodesPass = (isNewestFirst ? ofNodes.leaps : ofNodes.falls) > 0;
    const rowsPass = isInOrder && ofRows.falls > 0 && ofNodes.leaps === 0;
    const evening = nodesPass || rowsPass ? this.startOfOneNight() : undefined;
    return evening === undefined ? undefined : () => (time) => (time < evening ? time + DAY : time);
  }

  /** What to tell the user if the times were taken as they stand. */
  doubt(): string | undefined {
    const { falls, setbacks, slips, advances } = this.ofNodes;
    const isOtherwiseInOrder = advances >= falls + setbacks && slips <= advances / 20;
    if (!this.areTimesOfDay || falls + setbacks === 0 || !isOtherwiseInOrder) return undefined;
    const fall = falls > 0 ? 'by nearly 24 h, as at midnight' : 'by hours';
    return `times that are otherwise in order fall back ${fall}, but were read as those of one day; they need a date`;
  }

  /** Whether some times are just before midnight, and some just after. */
  get surroundMidnight(): boolean {
    const { isMinuteUsed } = this;
    return isMinuteUsed.indexOf(1) + MINUTES - isMinuteUsed.lastIndexOf(1) <= 120;
  }

  /** The time at which the rows resume, if they surround midnight and pause for a good part of the day. */
  private startOfOneNight(): number | undefined {
    const used = [...this.isMinuteUsed.keys()].filter((minute) => this.isMinuteUsed[minute]);
    const resumptions = used.filter((minute, at) => minute - used[at - 1] > MINUTES / 4);
    return this.surroundMidnight && resumptions.length === 1 ? 60 * resumptions[0] : undefined;
  }
}
