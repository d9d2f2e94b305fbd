import { movementKeys } from '../../../settings/keys/one.js';
import { hashMapBucket } from '../../java/hashing.js';
import { UNTIL_WOKEN, type Script, type Trip } from '../planner.js';
import type { Section } from '../../section.js';
import type { MovementContext } from '../context.js';

/** The address of the extra host from which the ONE copies a group. It draws, and is counted, like a real one. */
export const TEMPLATE = -1;

export interface Rider {
  readonly address: number;
  readonly serial: number;
}

/** What someone at a stop does when a bus pulls out. */
export type Choice = 'board' | 'leave' | 'stay';

interface Queuer {
  readonly rider: Rider;
  readonly choose: () => Choice;
  ride?: Trip;
}

/** The buses and passengers that share a `busControlSystemNr`. */
export class BusSystem {
  /** The stops that passengers know of: those of the first route of the latest group of buses. */
  stops: readonly number[] = [];
  private readonly queues = new Map<number, Queuer[]>();
  private enrolled = 0;

  private constructor(private readonly context: MovementContext) {}

  static of(group: Section, context: MovementContext): BusSystem {
    return context.shared(`bus system ${group.get(movementKeys.busSystem)}`, () => new BusSystem(context));
  }

  enrol(address: number): Rider {
    this.enrolled++;
    return { address, serial: this.context.serials.riders++ };
  }

  nearestStop(node: number): number {
    const { map } = this.context;
    return this.stops.reduce((best, stop) => (map.distance(stop, node) < map.distance(best, node) ? stop : best));
  }

  /** Sleeps at a stop until `choose` boards a bus, whose trip is returned, or leaves. */
  *waitAt(stop: number, rider: Rider, choose: () => Choice): Script<Trip | undefined> {
    const queuer: Queuer = { rider, choose };
    const queue = this.queues.get(stop);
    if (queue) queue.push(queuer);
    else this.queues.set(stop, [queuer]);
    yield UNTIL_WOKEN;
    return queuer.ride;
  }

  /** Offers a bus's trip to everyone at the stop. Choices may draw, so they are made in the ONE's order. */
  depart(stop: number, trip: Trip): void {
    const queue = this.queues.get(stop);
    if (!queue || queue.length === 0 || trip.course.count === 0) return;
    const bucket = ({ rider }: Queuer): number => hashMapBucket(rider.serial, this.enrolled);
    queue.sort((a, b) => bucket(a) - bucket(b) || a.rider.serial - b.rider.serial);
    const staying = queue.filter((queuer) => {
      const choice = queuer.choose();
      if (choice === 'board') queuer.ride = trip;
      if (choice !== 'stay') this.context.planner.wake(queuer.rider.address);
      return choice === 'stay';
    });
    this.queues.set(stop, staying);
  }
}
