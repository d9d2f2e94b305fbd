/** Follows one request or message hop by hop, in words and on the map. */
import { ASK, EXPIRE, INTEREST, type Playback, type PlayedRun } from '../playback/model.js';
import { byId, element, entry, number, reveal } from './dom.js';
import type { MapView } from './map.js';
import { labelApart, MARKS } from './marks.js';
import { messageRoute, requestRoute } from './route.js';
import type { Point } from './scene.js';
import { stepText, titleOf } from './words.js';

/** Seconds that a hop takes on the screen. In the run it may take a millisecond, or the packet may be carried for hours. */
const HOP_SECONDS = 0.7;
/** Interest and Data often take one link, so each is drawn this many pixels to its right. */
const SIDE = 3;

export class Follower {
  /** How far it has got along the route: a step's place, and the fraction of the way to the next. */
  private progress = 0;
  private goal = 0;
  private readonly route: number[];
  private readonly buttons: Element[];

  constructor(
    private readonly data: Playback,
    private readonly run: PlayedRun,
    readonly journey: number,
    private readonly map: MapView,
    private readonly onMove: () => void,
  ) {
    const { outcomes, successes } = data.words;
    const outcome = run.journeys.outcome[journey];
    this.route = (data.words.journey === 'request' ? requestRoute : messageRoute)(run.journeys, journey);
    const others = run.journeys.index[journey + 1] - run.journeys.index[journey] - this.route.length;
    byId('story').replaceChildren(
      element('b', {}, `${titleOf(data, run, journey)}: `),
      element('b', { className: outcome < successes ? 'good' : 'bad' }, outcomes[outcome][0]),
      `, ${outcomes[outcome][1]}.`,
      others > 0 ? ` Its other steps (${number(others)}) are drawn faint.` : '',
    );
    const lines = this.route.map((step, place) => entry(() => this.jumpTo(place), ...this.describe(step)));
    byId('steps').replaceChildren(...lines);
    this.buttons = lines.map((line) => line.firstElementChild!);
    byId('back').onclick = () => this.jumpTo(Math.ceil(this.progress) - 1);
    byId('next').onclick = () => this.headFor(Math.floor(this.progress) + 1);
    byId('again').onclick = () => this.replay();
  }

  get isMoving(): boolean {
    return this.progress < this.goal;
  }

  /** The tick that it has got to. */
  get time(): number {
    const [before, after] = [Math.floor, Math.ceil].map((round) => this.timeOf(this.route[round(this.progress)]));
    return before + (after - before) * (this.progress % 1);
  }

  /** Brings the whole route into view, at a scale of `closest` at most. */
  frame(closest: number): void {
    const points = this.route.flatMap((step) => this.endsOf(step) ?? []);
    const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
    this.map.camera.fit(xs, ys, closest);
  }

  replay(): void {
    this.progress = 0;
    this.headFor(Infinity);
  }

  stop(): void {
    this.goal = this.progress;
  }

  advance(seconds: number): void {
    this.progress = Math.min(this.goal, this.progress + seconds / HOP_SECONDS);
  }

  /** Draws the route as far as the clock has got. Before the request was made, that is nothing. */
  draw(time: number): void {
    const { route } = this;
    const { index, steps } = this.run.journeys;
    const last = route.findLastIndex((step) => steps.time[step] <= time);
    if (time !== this.time) this.progress = this.goal = Math.max(0, last);
    const { progress } = this;
    const reached = Math.floor(progress);
    this.markStep(last < 0 ? -1 : reached);
    if (last < 0) return;
    // Once the clock has gone on past its route, what else it does is shown too.
    const isPast = time > this.time;
    this.map.pen.globalAlpha = 0.25;
    for (let step = index[this.journey]; step < index[this.journey + 1]; step++) {
      if (steps.time[step] <= time && (isPast || step < route[reached])) this.drawHop(step, 1, 1);
    }
    this.map.pen.globalAlpha = 1;
    for (let place = 0; place < route.length && place <= reached + 1; place++) {
      if (place > 0) this.drawCarrying(route[place - 1], route[place], time);
      if (place < progress + 1) this.drawHop(route[place], Math.min(1, progress - place + 1), 2.5);
    }
    this.drawNames(time, route.slice(0, reached + 1));
  }

