/**
 * Writes ns-2 movement. The format cannot say that a node is absent, so we say it in comments, which ns-2 and ns-3 pass
 * over. A timed `set X_` is never written, since ns-3 applies it while it parses, and so moves all that comes before.
 */
import { PerNode } from '../../contacts/frame.js';
import { jumpSeconds, Points, Point, type PathWriter } from '../common/paths.js';
import { cached, type Target } from '../common/target.js';

export function ns2Writer(target: Target): PathWriter {
  const { out } = target;
  const name = cached((node) => `$node_(${target.nameOf(node)})`);
  const setdest = cached((node) => ` "${name(node)} setdest `);
  let [negative, absences] = [false, 0];
  const entries = new Set<number>();
  /** Where each node last was, and when; and the time and the speed of its last order. */
  const last = new Points();
  const [ordered, speeds] = [new PerNode(-Infinity), new PerNode(0)];
  const entry = new Point();

  const order = (node: number, time: number, to: Point, metres: number): void => {
    const seconds = to.time - time;
    const speed = metres / seconds;
    out.text('$ns_ at ').number(time).text(setdest(node)).number(to.x).text(' ').number(to.y).text(' ');
    // Nine decimals are quick to write. Rounded up, they bring the node in on time, or too little early to matter.
    if (seconds < 500 * speed && speed < 1e6) out.scaled(Math.ceil(speed * 1e9 - 1e-3), 1e9);
    else out.number(speed);
    out.text('"\n');
    ordered.set(node, time);
    speeds.set(node, speed);
  };
  const move = (node: number, from: Point, to: Point): void => {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const metres = Math.sqrt(dx * dx + dy * dy);
    negative ||= to.x < 0 || to.y < 0;
    if (metres > 0 && from.time < to.time) order(node, from.time, to, metres);
    else if (metres > 0) {
      // A jump is a dash that ends on time. It cuts short the move before, and so has that much further to go at most.
      const seconds = jumpSeconds(to.time - ordered.get(node));
      order(node, to.time - seconds, to, metres + speeds.get(node) * seconds);
    }
    last.set(node, to);
  };
  return {
    enter(node, { time, x, y }) {
      out.text(`# node ${target.nameOf(node)} enters at ${time}\n`);
      entry.set(time, x, y);
      // A node that comes back travels there while it is away.
      if (!Number.isNaN(last.get(node).time)) move(node, last.get(node), entry);
      else out.text(`${name(node)} set X_ ${x}\n${name(node)} set Y_ ${y}\n${name(node)} set Z_ 0\n`);
      last.set(node, entry);
      if (entries.size < 2) entries.add(time);
      negative ||= time < 0 || x < 0 || y < 0;
    },
    move,
    leave(node, time) {
      const rest = last.get(node);
      last.set(node, rest.set(time, rest.x, rest.y));
      absences++;
      out.text(`# node ${target.nameOf(node)} leaves at ${time}\n`);
    },
    finish(start, end) {
      out.text(`# the trace runs from ${start} to ${end}\n`);
      if (negative)
        target.warn('some times or coordinates are negative, which ns-2 itself refuses; they were not moved');
      if (absences > 0 || entries.size > 1) {
        target.warn('nodes come and go, which only comments in the file say; ns-2 and ns-3 keep every node throughout');
      }
    },
  };
}
