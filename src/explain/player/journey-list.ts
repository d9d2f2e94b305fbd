/** The requests or messages to pick from, beginning at the present tick. */
import { firstAbove } from '../../util/search.js';
import type { Playback, PlayedRun } from '../playback/model.js';
import { byId, element, entry, number, reveal, setOptions } from './dom.js';
import { idOf, titleOf } from './words.js';

const MOST_LISTED = 50;
/** The filters beside those for one outcome. */
const [ALL, FAILED, PARTED, ONLY_FIRST, ONLY_SECOND] = [-1, -2, -3, -4, -5];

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
  /** The first match at or after the clock's time when the list was last moved; −1 if it has to be drawn anew. */
  private next = -1;
  private followed = -1;
  /** The buttons of those that are listed. */
  private buttons = new Map<number, Element>();

  constructor(
    private readonly data: Playback,
    private run: PlayedRun,
    private readonly onPick: (journey: number) => void,
    redraw: () => void,
  ) {
    const { journey, outcomes } = data.words;
    const only = (one: number): string =>
      `Only ${data.runs[one].name} ${journey === 'request' ? 'served' : 'delivered'}`;
    const comparisons = (): [number, string][] => [
      [PARTED, 'Where the two part'],
      [ONLY_FIRST, only(0)],
      [ONLY_SECOND, only(1)],
    ];
    setOptions(this.filter, [
      [ALL, `All ${journey}s`],
      [FAILED, 'Those that failed'],
      ...(data.runs.length === 2 ? comparisons() : []),
      ...outcomes.map(([name], i) => [i, name] as const),
    ]);
    this.filter.onchange = () => {
      this.select();
      redraw();
    };
  }

  select(run = this.run): void {
    const { node, time } = (this.run = run).journeys;
    const wanted = Number(this.filter.value);
    this.matches = [...node.keys()].filter(
      (journey) => (this.node ?? node[journey]) === node[journey] && this.passes(journey, wanted),
    );
    this.times = this.matches.map((journey) => time[journey]);
    this.next = -1;
  }

  /** With `keeps`, what is listed stays as it is, so that it does not move under the pointer. */
  show(time: number, keeps: boolean): void {
    const next = firstAbove(this.times, time - 1);
    if (next === this.next || (keeps && this.next >= 0)) return;
    this.listFrom((this.next = next));
  }

  /** Marks the one that is followed, and brings it into view. −1 marks none. */
  mark(journey: number): void {
    this.followed = journey;
    const place = this.matches.indexOf(journey);
    if (place >= 0 && (this.next < 0 || !this.buttons.has(journey))) this.listFrom((this.next = place));
    for (const [one, button] of this.buttons) button.setAttribute('aria-current', String(one === journey));
    if (place >= 0) reveal(this.buttons.get(journey)!, byId('journeys'));
  }

  private listFrom(top: number): void {
    const { matches, data } = this;
    const first = Math.max(0, Math.min(top, matches.length - MOST_LISTED));
    const listed = matches.slice(first, first + MOST_LISTED);
    const end = first + listed.length;
    const lines = listed.map((journey) => this.lineOf(journey));
    this.buttons = new Map(listed.map((journey, i) => [journey, lines[i].firstElementChild!]));
    this.buttons.get(this.followed)?.setAttribute('aria-current', 'true');

    const list = byId('journeys');
    list.replaceChildren(...lines, ...(end < matches.length ? [entry(() => this.listFrom(end), 'Later ones…')] : []));
    list.scrollTop = (lines[top - first] ?? lines.at(-1))?.offsetTop ?? 0;
    const part = listed.length < matches.length ? `${number(first + 1)} to ${number(end)} of ` : '';
    const whose = this.node === undefined ? '' : ` from ${data.ids[this.node]} (click the map for all)`;
    byId('listed').textContent =
      matches.length > 0 ? `Listed: ${part}${number(matches.length)}${whose}. Pick one.` : `There are none${whose}.`;
  }

  private passes(journey: number, wanted: number): boolean {
    const { runs, words } = this.data;
    const outcome = this.run.journeys.outcome[journey];
    if (wanted >= ALL) return wanted === ALL || wanted === outcome;
    if (wanted === FAILED) return outcome >= words.successes;
    const outcomes = runs.map((run) => this.outcomeIn(run, journey));
    if (wanted === PARTED) return outcomes[0] !== outcomes[1];
    const [won, lost] = wanted === ONLY_FIRST ? outcomes : outcomes.reverse();
    return won < words.successes && lost >= words.successes;
  }

  /** One that the other run does not have counts as having ended alike. */
  private outcomeIn(other: PlayedRun, journey: number): number {
    const { data, run } = this;
    return other.journeys.outcome[counterpart(data, run, journey, other)] ?? run.journeys.outcome[journey];
  }

  /** With two runs, how it ended in the other one, if that was different. */
  private outcomeElsewhere(journey: number): string | undefined {
    const { data, run } = this;
    const other = data.runs.length === 2 && data.runs.find((one) => one !== run);
    if (!other) return undefined;
    const outcome = this.outcomeIn(other, journey);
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
