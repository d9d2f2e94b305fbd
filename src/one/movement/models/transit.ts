/** Vehicles on fixed routes, and the people who ride them for the sake of it. */
import type { Course } from '../../../contacts/course.js';
import { InputError } from '../../../errors.js';
import { groupKeys, movementKeys } from '../../../settings/keys/one.js';
import type { Navigator } from '../map/navigator.js';
import type { Script } from '../planner.js';
import type { Section } from '../../section.js';
import { Pace, type HostMaker, type Model, type MovementContext } from '../context.js';
import { BusSystem, TEMPLATE, type Choice, type Rider } from './bus-system.js';
import { lastNodeOf, layersOf, placeOf } from './streets.js';

const TO_AND_FRO = 2;

function* drive(round: readonly number[], first: number, pace: Pace, navigator: Navigator, system?: BusSystem): Script {
  const legs: (Course | undefined)[] = round.map(() => undefined);
  for (let call = first; ; call++) {
    yield pace.waitEnd();
    const leg = call % round.length;
    const course = (legs[leg] ??= navigator.course(round[leg], round[(leg + 1) % round.length]));
    const trip = { speed: pace.speed(), course };
    if (call > first) system?.depart(round[leg], trip);
    yield trip;
  }
}

function onRoutes(group: Section, context: MovementContext, system?: BusSystem): HostMaker {
  const pace = new Pace(group, context);
  const navigator = context.navigator(layersOf(group, context));
  const file = group.file(movementKeys.routeFile);
  const routes = context.map.readNodes(file, 'LINESTRING');
  const toAndFro = group.get(movementKeys.routeType) === TO_AND_FRO;
  const firstStop = group.get(movementKeys.firstStop);
  if (system) system.stops = routes[0];
  // On the way back the ONE calls at the last stop a second time, but not at the first.
  const rounds = routes.map((stops) => (toAndFro ? [...stops, ...stops.slice(1).reverse()] : stops));

  return (_, index) => {
    const stops = routes[index % routes.length];
    if (firstStop >= stops.length) throw group.fault(movementKeys.firstStop, `the stops are 0 to ${stops.length - 1}`);
    if (firstStop < 0 && stops.length < 2) throw new InputError('a route needs at least two stops', { file });
    const first = firstStop < 0 ? context.random.below(stops.length - 1) : firstStop;
    return {
      place: placeOf(context, stops[first]),
      script: drive(rounds[index % routes.length], first, pace, navigator, system),
    };
  };
}

export const mapRoute: Model = (group, context) => onRoutes(group, context);

export const bus: Model = (group, context) => onRoutes(group, context, BusSystem.of(group, context));

export const busTraveller: Model = (group, context) => {
  const { random, planner, map } = context;
  const pace = new Pace(group, context);
  const navigator = context.navigator();
  const system = BusSystem.of(group, context);
  const rideChances = group.get(movementKeys.rideChances);
  const otherBusChance = group.get(movementKeys.otherBus);
  if (system.stops.length === 0 && group.get(groupKeys.hosts) > 0) {
    throw group.fault(movementKeys.busSystem, 'no earlier group of BusMovement has this number');
  }
  system.enrol(TEMPLATE);

  function* travel(rider: Rider, start: number): Script {
    let stopsRidden = 0;
    const choose = (): Choice => {
      if (random.double() < rideChances[Math.min(stopsRidden++, rideChances.length - 1)]) return 'board';
      stopsRidden = 0;
      return random.double() > otherBusChance ? 'leave' : 'stay';
    };
    let stop = system.nearestStop(start);
    if (stop !== start) {
      yield planner.now;
      yield { speed: pace.speed(), course: navigator.course(start, stop) };
    }
    for (;;) {
      const ride = yield* system.waitAt(stop, rider, choose);
      // Whoever leaves walks to the nearest stop, which is this one.
      const trip = ride ?? { speed: pace.speed(), course: navigator.course(stop, stop) };
      yield trip;
      stop = lastNodeOf(trip.course);
    }
  }

  return (address) => {
    const start = random.below(map.count - 1);
    return { place: placeOf(context, start), script: travel(system.enrol(address), start) };
  };
};
