/** The clock and the controls. */
import { FOLLOW, type Playback, type PlayedRun } from '../playback/model.js';
import { drawCurves } from './curves.js';
import { byId, number, setOptions } from './dom.js';
import { Follower } from './follower.js';
import { counterpart, JourneyList } from './journey-list.js';
import { MapView } from './map.js';
import { keyEntry, MARKS } from './marks.js';
import { Sweep } from './scene.js';
import { journeyNamed } from './words.js';

const SPEEDS = [0.1, 0.5, 1, 2, 5, 10, 30, 100, 300, 1000, 3000, 10_000];
/** At the first speed, the window takes this many seconds at most. */
const PLAYING_TIME = 150;
/** A tab that has been hidden goes on from where it was. */
const LONGEST_FRAME = 0.25;

export class Player {
  /** In ticks. */
  private time = 0;
  private readonly end: number;
  private isPlaying = false;
  private isFrameDue = false;
  private lastFrame = 0;
  private run: PlayedRun;
  private roles!: Sweep;
  private holders!: Sweep;
  private follower: Follower | undefined = undefined;
  /** The name of the item whose holders are shown while nothing is followed; null for none. */
  private chosenItem: string | null | undefined = undefined;
  private readonly map: MapView;
  private readonly widest: number;
  private readonly list: JourneyList;
  private readonly moveCursors: (seconds: number) => void;
  private readonly slider = byId<HTMLInputElement>('time');
  private readonly speed = byId<HTMLSelectElement>('speed');
  private readonly item = byId<HTMLSelectElement>('item');

  constructor(private readonly data: Playback) {
    const { from, until, tick, runs } = data;
    this.end = Math.round((until - from) / tick);
    this.run = runs[0];
    this.list = new JourneyList(data, this.run, (journey) => this.follow(journey), this.redraw);
    this.map = new MapView(byId('map'), data, this.redraw, (node) => {
      this.list.node = node;
      this.list.select();
      this.redraw();
    });
    this.widest = this.map.camera.scale;
    this.moveCursors = drawCurves(data, (seconds) => this.seek((seconds - from) / tick));
    this.connectControls();
    this.connectSearch();
    this.showKey();
    this.chooseRun(this.run);
  }

