/** Models that keep to the map. */
import type { Course } from '../../../contacts/course.js';
import { groupKeys, movementKeys, scenarioKeys } from '../../../settings/keys/one.js';
import { ALL_LAYERS } from '../map/street-map.js';
import type { Point } from '../map/wkt.js';
import { Section } from '../../section.js';
import { Pace, type HostMaker, type Model, type MovementContext } from '../context.js';

const FEWEST_HOPS = 10;
const HOP_CHOICES = 90;

/** The bits of the map files that a group may use. */
export function layersOf(group: Section, { map }: MovementContext): number {
  const numbers = group.find(movementKeys.okMaps);
  if (!numbers) return ALL_LAYERS;
  const missing = numbers.find((number) => number > map.files.length);
  if (missing) throw group.fault(movementKeys.okMaps, `there is no map file ${missing}`);
  const layers = numbers.reduce((bits, number) => bits | (1 << number), 0);
  if (map.layers.some((bits) => bits & layers)) return layers;
  throw group.fault(movementKeys.okMaps, 'these map files hold no roads');
}

export function placeOf({ map }: MovementContext, node: number): Point {
  return { x: map.x[node], y: map.y[node] };
}

export function lastNodeOf({ nodes }: Course): number {
  return nodes[nodes.length - 1];
}

function anyNode({ map, random }: MovementContext, layers: number): number {
  for (;;) {
    const node = random.below(map.count);
    if (map.layers[node] & layers) return node;
  }
}

/** A random walk that turns back only where it must. */
export function ramble({ map, random }: MovementContext, layers: number, from: number): Course {
  const nodes = [from];
  const open: number[] = [];
  for (let hops = FEWEST_HOPS + random.below(HOP_CHOICES), behind = from, at = from; hops > 0; hops--) {
    let ways = 0;
    for (let edge = map.firstEdge[at]; edge < map.firstEdge[at + 1]; edge++) {
      const node = map.edgeTo[edge];
      if (node !== behind && map.layers[node] & layers) open[ways++] = node;
    }
    [behind, at] = [at, ways > 0 ? open[random.below(ways)] : behind];
    nodes.push(at);
  }
  return map.courseThrough(nodes);
}

/** Hosts that start part way along a random street, and go from node to node. */
function onStreets(
  group: Section,
  context: MovementContext,
  layers: number,
  next: (from: number) => [Course, number],
): HostMaker {
  const { map, random } = context;
  const pace = new Pace(group, context);
  return () => {
    const share = random.double();
    let node = anyNode(context, layers);
    const [near, far] = [placeOf(context, node), placeOf(context, random.pick(map.neighbours(node)))];
    const script = pace.roam(() => {
      const [course, goal] = next(node);
      node = goal;
      return course;
    });
    return { place: { x: near.x + share * (far.x - near.x), y: near.y + share * (far.y - near.y) }, script };
  };
}

export const mapBased: Model = (group, context) => {
  const layers = layersOf(group, context);
  return onStreets(group, context, layers, (from) => {
    const course = ramble(context, layers, from);
    return [course, lastNodeOf(course)];
  });
};

export const loneCar: Model = (group, context) => {
  context.warn(
    group.remark(groupKeys.model, 'as in the ONE, CarMovement on its own is the random walk of MapBasedMovement'),
  );
  return mapBased(group, context);
};

export const shortestPath: Model = (group, context) => {
  const { random } = context;
  const layers = layersOf(group, context);
  const navigator = context.navigator(layers);
  const attractions = attractionsOf(group).map(({ file, below }) => ({
    below,
    nodes: context.map.readNodes(file, 'POINT', layers).flat(),
  }));
  return onStreets(group, context, layers, (from) => {
    const draw = random.double();
    const attraction = attractions.find(({ below }) => draw < below);
    const goal = attraction ? random.pick(attraction.nodes) : anyNode(context, layers);
    return [navigator.course(from, goal), goal];
  });
};

/** A group's files of points of interest, each with the running total of their chances. */
export function attractionsOf(group: Section): { file: string; below: number }[] {
  const values = group.find(movementKeys.pois) ?? [];
  if (values.length % 2 === 1) throw group.fault(movementKeys.pois, 'expected pairs of a file number and a chance');
  const attractions = [];
  for (let i = 0, below = 0; i < values.length; i += 2) {
    below += values[i + 1];
    if (below > 1 + 1e-9) throw group.fault(movementKeys.pois, 'the chances add up to more than 1');
    attractions.push({ file: new Section(group.settings, Math.trunc(values[i])).file(scenarioKeys.poiFile), below });
  }
  return attractions;
}
