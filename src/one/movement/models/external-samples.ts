/** ExternalMovement: hosts follow a file of timed positions. */
import { Course } from '../../../contacts/course.js';
import { describePlace, InputError } from '../../../errors.js';
import { scenarioKeys } from '../../../settings/keys/one.js';
import { ColumnBuilder } from '../../../timeline/column.js';
import { forEachLine, type Line } from '../../lines.js';
import type { Point } from '../map/wkt.js';
import { Activity } from '../../activity.js';
import type { Script } from '../planner.js';
import type { Model, Mover, MovementContext } from '../context.js';

const HEADER = ['minTime', 'maxTime', 'minX', 'maxX', 'minY', 'maxY'];
const COLUMNS = 4;
/** More is read once the clock is within this many samples of the last one read. */
const LOOKAHEAD = 2;

interface Samples {
  readonly file: string;
  readonly ids: string[];
  readonly node: Uint32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each time step's time, and the row after its last. */
  readonly frames: { readonly time: number; end: number }[];
}

/** A host's samples that are read but not yet handed out, cut into trips wherever it stands still. */
interface Follower {
  latest: Point;
  readonly closed: { readonly start: number; readonly course: Course }[];
  open?: { readonly course: Course; readonly speeds: number[] };
  /** When the host last stood still. */
  openSince: number;
}

export const externalMovement: Model = async (group, context) => {
  const feed = await context.shared('external movement', async () => {
    const file = group.file(scenarioKeys.movementFile);
    return new Feed(await readSamples(file, context), context);
  });
  return () => feed.nextMover();
};

/** The rows of a file that have some fault: how many there are, and the first. */
class Suspects {
  private count = 0;
  private first: Line | undefined;

  add(line: Line): void {
    this.count++;
    this.first ??= line;
  }

  report({ warn }: MovementContext, describe: (first: Line) => string): void {
    if (this.first) warn(`${describePlace(this.first)}: ${describe(this.first)} (${this.count} such rows in all)`);
  }
}

async function readSamples(file: string, context: MovementContext): Promise<Samples> {
  const [node, x, y] = [
    new ColumnBuilder(Uint32Array),
    new ColumnBuilder(Float64Array),
    new ColumnBuilder(Float64Array),
  ];
  const ids = new Map<string, number>();
  const frames: Samples['frames'] = [];
  let header: number[] | undefined;
  let lastRow = 0;
  const [wide, outside] = [new Suspects(), new Suspects()];
  const lineCount = await forEachLine(file, (line) => {
    if (!header) return void (header = line.numbers(HEADER));
    const time = line.numbers(['the time'])[0] - header[0];
    const place = line.numbers(['x', 'y'], 2);
    const previous = frames.at(-1)?.time ?? -Infinity;
    if (time < previous) throw line.fault('the time goes backwards; sort the samples by time');
    if (time > previous) frames.push({ time, end: 0 });
    if (!ids.has(line.words[1])) ids.set(line.words[1], ids.size);
    node.push(ids.get(line.words[1])!);
    const [across, down] = [place[0] - header[2], place[1] - header[4]];
    x.push(across);
    y.push(down);
    if (line.words.length > COLUMNS) wide.add(line);
    if (across < 0 || down < 0 || across > context.width || down > context.height) outside.add(line);
    frames[frames.length - 1].end = node.length;
    lastRow = line.line;
  });
  if (frames.length === 0) throw new InputError('holds no positions', { file });
  wide.report(context, ({ words }) => {
    const taken = `as in the ONE, ${words[2]} and ${words[3]} are taken for x and y`;
    return `this row has ${words.length} columns, not the ${COLUMNS} of "time id x y"; ${taken}`;
  });
  outside.report(context, (line) => {
    const [[atX, atY], [, , minX, maxX, minY, maxY]] = [line.numbers(['x', 'y'], 2), header!];
    const isInBounds = atX >= minX && atX <= maxX && atY >= minY && atY <= maxY;
    const world = `the world of ${context.width} × ${context.height} m${isInBounds ? '' : " and the header's bounds"}`;
    return `this puts ${line.words[1]} at ${atX - minX}, ${atY - minY}, outside ${world}, where the ONE may stop`;
  });
  // The ONE counts the file's very last line with the time step before it.
  if (lastRow === lineCount && frames.at(-2)?.end === node.length - 1)
    frames[frames.length - 2].end = frames.pop()!.end;
  return { file, ids: [...ids.keys()], node: node.finish(), x: x.finish(), y: y.finish(), frames };
}

/**
 * The ONE reads the file a few time steps at a time, and only when a host wants a trip. A trip ends where the samples
 * read so far do, and a step is lost between two trips, so the reading is part of the movement.
 */
class Feed {
  private readonly followers: (Follower | undefined)[] = [];
  private readonly spacing: number;
  private readonly batch: number;
  private hosts = 0;
  private framesRead = 1;

