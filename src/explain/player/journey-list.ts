/** The requests or messages to pick from, beginning at the present tick. */
import { firstAbove } from '../../util/search.js';
import type { Playback, PlayedRun } from '../playback/model.js';
import { byId, element, entry, number, setOptions } from './dom.js';
import { idOf, titleOf } from './follower.js';

const MOST_LISTED = 50;
/** The filters beside those for one outcome. */
const [ALL, FAILED, PARTED] = [-1, -2, -3];

/** The same request or message in another run; −1 if that has none. */
export function counterpart(data: Playback, run: PlayedRun, journey: number, other: PlayedRun): number {
  const { time } = other.journeys;
  const [made, id] = [run.journeys.time[journey], idOf(data, run, journey)];
  if (time[journey] === made && idOf(data, other, journey) === id) return journey;
  for (let at = firstAbove(time, made - 1); time[at] === made; at++) if (idOf(data, other, at) === id) return at;
  return -1;
}

export class JourneyList {
  /** Only this node's are listed. */
  node: number | undefined = undefined;
  private readonly filter = byId<HTMLSelectElement>('filter');
  private matches: number[] = [];
  private times: number[] = [];
  private first = -1;

  constructor(
    private readonly data: Playback,
    private run: PlayedRun,
    private readonly onPick: (journey: number) => void,
    redraw: () => void,
  ) {
    const { journey, outcomes } = data.words;
    setOptions(this.filter, [
      [ALL, `All ${journey}s`],
      [FAILED, 'Those that failed'],
      ...(data.runs.length === 2 ? [[PARTED, 'Where the two part'] as const] : []),
      ...outcomes.map(([name], i) => [i, name] as const),
    ]);
    this.filter.onchange = () => {
      this.select();
      redraw();
    };
    const find = byId<HTMLInputElement>('find');
    find.onchange = () => this.find(find.value.trim());
  }

  select(run = this.run): void {
    const { node, outcome, time } = (this.run = run).journeys;
    const wanted = Number(this.filter.value);
    const passes = (journey: number): boolean => {
      if (wanted === PARTED) return this.outcomeElsewhere(journey) !== undefined;
      return wanted === FAILED
        ? outcome[journey] >= this.data.words.successes
        : [ALL, outcome[journey]].includes(wanted);
    };
    this.matches = [...node.keys()].filter(
      (journey) => (this.node ?? node[journey]) === node[journey] && passes(journey),
    );
    this.times = this.matches.map((journey) => time[journey]);
    this.first = -1;
    const whose = this.node === undefined ? '' : ` from ${this.data.ids[this.node]} (click the map for all)`;
    byId('listed').textContent = `${number(this.matches.length)} on this page${whose}. Pick one to follow it.`;
  }

  /** With `keeps`, what is listed stays as it is, so that it does not move under the pointer. */
  show(time: number, keeps: boolean): void {
    const first = Math.max(0, Math.min(firstAbove(this.times, time - 1), this.matches.length - MOST_LISTED));
    if (first === this.first || (keeps && this.first >= 0)) return;
    this.first = first;
    byId('journeys').replaceChildren(...this.matches.slice(first, first + MOST_LISTED).map((one) => this.lineOf(one)));
  }

  private find(id: string): void {
    const { data, run } = this;
    const journey = run.journeys.id.findIndex((_, one) => idOf(data, run, one) === id);
    if (journey >= 0) this.onPick(journey);
    else if (id) byId('listed').textContent = `This page has no ${data.words.journey} ${id}. A window around it would.`;
  }

  /** With two runs, how it ended in the other one, if that was different. */
  private outcomeElsewhere(journey: number): string | undefined {
    const { data, run } = this;
    const other = data.runs.length === 2 && data.runs.find((one) => one !== run);
    if (!other) return undefined;
    const outcome = other.journeys.outcome[counterpart(data, run, journey, other)] ?? run.journeys.outcome[journey];
    return outcome === run.journeys.outcome[journey] ? undefined : `${other.name}: ${data.words.outcomes[outcome][0]}`;
  }

  private lineOf(journey: number): HTMLElement {
    const { ids, words, from, tick } = this.data;
    const { node, item, peer, outcome, time } = this.run.journeys;
    const aim =
      words.journey === 'request' ? `for item ${this.run.itemNames[item[journey]]}` : `to ${ids[peer[journey]]}`;
    const elsewhere = this.outcomeElsewhere(journey);
    return entry(
      () => this.onPick(journey),
      `${titleOf(this.data, this.run, journey)} `,
      element(
        'b',
        { className: outcome[journey] < words.successes ? 'good' : 'bad' },
        words.outcomes[outcome[journey]][0],
      ),
      elsewhere ? ` (${elsewhere})` : '',
      element('small', {}, `${number(from + time[journey] * tick, 1)} s, from ${ids[node[journey]]} ${aim}`),
    );
  }
}
