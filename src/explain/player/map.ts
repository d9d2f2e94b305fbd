/** Draws the roads, the contacts and the nodes at one tick. */
import type { Playback, PlayedRun } from '../playback/model.js';
import { Camera } from './camera.js';
import { element, number, roundBelow } from './dom.js';
import { label, MARKS, stamp, type Mark, type Pen } from './marks.js';
import { Places, Sweep } from './scene.js';

/** More lines than this hide the map and slow the playback. Zooming in brings the others back. */
const MOST_CONTACTS = 4000;
/** Pixels from the pointer within which a node is named. */
const REACH = 12;

export interface Shown {
  readonly run: PlayedRun;
  readonly roles: Sweep;
  readonly holders: Sweep;
  readonly withContacts: boolean;
}

export class MapView {
  readonly camera: Camera;
  readonly places: Places;
  readonly pen: Pen;
  private readonly contacts: Sweep;
  private readonly roads = element('canvas', {});
  private areRoadsStale = true;
  private pointer: PointerEvent | undefined = undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly data: Playback,
    redraw: () => void,
    onPick: (node: number | undefined) => void,
  ) {
    const onMove = (): void => {
      this.areRoadsStale = true;
      redraw();
    };
    this.pen = canvas.getContext('2d', { alpha: false })!;
    this.places = new Places(data.tracks, data.ids.length);
    this.contacts = new Sweep(data.contacts);
    this.camera = new Camera(canvas, onMove, () => onPick(this.pointedAt()));
    for (const type of ['pointerdown', 'pointermove', 'pointerleave'] as const) {
      canvas.addEventListener(type, (event) => {
        this.pointer = type === 'pointerleave' && event.pointerType !== 'touch' ? undefined : event;
        redraw();
      });
    }
    new ResizeObserver(onMove).observe(canvas);
    this.showAll();
  }

  showAll(): void {
    this.measure();
    this.camera.fit(this.data.tracks.x, this.data.tracks.y);
  }

  /** Returns what it has drawn, in numbers. */
  draw(time: number, { run, roles, holders, withContacts }: Shown): string {
    const { pen, places, data } = this;
    if (this.areRoadsStale) this.drawRoads();
    pen.resetTransform();
    pen.drawImage(this.roads, 0, 0);
    pen.scale(devicePixelRatio, devicePixelRatio);
    places.moveTo(time);
    const contacts = this.contacts.at(time);
    const every = withContacts ? this.drawContacts(contacts) : 1;

    const inView = places.present.filter((node) => this.isInView(node));
    const size = Math.max(0.55, Math.min(1, Math.sqrt(400 / inView.length)));
    const mark = (kind: Mark, node: number): void => {
      if (this.isInView(node))
        stamp(pen, kind, this.camera.across(places.x[node]), this.camera.down(places.y[node]), size);
    };
    const holding = holders.nodesAt(time).filter((node) => !Number.isNaN(places.x[node]));
    const caches = new Set(roles.nodesAt(time));
    for (const node of holding) mark(MARKS.holder, node);
    for (const node of inView) {
      const { isFixed } = data.groups[data.group[node]];
      mark(caches.has(node) ? MARKS[isFixed ? 'fixedCache' : 'cache'] : MARKS[isFixed ? 'fixed' : 'node'], node);
    }
    for (const node of run.sources) mark(MARKS.source, node);
    this.drawLabels();
    const thinned = every > 1 ? ` (1 in ${every} drawn; zoom in for all)` : '';
    const held = holders.other === -1 ? '' : ` · Holders: ${number(holding.length)}`;
    return `Nodes: ${number(places.present.length)} · Contacts: ${number(contacts.length)}${thinned}${held}`;
  }

  private measure(): void {
    const { camera, canvas, roads } = this;
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    canvas.width = roads.width = Math.max(1, Math.round(camera.width * devicePixelRatio));
    canvas.height = roads.height = Math.max(1, Math.round(camera.height * devicePixelRatio));
  }

  private isInView(node: number): boolean {
    const { camera, places } = this;
    const across = camera.across(places.x[node]);
    const down = camera.down(places.y[node]);
    return across > -REACH && across < camera.width + REACH && down > -REACH && down < camera.height + REACH;
  }

  /** They change only with the camera, so they are kept as a picture. */
  private drawRoads(): void {
    const { camera } = this;
    const { index, x, y } = this.data.roads;
    this.measure();
    const pen = this.roads.getContext('2d')!;
    pen.fillStyle = '#ffffff';
    pen.fillRect(0, 0, this.roads.width, this.roads.height);
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.strokeStyle = '#e4e6e9';
    pen.lineCap = 'round';
    pen.lineWidth = Math.max(1, Math.min(12, (5 * camera.scale) / (this.data.unit || 1)));
    for (let line = 0; line + 1 < index.length; line++) {
      pen.beginPath();
      for (let at = index[line]; at < index[line + 1]; at++) pen.lineTo(camera.across(x[at]), camera.down(y[at]));
      pen.stroke();
    }
    this.areRoadsStale = false;
  }

  /** Returns n, where it has drawn one in n. The same ones are drawn from frame to frame. */
  private drawContacts(contacts: readonly number[]): number {
    const { pen, camera } = this;
    const { x, y } = this.places;
    const { node, other } = this.data.contacts;
    const seen = contacts.filter((contact) => this.isInView(node[contact]) || this.isInView(other[contact]));
    const every = 2 ** Math.max(0, Math.ceil(Math.log2(seen.length / MOST_CONTACTS)));
    pen.strokeStyle = MARKS.contact.stroke;
    pen.lineWidth = 1 / devicePixelRatio;
    pen.beginPath();
    for (const contact of seen) {
      if (contact % every !== 0 || Number.isNaN(x[node[contact]] + x[other[contact]])) continue;
      pen.moveTo(camera.across(x[node[contact]]), camera.down(y[node[contact]]));
      pen.lineTo(camera.across(x[other[contact]]), camera.down(y[other[contact]]));
    }
    pen.stroke();
    return every;
  }

  /** The scale, and the name of the node under the pointer. */
  private drawLabels(): void {
    const { pen, camera, places, data } = this;
    if (data.unit > 0) {
      const metres = roundBelow((120 / camera.scale) * data.unit);
      const pixels = (metres / data.unit) * camera.scale;
      label(pen, metres < 1000 ? `${metres} m` : `${number(metres / 1000)} km`, 18 + pixels, camera.height - 9);
      pen.fillRect(12, camera.height - 14, pixels, 2);
    }
    const node = this.pointedAt();
    if (node === undefined) return;
    const text = `${data.ids[node]} (${data.groups[data.group[node]].name || 'node'})`;
    label(pen, text, camera.across(places.x[node]) + 9, camera.down(places.y[node]) - 9);
  }

  private pointedAt(): number | undefined {
    const { camera, places, pointer } = this;
    if (!pointer) return undefined;
    const { offsetX, offsetY } = pointer;
    let [nearest, least] = [undefined as number | undefined, REACH];
    for (const node of places.present) {
      const distance = Math.hypot(camera.across(places.x[node]) - offsetX, camera.down(places.y[node]) - offsetY);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }
}
