import type { Course } from './course.js';

/** Several times the relative error that one step or one waypoint can add. */
const ERROR_PER_STEP = 2 ** -50;

/** How far along its course a host is. */
export interface CoursePlace {
  readonly x: number;
  readonly y: number;
  /** The waypoint that the host is heading for; the course's count once it has arrived. */
  readonly target: number;
}

/** Follows a course one step at a time, rounding as the ONE does. This is the truth that closed forms stand in for. */
export class Walker implements CoursePlace {
  x: number;
  y: number;
  target: number;

  constructor(
    private readonly course: Course,
    from: CoursePlace,
    private readonly stride: number,
  ) {
    this.x = from.x;
    this.y = from.y;
    this.target = from.target;
  }

  step(): void {
    const { course } = this;
    for (let left = this.stride; this.target < course.count; this.target++) {
      const dx = course.x(this.target) - this.x;
      const dy = course.y(this.target) - this.y;
      const gap = Math.sqrt(dx * dx + dy * dy);
      if (left < gap) {
        this.x += (left / gap) * dx;
        this.y += (left / gap) * dy;
        return;
      }
      left -= gap;
      this.x = course.x(this.target);
      this.y = course.y(this.target);
    }
  }
}

/**
 * Consecutive steps in which a host follows a course at one speed. Most trips are a single cruise. Both of its ends are
 * exact; between them a closed form is right to within `slack`. Afterwards the host rests until its next cruise.
 */
export class Cruise implements CoursePlace {
  readonly x: number;
  readonly y: number;
  readonly target: number;
  /** Metres from the start to the first target. */
  readonly lead: number;
  /** Metres a step. */
  readonly stride: number;
  readonly steps: number;
  readonly slack: number;
  readonly end: CoursePlace;
  /** The host's next cruise, for whoever queues them. */
  following: Cruise | undefined = undefined;
  private trace: { walker: Walker; places: number[] } | undefined = undefined;

  /**
   * Lasts until the course ends or its speed changes, but for no more than `mostSteps`. Where those steps are the last
   * of all, nothing needs the exact place after them, so the cruise may reach past them instead of being walked.
   */
  constructor(
    readonly course: Course,
    from: CoursePlace,
    readonly speed: number,
    stepLength: number,
    readonly firstStep: number,
    mostSteps: number,
    lastOfAll = false,
  ) {
    this.x = from.x;
    this.y = from.y;
    this.target = from.target;
    const dx = course.x(this.target) - this.x;
    const dy = course.y(this.target) - this.y;
    this.lead = Math.sqrt(dx * dx + dy * dy);
    this.stride = stepLength * speed;

    const distance = this.lead + course.length - course.along(this.target);
    const errorPerStep = ERROR_PER_STEP * (course.extent + this.lead + course.length);
    let steps = Math.min(Math.ceil(distance / this.stride), mostSteps + 1);
    const doubt = errorPerStep * (steps + course.count);
    const lastsSoLong = distance - (steps - 1) * this.stride > doubt;
    const endsThen = steps > mostSteps ? lastOfAll : steps * this.stride - distance > doubt;
    if (!course.speeds && this.stride > 0 && steps > 0 && lastsSoLong && endsThen) {
      this.end = { x: course.x(course.count - 1), y: course.y(course.count - 1), target: course.count };
    } else {
      const walker = this.walker();
      const lastTarget = course.speeds ? this.target : course.count - 1;
      for (steps = 0; steps < mostSteps && walker.target <= lastTarget; steps++) {
        if (steps > 0 && this.stride === 0) steps = mostSteps - 1;
        walker.step();
      }
      this.end = { x: walker.x, y: walker.y, target: walker.target };
    }
    this.steps = steps;
    this.slack = this.stride === 0 ? 0 : errorPerStep * (steps + course.count);
  }

  walker(): Walker {
    return new Walker(this.course, this, this.stride);
  }

  /** The host's exact x (axis 0) or y (axis 1) in a state after the cruise's first, and before its next cruise moves it. */
  exactly(state: number, axis: 0 | 1): number {
    const taken = state - this.firstStep;
    if (taken >= this.steps || this.stride === 0) return axis === 0 ? this.end.x : this.end.y;
    const { walker, places } = (this.trace ??= { walker: this.walker(), places: [this.x, this.y] });
    while (places.length <= 2 * taken) {
      walker.step();
      places.push(walker.x, walker.y);
    }
    return places[2 * taken + axis];
  }
}
