/** Models that put hosts in a set place or pattern. */
import { Course } from '../../../contacts/course.js';
import { groupKeys, movementKeys } from '../../../settings/keys/one.js';
import type { Point } from '../map/wkt.js';
import type { Script, Trip } from '../planner.js';
import { Pace, type Model } from '../context.js';

function partWay([x, y]: number[], [endX, endY]: number[], shareX: number, shareY = shareX): Point {
  return { x: x + shareX * (endX - x), y: y + shareY * (endY - y) };
}

export const stationary: Model = (group) => {
  const [x, y] = group.get(movementKeys.location);
  return () => ({ place: { x, y } });
};

export const linearFormation: Model = (group) => {
  const [start, end] = [group.get(movementKeys.formationStart), group.get(movementKeys.formationEnd)];
  const count = group.get(groupKeys.hosts);
  return (_, index) => ({ place: partWay(start, end, index / count) });
};

export const gridLocation: Model = (group, { random }) => {
  const count = group.get(groupKeys.hosts);
  const columns = Math.floor(count / group.get(movementKeys.gridRows));
  if (columns === 0 && count > 0) throw group.fault(movementKeys.gridRows, `more rows than the ${count} hosts`);
  const [left, top] = group.get(movementKeys.gridCorner);
  const [spacing, scatter] = [group.get(movementKeys.gridSpacing), group.get(movementKeys.gridScatter)];
  return (_, index) => ({
    place: {
      x: left + (index % columns) * spacing + random.double() * scatter,
      y: top + Math.floor(index / columns) * spacing + random.double() * scatter,
    },
  });
};

function* onceAtTimeZero(trip: Trip): Script {
  yield 0;
  yield trip;
}

export const linearMovement: Model = (group, context) => {
  const { random } = context;
  const pace = new Pace(group, context);
  const [start, end] = [group.get(movementKeys.lineStart), group.get(movementKeys.lineEnd)];
  const startsEven = group.get(movementKeys.linePlacing) === 1;
  const endsEven = group.get(movementKeys.lineTarget) === 0;
  const count = group.get(groupKeys.hosts);
  return (_, index) => {
    const even = partWay(start, end, index / count);
    const place = startsEven ? even : partWay(start, end, random.double(), random.double());
    const courseTo = ([x, y]: number[]): Course => new Course().add(place.x, place.y).add(x, y);
    const farEnd = courseTo(start).length > courseTo(end).length ? start : end;
    const course = courseTo(endsEven ? [even.x, even.y] : farEnd);
    return { place, script: onceAtTimeZero({ course, speed: pace.speed() }) };
  };
};
