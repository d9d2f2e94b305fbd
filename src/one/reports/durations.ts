/** Reports on how long pairs stay together or apart. A pair with two links at once is timed from the later one. */
import { JavaHashMap } from '../java/hash-map.js';
import { doubleText } from '../java/text.js';
import { reportKeys } from '../../settings/keys/one.js';
import type { ReportFile, ReportMaker, Scene } from './report.js';

/** A running clock for each of some pairs. */
class Stopwatches {
  private readonly starts = new Map<number, number>();
  private readonly hosts: number;

  constructor({ nodes }: Scene) {
    this.hosts = nodes.ids.length;
  }

  start(a: number, b: number, time: number): void {
    this.starts.set(a * this.hosts + b, time);
  }

  /** The seconds since the pair's start, if it has one. */
  stop(a: number, b: number, time: number): number | undefined {
    const start = this.starts.get(a * this.hosts + b);
    this.starts.delete(a * this.hosts + b);
    return start === undefined ? undefined : time - start;
  }

  total(time: number): number {
    let sum = 0;
    for (const start of this.starts.values()) sum += time - start;
    return sum;
  }

  clear(): void {
    this.starts.clear();
  }
}

/** Adds up the running clocks as the ONE does, in the order of a `HashMap` keyed by the pair's names, to the last bit. */
class OrderedStopwatches implements Pick<Stopwatches, keyof Stopwatches> {
  private starts = new JavaHashMap<number>();

  constructor(private readonly names: readonly string[]) {}

  start(a: number, b: number, time: number): void {
    this.starts.set(`${this.names[a]}-${this.names[b]}`, time);
  }

  stop(a: number, b: number, time: number): number | undefined {
    const start = this.starts.delete(`${this.names[a]}-${this.names[b]}`);
    return start === undefined ? undefined : time - start;
  }

  total(time: number): number {
    return this.starts.values().reduce((sum, start) => sum + (time - start), 0);
  }

  clear(): void {
    this.starts = new JavaHashMap();
  }
}

class Histogram {
  private readonly bins = new Map<number, { count: number; readonly since: number }>();
  /** A value past the last line adds its own line and an empty one, so the order of values can show. */
  private lines = 0;

  constructor(private readonly width: number) {}

  add(seconds: number, time: number): void {
    const index = Math.trunc(seconds / this.width);
    const bin = this.bins.get(index);
    if (bin) bin.count++;
    else this.bins.set(index, { count: 1, since: time });
    if (index >= this.lines) this.lines = index + 2;
  }

  /** Whether the last line hangs on which of two neighbouring bins, first filled in one step, came first. */
  inDoubt(): boolean {
    for (let index = this.lines - (this.bins.has(this.lines - 1) ? 1 : 2); ; index--) {
      const [upper, lower] = [this.bins.get(index), this.bins.get(index - 1)];
      if (!upper || !lower || lower.since > upper.since) return false;
      if (lower.since === upper.since) return true;
    }
  }

  write(file: ReportFile): void {
    for (let index = 0; index < this.lines; index++) {
      file.line(`${doubleText(index * this.width)} ${this.bins.get(index)?.count ?? 0}`);
    }
  }
}

/** How many contacts, or gaps between contacts, had each length. */
function lengths(of: 'contacts' | 'gaps'): ReportMaker {
  return (file, world) => {
    const watches = new Stopwatches(world);
    const width = file.option(reportKeys.granularity);
    let histogram = new Histogram(width);
    return {
      link(time, a, b, up) {
        if (up === (of === 'contacts')) {
          if (time >= file.warmup) watches.start(a, b, time);
          return;
        }
        const seconds = watches.stop(a, b, time);
        // A new part forgets what is under way: even the contact that opens it, though not such a gap.
        const opensPart = file.isDue(time) && (of === 'contacts' || seconds !== undefined);
        if (opensPart) {
          histogram.write(file);
          file.turnOver(time);
          watches.clear();
          histogram = new Histogram(width);
        }
        if (seconds !== undefined && !(opensPart && of === 'contacts')) histogram.add(seconds, time);
      },
      finish: () => histogram.write(file),
      inDoubt: () => histogram.inDoubt(),
    };
  };
}

export const contactTimes = lengths('contacts');
export const interContactTimes = lengths('gaps');

/** Two totals that differ by less than this share may be equal but for rounding. */
const ROUNDING = 1e-12;

/**
 * The running total of all contacts' lengths, whenever it has changed. A pair's second link restarts its clock, so the
 * total can stand still while contacts run. Whether the ONE then writes a line hangs on how its sums round, and so
 * on the order of the link changes within a step.
 */
export const totalContactTime: ReportMaker = (file, scene) => {
  const watches = scene.inOnesOrder ? new OrderedStopwatches(scene.nodes.ids) : new Stopwatches(scene);
  let [wasRunning, doubtful] = [false, false];
  const spacing = file.option(reportKeys.granularity);
  let [ended, written, looked] = [0, 0, 0];
  const openPart = (): void => {
    file.line('# time totalContactTime');
    watches.clear();
    [ended, written, looked] = [0, 0, file.opened];
  };
  openPart();
  return {
    link(time, a, b, up) {
      if (up) return time >= file.warmup ? watches.start(a, b, time) : undefined;
      if (file.isDue(time)) {
        file.turnOver(time);
        openPart();
      }
      ended += watches.stop(a, b, time) ?? 0;
    },
    stepped(time) {
      if (time - looked < spacing || time < file.warmup) return;
      looked = time;
      const running = watches.total(time);
      const total = ended + running;
      if (running > 0 || wasRunning) doubtful ||= Math.abs(total - written) <= ROUNDING * total;
      wasRunning = running > 0;
      if (total !== written) file.line(`${file.fixed(time)} ${file.fixed((written = total))}`);
    },
    inDoubt: () => doubtful,
  };
};
