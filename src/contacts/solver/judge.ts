/**
 * Finds the states in which two hosts come into or go out of range. The closed form decides wherever the distance is
 * clearly on one side of the range; within rounding error of it, the hosts are walked step by step.
 */
import { addChange, unreported } from './changes';
import { exactlyInRange } from './host';
import { Host, moved, squareOf, xOf, yOf } from './motion';

let first = 0;
let last = 0;
let channel = 0;
/** A closed form is surely out of range beyond this distance, and surely in range below the root of that one. */
let outer: f64 = 0;
let innerSquare: f64 = 0;

export function judgeWindow(firstState: i32, lastState: i32): void {
  first = firstState;
  last = lastState;
}

export function judgeChannel(index: i32, range: f64, doubt: f64): void {
  const inner = max(0, range - doubt);
  channel = index;
  outer = range + doubt;
  innerSquare = inner * inner;
}

/** Whether the boxes alone show that a pair is out of range throughout, or in range throughout and reported already. */
function isSteady(one: Host, other: Host): bool {
  const least = f64x2.sub(one.low, other.high);
  const most = f64x2.sub(one.high, other.low);
  const nearest = f64x2.pmax(f64x2.pmax(least, f64x2.neg(most)), f64x2.splat(0));
  if (squareOf(nearest) > outer * outer) return true;
  return squareOf(f64x2.pmax(f64x2.abs(least), f64x2.abs(most))) < innerSquare && first < unreported;
}

/** The steps of `judge`. They are methods because only a method can be marked to be inlined in valid TypeScript. */
class Pair {
  /** Notes a change if there is one, and returns `linked`. */
  @inline
  static settle(state: i32, a: i32, b: i32, wasLinked: bool, linked: bool): bool {
    if (linked !== wasLinked) addChange(state, a, b, channel, linked);
    return linked;
  }

  /** Judges the states from `state` up to `next`, in which both hosts move uniformly. Returns whether they end up linked. */
  @inline
  static judgeSteps(
    a: i32,
    b: i32,
    linked: bool,
    state: i32,
    next: i32,
    gap: v128,
    velocity: v128,
    aRests: bool,
  ): bool {
    // The steps after `state` in which the pair may be in range.
    let enter = 0;
    let leave = next - 1 - state;
    const speedSquare = squareOf(velocity);
    if (speedSquare > 0) {
      const across = xOf(gap) * yOf(velocity) - yOf(gap) * xOf(velocity);
      const room = outer * outer * speedSquare - across * across;
      if (room < 0) return Pair.settle(state, a, b, linked, false);
      const nearest = -(xOf(gap) * xOf(velocity) + yOf(gap) * yOf(velocity));
      enter = max(0, i32(ceil((nearest - sqrt(room)) / speedSquare)));
      leave = min(leave, i32(floor((nearest + sqrt(room)) / speedSquare)));
    }
    if (enter > leave) return Pair.settle(state, a, b, linked, false);
    if (enter > 0) linked = Pair.settle(state, a, b, linked, false);
    for (let step = enter; step <= leave; step++) {
      if (squareOf(moved(gap, velocity, step)) < innerSquare) {
        // Distance is convex in time, so all is sure up to the last step that is.
        linked = Pair.settle(state + step, a, b, linked, true);
        step = leave;
        while (squareOf(moved(gap, velocity, step)) >= innerSquare) step--;
      } else {
        linked = Pair.settle(state + step, a, b, linked, exactlyInRange(a, b, channel, state + step));
        if (speedSquare === 0 && aRests) break;
      }
    }
    return state + leave + 1 < next ? Pair.settle(state + leave + 1, a, b, linked, false) : linked;
  }
}

/** A pair that is in range in the window's first state counts as coming into range then. */
export function judge(a: i32, b: i32): void {
  if (isSteady(Host.at(a), Host.at(b))) return;
  let p = Host.at(a).opening;
  let q = Host.at(b).opening;
  let linked = false;
  for (let state = first; state <= last;) {
    const untilP = p.until;
    const untilQ = q.until;
    const next = min(min(untilP, untilQ), last + 1);
    const gap = f64x2.sub(p.placeAt(state), q.placeAt(state));
    const velocity = f64x2.sub(p.velocity, q.velocity);

    // Most pieces are too far apart halfway through for the other half to matter.
    const half = f64(next - 1 - state) * 0.5;
    const reach = outer + half * sqrt(squareOf(velocity));
    if (squareOf(moved(gap, velocity, half)) > reach * reach) linked = Pair.settle(state, a, b, linked, false);
    else linked = Pair.judgeSteps(a, b, linked, state, next, gap, velocity, !v128.any_true(f64x2.abs(p.velocity)));

    // Whose piece ends first is unpredictable, so it is settled by arithmetic and not by branches.
    p = p.ahead(i32(untilP <= untilQ));
    q = q.ahead(i32(untilQ <= untilP));
    state = next;
  }
}