  constructor(
    private readonly samples: Samples,
    private readonly context: MovementContext,
  ) {
    const { frames } = samples;
    this.spacing = (frames[1] ?? frames[0]).time - frames[0].time;
    this.batch = Math.max(1, context.settings.get(scenarioKeys.preload));
    context.finalChecks.push(() => this.warnOfLosses());
  }

  nextMover(): Mover {
    const { node, x, y, frames } = this.samples;
    const row = this.hosts++;
    if (row >= frames[0].end) return { place: { x: 0, y: 0 }, activity: Activity.never };
    const follower = { latest: { x: x[row], y: y[row] }, closed: [], openSince: frames[0].time };
    this.followers[node[row]] = follower;
    return { place: follower.latest, script: this.follow(follower), activity: Activity.always };
  }

  private *follow(host: Follower): Script {
    const { planner } = this.context;
    const nextStart = (): number => host.closed[0]?.start ?? host.openSince;
    for (;;) {
      yield host.closed.length > 0 || host.open ? nextStart() : Math.max(nextStart(), this.nextReading());
      if (this.framesRead === 1) this.readFrames(1);
      if (planner.now >= this.nextReading()) this.readFrames(this.batch);
      if (planner.now < nextStart()) continue;
      const course = host.closed[0]?.course ?? host.open?.course;
      if (!host.closed.shift()) host.open = undefined;
      if (course) yield { course, speed: 0 };
    }
  }

  /** No host's trips can change before this time. */
  private nextReading(): number {
    const { frames } = this.samples;
    if (this.framesRead >= frames.length) return Infinity;
    return this.framesRead === 1 ? -Infinity : frames[this.framesRead - 1].time - this.spacing * LOOKAHEAD;
  }

  private readFrames(count: number): void {
    const { node, x, y, frames } = this.samples;
    for (; count > 0 && this.framesRead < frames.length; count--, this.framesRead++) {
      const { time, end } = frames[this.framesRead];
      for (let row = frames[this.framesRead - 1].end; row < end; row++) {
        const host = this.followers[node[row]];
        if (host) this.extend(host, { x: x[row], y: y[row] }, time);
      }
    }
  }

  private extend(host: Follower, to: Point, time: number): void {
    const [dx, dy] = [to.x - host.latest.x, to.y - host.latest.y];
    if (dx === 0 && dy === 0) {
      if (host.open) host.closed.push({ start: host.openSince, course: host.open.course });
      host.open = undefined;
      host.openSince = time;
      return;
    }
    const speeds = host.open?.speeds ?? [];
    host.open ??= { course: new Course([], speeds), speeds };
    host.open.course.add(to.x, to.y);
    speeds.push(Math.sqrt(dx * dx + dy * dy) / this.spacing);
    host.latest = to;
  }

  /** Describes the first time that a node which has a host skips some time steps and comes back. */
  private firstGap(): string | undefined {
    const { ids, node, frames } = this.samples;
    const lastFrames = new Uint32Array(ids.length);
    for (let frame = 1; frame < frames.length; frame++) {
      for (const id of node.subarray(frames[frame - 1].end, frames[frame].end)) {
        if (this.followers[id] && lastFrames[id] < frame - 1) {
          return `${ids[id]} has a gap in its samples from ${frames[lastFrames[id]].time} s to ${frames[frame].time} s`;
        }
        lastFrames[id] = frame;
      }
    }
    return undefined;
  }

  private warnOfLosses(): void {
    const { file, ids, node, x, y, frames } = this.samples;
    const warn = (remark: string): void =>
      this.context.warn(`${file}: as in the ONE, ${remark}; as Trace.file it is read for what it means`);
    const followed = this.followers.filter(Boolean).length;
    const staying = new Set(node.subarray(frames.at(-2)?.end ?? 0).filter((id) => this.followers[id])).size;
    if (followed < ids.length) {
      warn(
        `${ids.length - followed} of ${ids.length} nodes are dropped, as they miss the first time step or lack a host`,
      );
    }
    if (staying < followed) warn(`${followed - staying} nodes stay for ever where their samples end`);
    if (this.hosts > frames[0].end)
      warn(`${this.hosts - frames[0].end} hosts have no node, and stand together at 0, 0`);
    if (
      frames.some(({ time }, i) => i > 1 && Math.abs(time - frames[i - 1].time - this.spacing) > this.spacing / 100)
    ) {
      warn(`uneven time steps are all taken to be ${this.spacing} s long`);
    }
    const gap = this.firstGap();
    if (gap) warn(`${gap}; a node spends no time on a gap, and so runs ahead of its file from there on`);
    const extent = (values: Float64Array): number =>
      values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
    this.context.warnOfDegrees(file, extent(x), extent(y));
  }
}
