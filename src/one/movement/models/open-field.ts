/** Models that roam the world without a map. */
import { Course } from '../../../contacts/course.js';
import { groupKeys, movementKeys } from '../../../settings/keys/one.js';
import { cos, sin } from '../../java/trig.js';
import type { Point } from '../map/wkt.js';
import type { Section } from '../../section.js';
import { Pace, type HostMaker, type Model, type MovementContext } from '../context.js';

const LONGEST_WALK = 50;

function anywhere({ random, width, height }: MovementContext): Point {
  return { x: random.double() * width, y: random.double() * height };
}

/** Hosts that start at `first()` and go straight to each `next(from)`. */
function hopping(
  group: Section,
  context: MovementContext,
  first: () => Point,
  next: (from: Point) => Point,
): HostMaker {
  const pace = new Pace(group, context);
  return () => {
    let at = first();
    const hop = (): Course => {
      const course = new Course().add(at.x, at.y);
      at = next(at);
      return course.add(at.x, at.y);
    };
    return { place: at, script: pace.roam(hop) };
  };
}

/** These models draw until they hit a point in the world, so it must have an inside. */
function needRoom(group: Section, { width, height }: MovementContext): void {
  if (width === 0 || height === 0) throw group.fault(groupKeys.model, 'needs a MovementModel.worldSize above 0');
}

export const randomWaypoint: Model = (group, context) => {
  const draw = (): Point => anywhere(context);
  return hopping(group, context, draw, draw);
};

export const cluster: Model = (group, context) => {
  const [centreX, centreY] = group.get(movementKeys.clusterCenter);
  const radius = group.get(movementKeys.clusterRange);
  const draw = (): Point => {
    for (;;) {
      const x = context.random.between(-1, 1) * radius;
      const y = context.random.between(-1, 1) * radius;
      if (x * x + y * y <= radius * radius) return { x: x + centreX, y: y + centreY };
    }
  };
  return hopping(group, context, draw, draw);
};

export const randomWalk: Model = (group, context) => {
  needRoom(group, context);
  const { random, width, height } = context;
  const stroll = (from: Point): Point => {
    for (;;) {
      const angle = random.between(0, 2 * Math.PI);
      const distance = random.between(0, LONGEST_WALK);
      const [x, y] = [from.x + distance * cos(angle), from.y + distance * sin(angle)];
      if (x > 0 && y > 0 && x < width && y < height) return { x, y };
    }
  };
  return hopping(group, context, () => anywhere(context), stroll);
};

/** The distance along a heading to the wall at `wall` on one axis, if it is met ahead and within its length. */
function toWall(
  wall: number,
  length: number,
  at: number,
  across: number,
  ahead: number,
  aside: number,
): number | undefined {
  const distance = (wall - at) / ahead;
  const meeting = across + ((wall - at) * aside) / ahead;
  return distance > 0 && meeting >= 0 && meeting <= length ? distance : undefined;
}

/** Hosts head for a wall, and go all the way or a random part of it. */
export function randomDirection(reach: 'wall' | 'part'): Model {
  return (group, context) => {
    needRoom(group, context);
    const { random, width, height } = context;
    if (width !== height) {
      context.warn(
        group.remark(groupKeys.model, `as in the ONE, the right wall is at x = ${height}, the world's height`),
      );
    }
    const next = ({ x, y }: Point): Point => {
      for (;;) {
        const angle = random.between(-Math.PI, Math.PI);
        const [dx, dy] = [cos(angle), sin(angle)];
        const distance =
          toWall(0, width, y, x, dy, dx) ??
          toWall(0, height, x, y, dx, dy) ??
          toWall(height, width, y, x, dy, dx) ??
          toWall(height, height, x, y, dx, dy);
        if (distance === undefined) continue;
        const gone = reach === 'wall' ? distance : random.double() * distance;
        return { x: x + gone * dx, y: y + gone * dy };
      }
    };
    return hopping(group, context, () => anywhere(context), next);
  };
}
