/** Turns frames into a timeline. */
import { Attendance, stepTime, type Frame, type FrameSink } from '../../contacts/frame.js';
import { SampledContactFinder } from '../../contacts/sampled.js';
import type { Link, Timeline } from '../../timeline/model.js';
import { PresenceBuilder, TracksBuilder } from '../common/by-node.js';
import type { Roster } from '../common/roster.js';
import { sameStep } from './stepper.js';

export class TimelineCollector implements FrameSink {
  private readonly presence = new PresenceBuilder();
  private readonly attendance = new Attendance(
    (frame, at) => this.presence.enter(frame.node[at], frame.time),
    (node, time) => this.presence.leave(node, time),
  );
  private readonly finder: SampledContactFinder;
  private readonly tracks: TracksBuilder | undefined;
  private start = NaN;
  private end = NaN;
  private wasEmpty = false;
  /** Undefined at first, NaN once the steps have been irregular. */
  private interval: number | undefined;

  constructor(
    private readonly link: Required<Link>,
    keepTracks: boolean,
  ) {
    this.finder = new SampledContactFinder(link.range);
    this.tracks = keepTracks ? new TracksBuilder() : undefined;
  }

  step(frame: Frame): void {
    this.noteTime(frame.time);
    this.wasEmpty = frame.count === 0;
    this.attendance.step(frame);
    this.finder.step(frame);
    const { tracks } = this;
    for (let i = 0; tracks && i < frame.count; i++) {
      if (!frame.implied[i]) tracks.add(frame.node[i], frame.time, frame.x[i], frame.y[i], frame.place[i]);
    }
  }

  finish(format: string, { ids, groups, places }: Roster): Timeline {
    const numbers = new Map([...new Set(groups)].map((name, number) => [name, number]));
    const named = [...numbers.keys()].map((name) => ({ name }));
    const group = groups.map((name) => numbers.get(name) ?? 0);
    const roads = places.map(({ edge }) => edge);
    return {
      format,
      start: this.start,
      end: this.end,
      ...(this.interval ? { step: this.interval } : {}),
      nodes: this.presence.finish(ids, named, group),
      contacts: this.finder.finish(this.link),
      ...(this.tracks && { tracks: this.tracks.finish(ids.length, roads) }),
      warnings: [],
    };
  }

  /** Steps are regular if they lie on one grid, of which only points with no nodes are left out. */
  private noteTime(time: number): void {
    if (Number.isNaN(this.start)) this.start = time;
    else {
      const interval = (this.interval ??= Math.round((time - this.start) * 1e6) / 1e6);
      const onGrid = stepTime(this.start, interval, Math.round((time - this.start) / interval)) === time;
      if (!onGrid || !(this.wasEmpty || sameStep(time - this.end, interval))) this.interval = NaN;
    }
    this.end = time;
  }
}