  /** The two ends are named where they are now, and each relay where the packet reached it. */
  private drawNames(time: number, taken: readonly number[]): void {
    const { ids, words } = this.data;
    const { node, peer, steps } = this.run.journeys;
    const [first, other] = words.journey === 'request' ? ['asks', 'serves'] : ['sends', 'is the destination'];
    const named = new Set<number>();
    const boxes: DOMRect[] = [];
    const name = (one: number, when: number, role = ''): void => {
      const place = named.has(one) ? undefined : this.map.places.of(one, when);
      named.add(one);
      if (place) labelApart(this.map.pen, `${ids[one]} ${role}`.trimEnd(), this.pixel(place), boxes);
    };
    name(node[this.journey], time, first);
    name(peer[this.journey], time, other);
    for (const step of taken) name(steps.to[step], steps.time[step]);
  }

  private markStep(reached: number): void {
    const [current, list] = [this.buttons[reached], byId('steps')];
    if (current?.getAttribute('aria-current') === 'true') return;
    for (const button of this.buttons) button.setAttribute('aria-current', String(button === current));
    if (current) reveal(current, list);
  }

  private headFor(place: number): void {
    this.goal = Math.min(this.route.length - 1, place);
    this.onMove();
  }

  private jumpTo(place: number): void {
    this.progress = Math.max(0, place);
    this.headFor(this.progress);
  }

  private timeOf(step: number): number {
    return this.run.journeys.steps.time[step];
  }

  private describe(step: number): (string | Node)[] {
    const { data, run, journey } = this;
    const isLate = data.from + this.timeOf(step) * data.tick > data.until + data.tick;
    const after = number((this.timeOf(step) - run.journeys.time[journey]) * data.tick, 3);
    const text = stepText(data, run, journey, step, this.nodesOf(step));
    return [
      element('span', { className: 'when' }, `+${after} s `),
      element('span', {}, text, isLate ? ' (after the window, so the map stands still)' : ''),
    ];
  }

  /** A request expires wherever its route has got to. */
  private nodesOf(step: number): number[] {
    const { kind, from, to } = this.run.journeys.steps;
    const last = to[this.route.at(-2) ?? step];
    return kind[step] === EXPIRE ? [last, last] : [from[step], to[step]];
  }

  private endsOf(step: number): [Point, Point] | undefined {
    const [start, end] = this.nodesOf(step).map((node) => this.map.places.of(node, this.timeOf(step)));
    return start && end && [start, end];
  }

  private pixel([x, y]: Point): Point {
    return [this.map.camera.across(x), this.map.camera.down(y)];
  }

  private colourOf(step: number): string {
    const { kind } = this.run.journeys.steps;
    const packet = kind[kind[step] >= EXPIRE ? (this.route.at(-2) ?? step) : step];
    const isInterest = this.data.words.journey === 'request' && (packet === ASK || packet === INTEREST);
    return MARKS[isInterest ? 'interest' : 'data'].stroke;
  }

  /** An arrow between the places that the two nodes had then, or a ring for what happens at one node. */
  private drawHop(step: number, share: number, width: number): void {
    const ends = this.endsOf(step);
    if (!ends) return;
    const { pen } = this.map;
    const [[x, y], [toX, toY]] = ends.map((end) => this.pixel(end));
    const length = Math.hypot(toX - x, toY - y) * share;
    pen.save();
    pen.strokeStyle = this.colourOf(step);
    pen.lineWidth = width;
    pen.translate(x, y);
    pen.rotate(Math.atan2(toY - y, toX - x));
    pen.beginPath();
    if (length < 1) pen.arc(0, 0, 10, 0, 2 * Math.PI);
    else {
      pen.moveTo(0, SIDE);
      pen.lineTo(length, SIDE);
      pen.lineTo(length - Math.min(length, 4 * width), SIDE + 2.5 * width);
    }
    pen.stroke();
    pen.restore();
  }

  /** The way that a node took while it carried the packet from one step to the next. */
  private drawCarrying(before: number, step: number, time: number): void {
    const { pen, places } = this.map;
    const [from, until] = [this.timeOf(before), Math.min(time, this.timeOf(step))];
    pen.strokeStyle = this.colourOf(step);
    pen.lineWidth = 2;
    pen.setLineDash([2, 4]);
    pen.beginPath();
    for (let part = 0; part <= 1 && from < until; part += 1 / 64) {
      const place = places.of(this.run.journeys.steps.to[before], from + (until - from) * part);
      if (place) pen.lineTo(...this.pixel(place));
    }
    pen.stroke();
    pen.setLineDash([]);
  }
}
