import FlatQueue from 'flatqueue';
import { doubleText, fixedText } from '../java/text.js';
import { reportKeys } from '../../settings/keys/one.js';
import type { ReportMaker, TripScene } from './report.js';

/** ns-2 takes no coordinate of 0. */
function coordinate(value: number): string {
  return fixedText(value === 0 ? 0.00001 : value, 5);
}

/** An ns-2 movement script, with a `setdest` in the step in which a host turns to each waypoint, warm-up included. */
export const movementNs2: ReportMaker<TripScene> = (file, { planner, clock }) => {
  const [array, simulator] = [file.option(reportKeys.nodeArray), file.option(reportKeys.nsCommand)];
  const hosts = planner.startingPlaces.length;
  planner.startingPlaces.forEach(({ x, y }, host) => {
    for (const axis of [`X_ ${coordinate(x)}`, `Y_ ${coordinate(y)}`, 'Z_ 0'])
      file.line(`${array}(${host}) set ${axis}`);
  });

  // Trips are planned whole, so their lines wait here until every earlier step's are known.
  const pending = new FlatQueue<string>();
  const writeBefore = (step: number): void => {
    while (pending.length > 0 && pending.peekValue()! < step * hosts) file.out.text(pending.pop()!);
  };
  planner.listeners.push((host, run, opening) => {
    if (opening) writeBefore(run.firstStep);
    const { course, firstStep } = run;
    const walker = run.walker();
    let waypoint = opening ? 0 : run.target + 1;
    const stop = Math.min(firstStep + (run.stride > 0 ? run.steps : 1), clock.last);
    for (let step = firstStep; step < stop; step++) {
      walker.step();
      let text = '';
      for (; waypoint <= walker.target && waypoint < course.count; waypoint++) {
        const place = `${coordinate(course.x(waypoint))} ${coordinate(course.y(waypoint))}`;
        const speed = doubleText(course.speeds?.[waypoint] ?? run.speed);
        text += `${simulator} at ${doubleText(clock.timeDuring(step))} "\\${array}(${host}) setdest ${place} ${speed}"\n`;
      }
      if (text) pending.push(text, step * hosts + host);
    }
  });
  return { finish: () => writeBefore(Infinity) };
};
