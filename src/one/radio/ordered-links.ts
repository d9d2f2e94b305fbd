import { scenarioKeys } from '../../settings/keys/one.js';
import { remove } from '../../util/remove.js';
import type { ForcedLink } from '../events/model.js';
import type { World } from '../world.js';
import { CellCrossings, type Filer } from './cell-crossings.js';
import { Passes, type LinkSource, type Play } from './passes.js';
import type { LinkListener } from './radios.js';
import { TurnOrder } from './turn-order.js';
import { Wiring, type Port } from './wiring.js';

/** A cell of the ONE's grid, and a number that orders those who are filed in it by their arrival. */
class Filing {
  row = 0;
  column = 0;
  arrival = 0;
}

class OrderedPort implements Port<OrderedPort> {
  readonly peers: OrderedPort[] = [];
  /** Those that have come into range in this pass, and those that have left it. */
  readonly coming: OrderedPort[] = [];
  readonly going: OrderedPort[] = [];
  readonly filing = new Filing();
  /** A port is filed anew only in its own turn. Until then, others find it where it was before the pass `movedIn`. */
  readonly before = new Filing();
  movedIn = -1;
  /** Where the host whose turn it is finds it. */
  seen = this.filing;
  /** The port whose turn it is, if this one has left its range. */
  leaves: OrderedPort | undefined = undefined;

  constructor(
    readonly host: number,
    readonly slot: number,
    readonly kind: number,
  ) {
    this.filing.arrival = host;
  }
}

/**
 * Puts solved changes of range into the ONE's order. A link changes in the turn of whichever end comes first. A host
 * drops its links oldest first, and makes them in the order in which a scan of its nine cells meets the peers.
 */
export class OrderedLinks implements LinkSource, Filer {
  private readonly ports: OrderedPort[][];
  private readonly order: TurnOrder;
  private readonly passes: Passes;
  private readonly wiring: Wiring<OrderedPort>;
  /** All ports in one list, which numbers them for the crossings. */
  private readonly numbered: OrderedPort[];
  private readonly crossings: CellCrossings;
  private readonly found: OrderedPort[] = [];
  private pass = 0;
  private state = -1;

  constructor(
    private readonly world: World,
    listener: LinkListener,
    private readonly play: Play,
  ) {
    const { settings, radios, clock, events } = world;
    this.ports = radios.hosts.map(({ kinds }, host) => kinds.map((kind, slot) => new OrderedPort(host, slot, kind)));
    this.numbered = this.ports.flat();
    this.crossings = new CellCrossings(this.numbered.length, clock.last);
    this.order = new TurnOrder(radios.hosts.length, settings.get(scenarioKeys.shuffle));
    this.wiring = new Wiring(radios, play.moment, listener, play.traffic);
    this.passes = new Passes(radios.hosts.length, clock, events, this.order, this, play);
    if (settings.get(scenarioKeys.connections)) this.watchCells(settings.get(scenarioKeys.cellSize));
  }

  /** Give these in order of state. */
  changeRange(state: number, a: number, b: number, kind: number, near: boolean): void {
    if (state !== this.state) this.passes.playBefore((this.state = state));
    const [one, other] = [this.portOf(a, kind), this.portOf(b, kind)];
    (near ? one.coming : one.going).push(other);
    (near ? other.coming : other.going).push(one);
    this.passes.wake(a);
    this.passes.wake(b);
  }

  /** Plays the steps up to a state, which must have no changes of range still to come. */
  playThrough(state: number): void {
    this.passes.playBefore(state + 1);
  }

  force({ a, slotA, b, slotB, up }: ForcedLink): void {
    this.wiring.force(this.ports[a][slotA], this.ports[b][slotB], up);
  }

  openPass(): void {
    this.pass++;
    this.crossings.passUntil(this.play.moment.placed, this);
  }

  file(number: number, row: number, column: number): void {
    const port = this.numbered[number];
    const { filing, before } = port;
    if (port.movedIn !== this.pass) {
      before.row = filing.row;
      before.column = filing.column;
      before.arrival = filing.arrival;
      port.movedIn = this.pass;
    }
    filing.row = row;
    filing.column = column;
    const stays = row === before.row && column === before.column;
    filing.arrival = stays ? before.arrival : this.pass * this.ports.length + this.order.rankOf(port.host);
  }

  takeTurn(host: number): void {
    for (const port of this.ports[host]) {
      if (port.going.length > 0) this.dropLinks(port);
      if (port.coming.length > 0) this.makeLinks(port);
    }
  }

  private portOf(host: number, kind: number): OrderedPort {
    const ports = this.ports[host];
    let slot = 0;
    while (ports[slot].kind !== kind) slot++;
    return ports[slot];
  }

  private dropLinks(port: OrderedPort): void {
    const { peers, going } = port;
    for (let i = 0; i < going.length; i++) going[i].leaves = port;
    for (let i = 0; going.length > 0; i++) {
      const other = peers[i];
      if (other.leaves !== port) continue;
      other.leaves = undefined;
      going.pop();
      remove(other.going, port);
      this.wiring.part(port, other);
      i--;
    }
  }

  private makeLinks(port: OrderedPort): void {
    const { found, order } = this;
    const { row, column } = port.filing;
    while (port.coming.length > 0) {
      const other = port.coming.pop()!;
      const lagging = other.movedIn === this.pass && order.rankOf(other.host) > order.rankOf(port.host);
      const seen = (other.seen = lagging ? other.before : other.filing);
      // One that is still filed far away makes the link in its own turn.
      if (Math.abs(seen.row - row) <= 1 && Math.abs(seen.column - column) <= 1) insertInOrder(found, other);
    }
    while (found.length > 0) {
      const other = found.pop()!;
      if (other.coming.length > 0) remove(other.coming, port);
      this.wiring.join(port, other);
    }
  }

  private watchCells(cellSize: number): void {
    const { planner, radios } = this.world;
    const watched = this.ports.map((): { port: number; side: number }[] => []);
    this.numbered.forEach(({ host, kind }, port) => {
      const [side, { x, y }] = [Math.ceil(radios.kinds[kind].range * cellSize), planner.startingPlaces[host]];
      if (side === 0) return;
      watched[host].push({ port, side });
      this.crossings.note(port, 0, (y / side) | 0, (x / side) | 0);
    });
    planner.listeners.push((host, run) => {
      for (const { port, side } of watched[host]) this.crossings.follow(port, run, side);
    });
  }
}

function isScannedBefore({ seen: one }: OrderedPort, { seen: other }: OrderedPort): boolean {
  return (one.row - other.row || one.column - other.column || one.arrival - other.arrival) < 0;
}

/** Keeps last the port that a scan meets first. The lists are too short for `sort` to pay. */
function insertInOrder(ports: OrderedPort[], port: OrderedPort): void {
  let at = ports.length;
  for (; at > 0 && isScannedBefore(ports[at - 1], port); at--) ports[at] = ports[at - 1];
  ports[at] = port;
}
