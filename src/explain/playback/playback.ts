/** Puts a timeline and the recordings of its runs together, for the page. */
import { Styles } from '../../report/chart/style.js';
import { fixed, rounded } from '../../report/numbers.js';
import { isFixed } from '../../timeline/groups.js';
import type { Timeline } from '../../timeline/model.js';
import { firstAbove } from '../../util/search.js';
import type { ExplainedRun } from '../model.js';
import type { Playback, PlayedRun, Spans, Vocabulary } from './model.js';
import { placesOf } from './places.js';
import type { Recording } from './recording.js';
import { seconds, SpanRows, type RunTimes, type Window } from './window.js';

const MOST_CONTACTS = 1_500_000;

export interface Recorded {
  readonly run: ExplainedRun;
  readonly recording: Recording;
  readonly itemName: (item: number) => string;
}

function contactsIn({ contacts: { start, end, a, b } }: Timeline, window: Window): { contacts: Spans; every: number } {
  const begun = firstAbove(start, window.until);
  let count = 0;
  for (let contact = 0; contact < begun; contact++) if (end[contact] >= window.from) count++;
  const [rows, every] = [new SpanRows(window), Math.ceil(count / MOST_CONTACTS) || 1];
  for (let contact = 0; contact < begun; contact += every) {
    rows.addSpan(start[contact], end[contact], a[contact], b[contact]);
  }
  return { contacts: rows.columns(), every };
}

function describeWindow({ from, until }: Window, { measureFrom, end }: RunTimes): string {
  const span = `${seconds(from)} to ${seconds(until)}`;
  if (from === measureFrom && until === end) return `The map plays all of the measured time, ${span}.`;
  const whole = `${seconds(measureFrom)} to ${seconds(end)}`;
  return `The map plays a window, ${span}, and --start and --end choose another. The tables cover all of the measured time, ${whole}.`;
}

/** `notes` say what the page shows, and all that it leaves out. */
export function playbackOf(
  timeline: Timeline,
  times: RunTimes,
  recorded: readonly Recorded[],
  words: Vocabulary,
): { playback: Playback; notes: string[] } {
  const { window } = recorded[0].recording;
  const stride = Math.max(...recorded.map(({ recording }) => recording.stride));
  const styles = new Styles();
  const runs = recorded.map(({ run: { name, records, curves }, recording, itemName }): PlayedRun => {
    const played = recording.finish(records, stride);
    const named = [...new Set([...played.items, ...played.journeys.item])];
    const { colour, dash } = styles.of(name);
    const itemNames = Object.fromEntries(named.map((item) => [item, itemName(item)]));
    return { name, colour, dash, curves, ...played, itemNames };
  });
  const { contacts, every } = contactsIn(timeline, window);
  const { step, ...places } = placesOf(timeline, window, contacts);
  const { ids, groups, group } = timeline.nodes;

  const omissions = [
    stride > 1 && `One ${words.journey} in ${fixed(stride)} can be followed.`,
    ...recorded.map(({ run, recording }) => recording.omission(run.name, words)),
    every > 1 && `One contact in ${fixed(every)} is drawn.`,
    step > 2 && `Places are sampled every ${rounded(step)} s.`,
  ].filter(Boolean);
  const notes = [
    describeWindow(window, times),
    !timeline.tracks && 'The trace has no positions, so it is drawn as a graph: nodes that meet for long lie close.',
    omissions.length > 0 &&
      `To keep the page light, it holds less than all. ${omissions.join(' ')} A shorter window has more.`,
  ];
  return {
    playback: {
      words,
      from: window.from,
      until: window.until,
      tick: window.tick,
      ids,
      groups: groups.map((one) => ({ name: one.name, isFixed: isFixed(one) })),
      group: Int32Array.from(group),
      contacts,
      ...places,
      runs,
    },
    notes: notes.filter((note) => note !== false),
  };
}
