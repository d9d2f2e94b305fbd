/** Follows one request or message hop by hop, in words and on the map. */
import { ANSWER, ASK, DATA, DROP, FETCH, INTEREST, RELAY, type Playback, type PlayedRun } from '../playback/model.js';
import { byId, element, entry, number } from './dom.js';
import type { MapView } from './map.js';
import { label, MARKS } from './marks.js';
import { routeOf } from './route.js';
import type { Point } from './scene.js';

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
    this.route = routeOf(run.journeys, journey, outcome < successes);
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

  draw(time: number): void {
    const { route, progress } = this;
    const { index, steps, node, peer } = this.run.journeys;
    const reached = Math.floor(progress);
    this.markStep(reached);
    // Once the clock has gone on past its route, what else it does is shown too.
    const isPast = time > this.time;
    this.map.pen.globalAlpha = 0.25;
    for (let step = index[this.journey]; step < index[this.journey + 1]; step++) {
      if (step < route[reached] || (isPast && steps.time[step] <= time)) this.drawHop(step, 1, 1);
    }
    this.map.pen.globalAlpha = 1;
    for (let place = 0; place <= Math.ceil(progress); place++) {
      if (place > 0) this.drawCarrying(route[place - 1], route[place], time);
      this.drawHop(route[place], Math.min(1, progress - place + 1), 2.5);
    }
    const roles = this.data.words.journey === 'request' ? ['asks', 'serves'] : ['sends', 'is the destination'];
    [node[this.journey], peer[this.journey]].forEach((end, i) => {
      const place = this.map.places.of(end, time);
      if (!place || (i > 0 && end === node[this.journey])) return;
      const [x, y] = this.pixel(place);
      label(this.map.pen, `${this.data.ids[end]} ${roles[i]}`, x + 11, y + (i > 0 ? 18 : -9));
    });
  }

  private markStep(reached: number): void {
    const [current, list] = [this.buttons[reached], byId('steps')];
    if (current.getAttribute('aria-current') === 'true') return;
    for (const button of this.buttons) button.setAttribute('aria-current', String(button === current));
    // Unlike scrollIntoView, this never scrolls the page.
    const [line, box] = [current, list].map((one) => one.getBoundingClientRect());
    list.scrollTop += Math.max(0, line.bottom - box.bottom) + Math.min(0, line.top - box.top);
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
    const { ids, words, tick, until } = this.data;
    const { steps, item, time } = this.run.journeys;
    const [from, to] = [ids[steps.from[step]], ids[steps.to[step]]];
    const name = this.run.itemNames[item[this.journey]];
    const again = step > this.run.journeys.index[this.journey] ? ' again' : '';
    const texts: Record<number, string> = {
      [ASK]: words.journey === 'request' ? `${to} asks${again} for item ${name}` : `${to} makes ${name}`,
      [INTEREST]: `Interest: ${from} → ${to}`,
      [ANSWER]: `${to} answers`,
      [DATA]: `Data: ${from} → ${to}`,
      [FETCH]: from === to ? `${to} gets it from the cloud` : `${to} gets it from ${from}, by wire`,
      [RELAY]: `${from} → ${to}`,
      [DROP]: `${to} drops it`,
    };
    const late = this.data.from + steps.time[step] * tick > until ? ' (after the window, so the map stands still)' : '';
    const after = number((steps.time[step] - time[this.journey]) * tick, 3);
    return [element('span', { className: 'faint' }, `+${after} s `), texts[steps.kind[step]], late];
  }

  private endsOf(step: number): [Point, Point] | undefined {
    const { from, to, time } = this.run.journeys.steps;
    const [start, end] = [from, to].map((nodes) => this.map.places.of(nodes[step], time[step]));
    return start && end && [start, end];
  }

  private pixel([x, y]: Point): Point {
    return [this.map.camera.across(x), this.map.camera.down(y)];
  }

  private colourOf(step: number): string {
    return MARKS[this.run.journeys.steps.kind[step] <= INTEREST ? 'interest' : 'data'].stroke;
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
      const place = places.of(this.run.journeys.steps.from[step], from + (until - from) * part);
      if (place) pen.lineTo(...this.pixel(place));
    }
    pen.stroke();
    pen.setLineDash([]);
  }
}

/** What a user calls it: a request's number, or a message's id. */
export function idOf({ words }: Playback, { journeys, itemNames }: PlayedRun, journey: number): string {
  return words.journey === 'request' ? String(journeys.id[journey]) : itemNames[journeys.item[journey]];
}

export function titleOf(data: Playback, run: PlayedRun, journey: number): string {
  return `${data.words.journey === 'request' ? 'Request' : 'Message'} ${idOf(data, run, journey)}`;
}
