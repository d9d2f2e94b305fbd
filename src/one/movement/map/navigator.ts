import FlatQueue from 'flatqueue';
import type { Course } from '../../../contacts/course.js';
import type { StreetMap } from './street-map.js';

/** Shortest-path trees may hold this many nodes in all (128 MB), and remembered courses this many waypoints. */
const TREE_NODES = 2 ** 25;
const COURSE_POINTS = 2 ** 17;
/** Just under 1, so that every node on a tied path is settled before the goal, whatever the rounding. */
const GUIDANCE = 0.99999;
const NOWHERE = -1;

/**
 * Shortest paths over some layers of a map, with ties settled as in the ONE. A single path is found by A*. Once the
 * searches from one node have cost half as much as its whole tree would, the tree is built and kept.
 */
export class Navigator {
  private readonly trees = new Map<number, Int32Array>();
  private readonly courses = new Map<number, Course>();
  private coursePoints = 0;
  /** How many nodes the searches from each node have labelled. */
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
    if (!this.trees.has(from) && 2 * this.effort[from] >= count && this.trees.size * count < TREE_NODES) {
      this.previous.fill(NOWHERE);
      this.trees.set(from, this.search(from, NOWHERE).slice());
    }
    return this.trees.get(from);
  }

  /** Returns each node's predecessor, valid along the way to `goal`, or everywhere if there is no goal. */
  private search(from: number, goal: number): Int32Array {
    const { settled, queue } = this;
    const { firstEdge } = this.map;
    const search = ++this.searches;
    if (goal !== NOWHERE) this.previous[goal] = NOWHERE;
    this.distance[from] = 0;
    this.reached[from] = search;
    queue.clear();
    for (let node = from; node !== goal; node = queue.pop() ?? goal) {
      if (settled[node] === search) continue;
      settled[node] = search;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) this.follow(node, edge, from, goal);
    }
    return this.previous;
  }

  /** Labels the nodes of a street for as long as this way is the shorter. Only the junction at its end is queued. */
  private follow(node: number, edge: number, from: number, goal: number): void {
    const { distance, previous, reached, map, searches } = this;
    const { firstEdge, edgeTo, edgeLength } = map;
    for (let next = edgeTo[edge]; map.layers[next] & this.layers; node = next, next = edgeTo[edge]) {
      const through = distance[node] + edgeLength[edge];
      if (reached[next] === searches && through >= distance[next]) {
        if (through === distance[next] && this.settlesFirst(node, previous[next])) previous[next] = node;
        return;
      }
      reached[next] = searches;
      distance[next] = through;
      previous[next] = node;
      this.effort[from]++;
      edge = firstEdge[next];
      if (next === goal || firstEdge[next + 1] - edge !== 2) {
        return this.queue.push(next, goal === NOWHERE ? through : through + GUIDANCE * map.distance(next, goal));
      }
      if (edgeTo[edge] === node) edge++;
    }
  }

  /** Of two equal ways the ONE keeps the first that it finds, and it settles nodes by distance, then y, then x. */
  private settlesFirst(a: number, b: number): boolean {
    const { distance, map } = this;
    return (distance[a] - distance[b] || map.y[a] - map.y[b] || map.x[a] - map.x[b]) < 0;
  }
}
