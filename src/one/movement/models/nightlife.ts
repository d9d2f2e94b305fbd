import { workingDayKeys as keys } from '../../../settings/keys/one.js';
import type { Site } from '../map/street-map.js';
import { UNTIL_WOKEN, type Script, type Trip } from '../planner.js';
import type { Section } from '../../section.js';
import type { MovementContext } from '../context.js';

export interface Guest {
  readonly address: number;
  readonly serial: number;
  /** Set from reaching a meeting spot until setting out for the next one. */
  present: boolean;
}

/** Where a party goes once it is complete, and for how many seconds it stays. */
export interface Outing {
  readonly trip: Trip;
  readonly stay: number;
}

export interface Party {
  readonly spot: number;
  readonly size: number;
  readonly guests: Guest[];
  readonly sleepers: number[];
  outing?: Outing;
}

/** The meeting spots of those who share a `shoppingControlSystemNr`, and the party that is forming at each. */
export class Nightlife {
  private spots: readonly Site[] = [];
  private readonly forming = new Map<number, Party>();

  private constructor(private readonly context: MovementContext) {}

  /** The latest group's spots replace those of the earlier ones. */
  static of(group: Section, context: MovementContext): Nightlife {
    const nightlife = context.shared(`nightlife ${group.get(keys.eveningSystem)}`, () => new Nightlife(context));
    nightlife.spots = spotsOf(group, context);
    return nightlife;
  }

  spotOf({ serial }: Guest): number {
    return this.spots[serial % this.spots.length]();
  }

  join(guest: Guest, drawSize: () => number): Party {
    const index = guest.serial % this.spots.length;
    const party = this.forming.get(index) ?? { spot: this.spotOf(guest), size: drawSize(), guests: [], sleepers: [] };
    guest.present = false;
    if (party.size > 0) party.guests.push(guest);
    if (party.guests.length < party.size) this.forming.set(index, party);
    else this.forming.delete(index);
    return party;
  }

  /** Waits at the spot until everyone is there. The last to come plans the outing. */
  *gather(party: Party, guest: Guest, plan: () => Outing): Script<Outing> {
    const { planner } = this.context;
    guest.present = true;
    while (party.guests.length < party.size || !party.guests.every(({ present }) => present)) {
      if (!party.outing) party.sleepers.push(guest.address);
      // A host that was inactive while its party left waits until the others are out again.
      yield party.outing ? planner.now : UNTIL_WOKEN;
    }
    for (const address of party.sleepers.splice(0)) planner.wake(address);
    return (party.outing ??= plan());
  }
}

function spotsOf(group: Section, { map }: MovementContext): Site[] {
  const file = group.findFile(keys.spots);
  if (file) return map.readSites(file);
  const stride = Math.floor(map.count / group.get(keys.spotCount));
  if (stride === 0) throw group.fault(keys.spotCount, `the map has only ${map.count} points`);
  return [...map.x.keys()].filter((node) => node % stride === 0).map((node) => () => node);
}