  private connectControls(): void {
    const { data, map, slider, speed, item } = this;
    const run = byId<HTMLSelectElement>('run');
    const [speeds, names] = [SPEEDS.map((times) => [times, `${times}×`] as const), data.runs.map(({ name }) => name)];
    setOptions(speed, speeds);
    setOptions(run, [...names.entries()]);
    speed.value = String(
      SPEEDS.find((times) => times >= Math.max(1, (data.until - data.from) / PLAYING_TIME)) ?? 10_000,
    );
    slider.max = String(this.end);
    slider.oninput = () => this.seek(slider.valueAsNumber);
    // The slider's own step is a tick, which is too fine for the arrow keys.
    slider.onkeydown = (event) => {
      const sign = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!sign) return;
      event.preventDefault();
      this.seek(this.time + (sign * Number(speed.value)) / data.tick);
    };
    run.onchange = () => this.chooseRun(data.runs[Number(run.value)]);
    item.onchange = () => {
      this.chosenItem = this.run.itemNames[Number(item.value)] ?? null;
      this.showHolders(Number(item.value));
    };
    byId('contacts').onchange = this.redraw;
    byId('play').onclick = () => this.play(!this.isPlaying);
    byId('zoom-in').onclick = () => map.camera.zoom(1.5);
    byId('zoom-out').onclick = () => map.camera.zoom(1 / 1.5);
    byId('fit').onclick = () => map.showAll();
    byId('close').onclick = () => this.follow(-1);
  }

  /** The box in which an id is typed, and the tables' links. */
  private connectSearch(): void {
    const { data } = this;
    const box = byId<HTMLInputElement>('find');
    const find = (text: string): void => {
      const journey = journeyNamed(data, this.run, text);
      if (journey >= 0) return this.follow(journey);
      const window = `${number(data.from)} s to ${number(data.until)} s`;
      byId('missing').textContent = `“${text}” is not among this page's ${data.words.journey}s, made from ${window}.`;
    };
    box.oninput = () => byId('missing').replaceChildren();
    box.onkeydown = ({ key }) => {
      if (key === 'Enter' && box.value.trim()) find(box.value.trim());
    };
    for (const link of document.querySelectorAll<HTMLAnchorElement>(`a[href^="${FOLLOW}"]`)) {
      link.onclick = (event) => {
        event.preventDefault();
        find(link.textContent);
        byId('play').scrollIntoView();
      };
    }
  }

  private showKey(): void {
    const isCaching = this.data.words.journey === 'request';
    const entries = [
      keyEntry(MARKS.node, 'Node'),
      this.data.groups.some(({ isFixed }) => isFixed) && keyEntry(MARKS.fixed, 'Fixed node'),
      isCaching && keyEntry(MARKS.cache, 'Has the caching role'),
      isCaching && keyEntry(MARKS.source, 'Origin or gateway'),
      keyEntry(MARKS.holder, `Holds the ${isCaching ? 'item' : 'message'}`),
      keyEntry(MARKS.contact, 'Contact'),
      isCaching && keyEntry(MARKS.interest, 'Interest'),
      keyEntry(MARKS.data, `${isCaching ? 'Data' : 'Hop'} (dotted while it is carried)`),
    ];
    byId('key').append(...entries.flatMap((one) => (one ? [one, ' '] : [])));
  }

  private chooseRun(run: PlayedRun): void {
    const followed = this.follower ? counterpart(this.data, this.run, this.follower.journey, run) : -1;
    const prefix = this.data.words.journey === 'request' ? 'item ' : '';
    this.run = run;
    this.roles = new Sweep(run.roles);
    setOptions(this.item, [[-1, '(none)'], ...run.items.map((item) => [item, prefix + run.itemNames[item]] as const)]);
    this.list.select(run);
    this.follow(followed);
  }

  private showHolders(wanted: number): void {
    const item = this.run.items.includes(wanted) ? wanted : -1;
    this.item.value = String(item);
    this.holders = new Sweep(this.run.copies, item);
    this.redraw();
  }

  /** −1 follows none. */
  private follow(journey: number): void {
    const onMove = (): void => {
      this.play(false);
      this.time = Math.min(this.end, this.follower!.time);
    };
    byId('followed').hidden = journey < 0;
    this.follower = journey < 0 ? undefined : new Follower(this.data, this.run, journey, this.map, onMove);
    const { items, itemNames, journeys } = this.run;
    const chosen = this.chosenItem === null ? -1 : items.find((item) => itemNames[item] === this.chosenItem);
    this.showHolders(this.follower ? journeys.item[journey] : (chosen ?? items[0]));
    this.list.mark(journey);
    byId('missing').replaceChildren();
    this.follower?.frame(Math.max(3 * this.widest, this.data.unit / 2));
    this.follower?.replay();
    this.redraw();
  }

  private play(isPlaying: boolean): void {
    if (isPlaying) this.seek(this.time < this.end ? this.time : 0);
    this.isPlaying = isPlaying;
    byId('play').textContent = isPlaying ? 'Pause' : 'Play';
    this.redraw();
  }

  private seek(time: number): void {
    this.follower?.stop();
    this.time = Math.max(0, Math.min(this.end, time));
    this.redraw();
  }

  private readonly redraw = (): void => {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    this.lastFrame = performance.now();
    requestAnimationFrame(this.frame);
  };

  private readonly frame = (): void => {
    const { data, follower, run, roles, holders } = this;
    const now = performance.now();
    const passed = Math.min(LONGEST_FRAME, (now - this.lastFrame) / 1000);
    if (follower?.isMoving) {
      follower.advance(passed);
      this.time = Math.min(this.end, follower.time);
    } else if (this.isPlaying) {
      this.time = Math.min(this.end, this.time + (passed * Number(this.speed.value)) / data.tick);
      if (this.time === this.end) this.play(false);
    }

    const withContacts = byId<HTMLInputElement>('contacts').checked;
    byId('status').textContent = this.map.draw(this.time, { run, roles, holders, withContacts });
    follower?.draw(this.time === this.end ? Math.max(this.end, follower.time) : this.time);
    const seconds = data.from + this.time * data.tick;
    byId('clock').textContent = `${number(seconds, 1)} s`;
    this.slider.valueAsNumber = this.time;
    this.moveCursors(seconds);
    // While it plays, the list moves on once a second, and not under the pointer.
    const isSameSecond = Math.floor(now / 1000) === Math.floor(this.lastFrame / 1000);
    const isHeld = this.isPlaying ? isSameSecond || byId('journeys').matches(':hover') : this.time === follower?.time;
    this.list.show(this.time, isHeld);

    this.lastFrame = now;
    this.isFrameDue = this.isPlaying || follower?.isMoving === true;
    if (this.isFrameDue) requestAnimationFrame(this.frame);
  };
}
