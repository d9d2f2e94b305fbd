import { scenarioKeys } from '../../settings/keys/one.js';
import type { Settings } from '../../settings/settings.js';
import { isOn } from '../activity.js';
import type { ForcedLink } from '../events/index.js';
import { JavaRandom } from '../java/random.js';
import { Cells, type Cell } from './cells.js';
import type { Equipment, Radios } from './radios.js';

/** One interface of one host. */
interface Port {
  readonly host: number;
  readonly kind: number;
  readonly equipment: Equipment;
  /** Seconds by which its timetable runs ahead. */
  readonly shift: number;
  /** How many listed stints are over. A group shares the count, so its earliest host ends a stint for all. */
  readonly progress: { over: number };
  readonly peers: Port[];
  range: number;
  rangeWhenOn: number;
  lastScan: number;
  cell: Cell<Port> | undefined;
}

/**
 * The links between radios that sleep, scan now and then, or are forced by events. Such links depend on who looks
 * first, so hosts take turns here, in the order that the ONE gives them.
 */
export class StepwiseLinks {
  /** Where the hosts are; the caller keeps these up to date. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  now = 0;
  private sensing: boolean;
  private readonly senseOnce: boolean;
  private readonly shuffled: boolean;
  private readonly anySleep: boolean;
  private readonly ports: Port[][];
  private readonly grids: Cells<Port>[];
  private readonly turns: Int32Array;

  constructor(
    settings: Settings,
    private readonly radios: Radios,
    private readonly onChange: (a: number, b: number, kind: number, up: boolean) => void,
  ) {
    this.x = new Float64Array(radios.hosts.length);
    this.y = new Float64Array(radios.hosts.length);
    this.turns = Int32Array.from(radios.hosts.keys());
    this.sensing = settings.get(scenarioKeys.connections);
    this.senseOnce = settings.get(scenarioKeys.connectOnce);
    this.shuffled = settings.get(scenarioKeys.shuffle);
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
  }

  /** Whether only events can change a link from now on. */
  get isQuiet(): boolean {
    return !this.sensing && !this.anySleep;
  }

  force({ a, slotA, b, slotB, up }: ForcedLink): void {
    const [one, other] = [this.ports[a][slotA], this.ports[b][slotB]];
    if (up) this.join(one, other);
    else if (one.peers.includes(other)) this.part(one, other);
  }

  /** Gives every host a turn to drop and to make links. */
  round(): void {
    if (this.isQuiet) return;
    if (this.shuffled) new JavaRandom(Math.round(this.now)).shuffle(this.turns);
    for (let turn = 0; turn < this.turns.length; turn++) {
      const host = this.turns[turn];
      const awake = this.isAwake(host);
      for (const port of this.ports[host]) {
        if (!awake) while (port.peers.length > 0) this.part(port, port.peers[0]);
        else if (this.sensing && port.cell) this.sense(port, port.cell);
      }
    }
    if (this.senseOnce) this.sensing = false;
  }

  private sense(port: Port, oldCell: Cell<Port>): void {
    const grid = this.grids[port.kind];
    port.cell = grid.place(port, oldCell, this.x[port.host], this.y[port.host]);
    for (let i = 0; i < port.peers.length; i++) {
      if (!this.reaches(port, port.peers[i])) this.part(port, port.peers[i--]);
    }
    for (const { members } of grid.around(port.cell)) {
      for (let i = 0; i < members.length; i++) {
        const other = members[i];
        if (this.isScanning(port) && this.isAwake(other.host) && this.reaches(port, other)) this.join(port, other);
      }
    }
  }

  private reaches(one: Port, other: Port): boolean {
    const dx = this.x[one.host] - this.x[other.host];
    const dy = this.y[one.host] - this.y[other.host];
    return Math.sqrt(dx * dx + dy * dy) <= Math.min(one.range, other.range);
  }

  private join(one: Port, other: Port): void {
    const { hubs } = this.radios.kinds[one.kind];
    if (one === other || one.peers.includes(other) || (hubs && !hubs[one.host] && !hubs[other.host])) return;
    one.peers.push(other);
    other.peers.push(one);
    this.announce(one, other, true);
  }

  private part(one: Port, other: Port): void {
    one.peers.splice(one.peers.indexOf(other), 1);
    other.peers.splice(other.peers.indexOf(one), 1);
    this.announce(one, other, false);
  }

  /** An event may join interfaces of two kinds; such a link counts as the slower. */
  private announce(one: Port, other: Port, up: boolean): void {
    const { kinds } = this.radios;
    const kind = (kinds[one.kind].rate - kinds[other.kind].rate || one.kind - other.kind) < 0 ? one.kind : other.kind;
    this.onChange(Math.min(one.host, other.host), Math.max(one.host, other.host), kind, up);
  }

  private isScanning(port: Port): boolean {
    if (!this.isPowered(port)) return false;
    const { scanInterval } = port.equipment;
    if (this.now > port.lastScan + scanInterval) port.lastScan = this.now;
    return this.now === port.lastScan;
  }

  private isAwake(host: number): boolean {
    for (const port of this.ports[host]) if (this.isPowered(port)) return true;
    return false;
  }

  /** In the ONE, any of a host's interfaces that is found off, or on again, sets the range of its first. */
  private isPowered(port: Port): boolean {
    const { timetable } = port.equipment;
    if (!timetable) return true;
    let on: boolean;
    if ('stints' in timetable) {
      const { progress } = port;
      const time = this.now + port.shift;
      if (time > timetable.stints[progress.over]?.[1]) progress.over++;
      const stint = timetable.stints.at(progress.over);
      on = stint !== undefined && time >= stint[0] && time <= stint[1];
    } else on = isOn(timetable, this.now, port.shift);

    if (on !== port.range > 0) {
      if (!on) port.rangeWhenOn = port.range;
      this.ports[port.host][0].range = on ? port.rangeWhenOn : 0;
    }
    return on;
  }
}
