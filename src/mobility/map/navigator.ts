import FlatQueue from 'flatqueue';
import type { Course } from '../../contacts/course.js';
import type { StreetMap } from './street-map.js';

/** Shortest-path trees may hold this many nodes in all (128 MB), and remembered courses this many waypoints. */
const TREE_NODES = 2 ** 25;
const COURSE_POINTS = 2 ** 17;
/** Just under 1, so that every node on a tied path is settled before the goal, whatever the rounding. */
const GUIDANCE = 0.99999;
const NOWHERE = -1;

/**
 * Shortest paths over some layers of a map, with ties settled as in the ONE. A single path is found by A*. Once the
 * searches from one node have cost as much as its whole tree would, the tree is built and kept.
 */
export class Navigator {
  private readonly trees = new Map<number, Int32Array>();
  private readonly courses = new Map<number, Course>();
  private coursePoints = 0;
  private readonly effort: Float64Array;
  private readonly distance: Float64Array;
  private readonly previous: Int32Array;
  /** The search in which each node was last reached, and last settled. */
  private readonly reached: Uint32Array;
  private readonly settled: Uint32Array;
  private searches = 0;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly map: StreetMap,
    private readonly layers: number,
    private readonly onNoWay: () => void,
  ) {
    this.effort = new Float64Array(map.count);
    this.distance = new Float64Array(map.count);
    this.previous = new Int32Array(map.count);
    this.reached = new Uint32Array(map.count);
    this.settled = new Uint32Array(map.count);
  }

  /** An empty course if the layers hold no way. */
  course(from: number, to: number): Course {
    const key = from * this.map.count + to;
    let course = this.courses.get(key);
    if (course) return course;
    course = this.map.courseThrough(this.path(from, to));
    if ((this.coursePoints += course.count + 1) > COURSE_POINTS) {
      this.courses.clear();
      this.coursePoints = 0;
    }
    this.courses.set(key, course);
    return course;
  }

  path(from: number, to: number): number[] {
    const previous = this.treeFrom(from) ?? this.search(from, to);
    const nodes = [to];
    for (let node = to; node !== from; nodes.push(node)) {
      node = previous[node];
      if (node === NOWHERE) {
        this.onNoWay();
        return [];
      }
    }
    return nodes.reverse();
  }

  private treeFrom(from: number): Int32Array | undefined {
    const { count } = this.map;
    if (!this.trees.has(from) && this.effort[from] >= count && this.trees.size * count < TREE_NODES) {
      this.previous.fill(NOWHERE);
      this.trees.set(from, this.search(from, NOWHERE).slice());
    }
    return this.trees.get(from);
  }

  /** Returns each node's predecessor, valid along the way to `goal`, or everywhere if there is no goal. */
  private search(from: number, goal: number): Int32Array {
    const { distance, previous, reached, settled, queue, layers, map } = this;
    const { firstEdge, edgeTo, edgeLength } = map;
    const search = ++this.searches;
    if (goal !== NOWHERE) previous[goal] = NOWHERE;
    distance[from] = 0;
    queue.clear();
    for (let node: number | undefined = from; node !== undefined && node !== goal; node = queue.pop()) {
      if (settled[node] === search) continue;
      settled[node] = search;
      this.effort[from]++;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        const next = edgeTo[edge];
        if (settled[next] === search || !(map.layers[next] & layers)) continue;
        const through = distance[node] + edgeLength[edge];
        if (reached[next] !== search || through < distance[next]) {
          reached[next] = search;
          distance[next] = through;
          previous[next] = node;
          queue.push(next, goal === NOWHERE ? through : through + GUIDANCE * map.distance(next, goal));
        } else if (through === distance[next] && this.settlesFirst(node, previous[next])) previous[next] = node;
      }
    }
    return previous;
  }

  /** Of two equal ways the ONE keeps the first that it finds, and it settles nodes by distance, then y, then x. */
  private settlesFirst(a: number, b: number): boolean {
    const { distance, map } = this;
    return (distance[a] - distance[b] || map.y[a] - map.y[b] || map.x[a] - map.x[b]) < 0;
  }
}
