import { scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { isOn } from '../activity.js';
import type { ForcedLink } from '../events/model.js';
import { JavaRandom } from '../java/random.js';
import { Cells, type Cell } from './cells.js';
import type { Play } from './passes.js';
import type { Equipment, LinkListener, Radios } from './radios.js';
import type { Gauges, Moment, Traffic } from './traffic.js';
import { TurnOrder } from './turn-order.js';
import { Wiring, type Port as WiredPort } from './wiring.js';

interface Port extends WiredPort<Port> {
  readonly equipment: Equipment;
  /** Seconds by which its timetable runs ahead. */
  readonly shift: number;
  /** How many listed stints are over. A group shares the count, so its earliest host ends a stint for all. */
  readonly progress: { over: number };
  range: number;
  rangeWhenOn: number;
  lastScan: number;
  cell: Cell<Port> | undefined;
}

/**
 * The links between radios that sleep, scan now and then, run flat or are forced by events. Such links depend on who
 * looks first, so every host takes every turn here, in the order that the ONE gives them.
 */
export class StepwiseLinks implements Gauges {
  /** Where the hosts are; the caller keeps these up to date. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  private sensing: boolean;
  private readonly senseOnce: boolean;
  private readonly anySleep: boolean;
  private readonly ports: Port[][];
  private readonly grids: Cells<Port>[];
  private readonly order: TurnOrder;
  private readonly wiring: Wiring<Port>;
  private readonly moment: Moment;
  private readonly traffic: Traffic | undefined;
  private readonly batteries: Traffic | undefined;

  constructor(settings: Settings, radios: Radios, listener: LinkListener, { moment, traffic }: Play) {
    this.x = new Float64Array(radios.hosts.length);
    this.y = new Float64Array(radios.hosts.length);
    this.order = new TurnOrder(radios.hosts.length, settings.get(scenarioKeys.shuffle));
    this.wiring = new Wiring(radios, moment, listener, traffic);
    this.moment = moment;
    this.traffic = traffic;
    this.batteries = traffic?.hasBatteries ? traffic : undefined;
    this.sensing = settings.get(scenarioKeys.connections);
    this.senseOnce = settings.get(scenarioKeys.connectOnce);
    this.anySleep = radios.hosts.some(({ timetable }) => timetable);
    this.grids = radios.kinds.map(({ range }) => new Cells(Math.ceil(range * settings.get(scenarioKeys.cellSize))));

    const random = new JavaRandom(0);
    let shared: Port['progress'][] = [];
    this.ports = radios.hosts.map((equipment, host) => {
      if (equipment !== radios.hosts[host - 1]) shared = equipment.kinds.map(() => ({ over: 0 }));
      return equipment.kinds.map((kind, slot) => {
        const { range } = radios.kinds[kind];
        const shift = equipment.jitter > 0 ? random.below(equipment.jitter) : 0;
        const lastScan = random.double() * equipment.scanInterval;
        const progress = shared[slot];
        const port: Port = {
          host,
          slot,
          kind,
          equipment,
          shift,
          progress,
          peers: [],
          range,
          rangeWhenOn: 0,
          lastScan,
          cell: undefined,
        };
        if (range > 0) port.cell = this.grids[kind].place(port, undefined, 0, 0);
        return port;
      });
    });
    traffic?.start({ gauges: this });
  }

  /** Whether the hosts' places no longer bear on the links. */
  get isQuiet(): boolean {
    return !this.sensing && !this.anySleep;
  }

  force({ a, slotA, b, slotB, up }: ForcedLink): void {
    this.wiring.force(this.ports[a][slotA], this.ports[b][slotB], up);
  }

  rangeOf(host: number, slot: number): number {
    return this.ports[host][slot].range;
  }

  isScanning(host: number, slot: number): boolean {
    return this.scans(this.ports[host][slot]);
  }

  /** Gives every host a turn to drop and to make links, and then to route. */
  pass(): void {
    const { traffic } = this;
    if (this.isQuiet && !traffic) return;
    this.order.advance(this.moment.time);
    const turns = this.order.all();
    for (let turn = 0; turn < turns.length; turn++) {
      const host = turns[turn];
      const awake = this.isAwake(host);
      for (const port of this.ports[host]) {
        if (!awake) while (port.peers.length > 0) this.wiring.part(port, port.peers[0]);
        else if (this.sensing && port.cell) this.sense(port, port.cell);
      }
      if (awake) traffic?.takeTurn(host);
    }
    if (this.senseOnce) this.sensing = false;
  }

  private sense(port: Port, oldCell: Cell<Port>): void {
    const grid = this.grids[port.kind];
    port.cell = grid.place(port, oldCell, this.x[port.host], this.y[port.host]);
    for (let i = 0; i < port.peers.length; i++) {
      if (!this.reaches(port, port.peers[i])) this.wiring.part(port, port.peers[i--]);
    }
    // Each look at a list of stints may move it on, so there the ONE's many looks are all made.
    const { timetable } = port.equipment;
    const looksEachTime = timetable !== undefined && 'stints' in timetable;
    if (looksEachTime || this.scans(port)) this.scan(port, grid.around(port.cell), looksEachTime);
    this.traffic?.sensed(port);
  }

  private scan(port: Port, cells: readonly Cell<Port>[], looksEachTime: boolean): void {
    const mayBeOff = this.anySleep || this.batteries !== undefined;
    for (const { members } of cells) {
      for (let i = 0; i < members.length; i++) {
        const other = members[i];
        if ((looksEachTime && !this.scans(port)) || (mayBeOff && !this.isAwake(other.host))) continue;
        if (this.reaches(port, other)) this.wiring.join(port, other);
      }
    }
  }

  private reaches(one: Port, other: Port): boolean {
    const dx = this.x[one.host] - this.x[other.host];
    const dy = this.y[one.host] - this.y[other.host];
    if (dx > one.range || dy > one.range || -dx > one.range || -dy > one.range) return false;
    return Math.sqrt(dx * dx + dy * dy) <= Math.min(one.range, other.range);
  }

  private scans(port: Port): boolean {
    if (!this.isPowered(port)) return false;
    const { time } = this.moment;
    if (time > port.lastScan + port.equipment.scanInterval) port.lastScan = time;
    return time === port.lastScan;
  }

  private isAwake(host: number): boolean {
    for (const port of this.ports[host]) if (this.isPowered(port)) return true;
    return false;
  }

  /** In the ONE, any of a host's interfaces that is found off, or on again, sets the range of its first. */
  private isPowered(port: Port): boolean {
    const { timetable } = port.equipment;
    if (!timetable && !this.batteries) return true;
    let on = true;
    if (timetable && 'stints' in timetable) {
      const { progress } = port;
      const time = this.moment.time + port.shift;
      if (time > timetable.stints[progress.over]?.[1]) progress.over++;
      const stint = timetable.stints.at(progress.over);
      on = stint !== undefined && time >= stint[0] && time <= stint[1];
    } else if (timetable) on = isOn(timetable, this.moment.time, port.shift);
    if (this.batteries?.isFlat(port.host)) on = false;

    if (on !== port.range > 0) {
      if (!on) port.rangeWhenOn = port.range;
      this.ports[port.host][0].range = on ? port.rangeWhenOn : 0;
    }
    return on;
  }
}
