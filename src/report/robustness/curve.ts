/** A specification curve: a claim's effect in each sample, sorted, above the values that the samples drew. */
import { printable } from '../../util/printable.js';
import { FONT_FAMILY, textWidth } from '../chart/font.js';
import type { Figure } from '../chart/model.js';
import { largestOf, rounded } from '../numbers.js';
import { markup, type Content } from '../page/markup.js';
import { holdsIn, type Robustness, type Trial } from './judge.js';

const [PLOT_WIDTH, PLOT_HEIGHT, ROW, RANGE_ROW, MARGIN, TEXT] = [300, 110, 13, 26, 10, 10];
const [HOLDS, FAILS, RULE] = ['#0072b2', '#d55e00', '#dddddd'];

/** Beyond this effect in per cent, a linear axis would flatten the other samples. */
const MOST_LINEAR = 200;
const DECADES = [10, 100, 1000, 10_000].flatMap((percent) => [-percent, percent]);

/** A line of the lower panel: one label of a gap, or its numbers. */
interface Line {
  readonly label: string;
  readonly height: number;
  /** How high up the line a sample's mark goes, from 0 to 1; undefined for no mark. */
  readonly placeOf: (trial: Trial) => number | undefined;
}

function linesOf(trials: readonly Trial[]): Line[] {
  return Object.keys(trials[0].drawn).flatMap((gap) => {
    const values = trials.map(({ drawn }) => drawn[gap]);
    const numbers = values.filter(({ number }) => number !== undefined).sort((a, b) => a.number! - b.number!);
    const labels = values.filter(({ number }) => number === undefined).sort((a, b) => a.option - b.option);
    const byRank: Line = {
      label: `${gap}: ${numbers[0]?.text} to ${numbers.at(-1)?.text}`,
      height: RANGE_ROW,
      placeOf: ({ drawn }) =>
        drawn[gap].number === undefined
          ? undefined
          : numbers.findIndex(({ number }) => number === drawn[gap].number) / Math.max(1, numbers.length - 1),
    };
    const byLabel = [...new Set(labels.map(({ text }) => text))].map((text): Line => ({
      label: `${gap}: ${text}`,
      height: ROW,
      placeOf: ({ drawn }) => (drawn[gap].text === text ? 0.5 : undefined),
    }));
    return numbers.length > 0 ? [byRank, ...byLabel] : byLabel;
  });
}

function draw(trials: readonly Trial[], percents: readonly number[], isCompressed: boolean): string {
  const lines = linesOf(trials);
  const left = 2 * MARGIN + Math.ceil(Math.max(70, ...lines.map(({ label }) => textWidth(label, TEXT))));
  const [low, high] = [Math.min(0, percents[0]), Math.max(0, percents[percents.length - 1])];
  const scaled = (percent: number): number => (isCompressed ? Math.asinh(percent / 5) : percent);
  const yOf = (percent: number): number =>
    MARGIN + (PLOT_HEIGHT * (scaled(high) - scaled(percent))) / (scaled(high) - scaled(low) || 1);
  const radius = Math.min(3, Math.max(1, PLOT_WIDTH / trials.length / 2.5));
  const dot = (i: number, y: number): Content => {
    const [x, isHeld] = [left + (PLOT_WIDTH * (i + 0.5)) / trials.length, holdsIn(trials[i])];
    return markup`<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${radius.toFixed(1)}" fill="${isHeld ? HOLDS : '#ffffff'}" stroke="${isHeld ? HOLDS : FAILS}"/>`;
  };
  const rule = (y: number, colour = RULE): Content =>
    markup`<path d="M${left},${y.toFixed(1)}h${PLOT_WIDTH}" stroke="${colour}"/>`;
  const label = (text: string, y: number): Content =>
    markup`<text x="${left - MARGIN}" y="${(y + TEXT / 3).toFixed(1)}" text-anchor="end">${printable(text)}</text>`;

  const ticks = [0];
  for (const tick of [low, high, ...(isCompressed ? DECADES : [])]) {
    const hasRoom = ticks.every((other) => Math.abs(yOf(tick) - yOf(other)) > TEXT);
    if (tick >= low && tick <= high && hasRoom) ticks.push(tick);
  }
  const parts: Content[] = [
    ticks.slice(1).map((tick) => [rule(yOf(tick)), label(`${tick > 0 ? '+' : ''}${rounded(tick)}%`, yOf(tick))]),
    [rule(yOf(0), '#222222'), label('no effect', yOf(0))],
    percents.map((percent, i) => dot(i, yOf(percent))),
  ];
  let top = PLOT_HEIGHT + 3 * MARGIN;
  for (const { label: text, height, placeOf } of lines) {
    const marks = trials
      .map(placeOf)
      .map((place, i) => place !== undefined && dot(i, top + height - 4 - place * (height - 8)));
    parts.push(rule(top), label(text, top + height / 2), marks);
    top += height;
  }
  const [width, height] = [left + PLOT_WIDTH + MARGIN, top + MARGIN];
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" font-size="${TEXT}"><rect width="${width}" height="${height}" fill="#ffffff"/>${parts}${rule(top)}</svg>`
    .source;
}

/** Undefined where no sample could test the claim. */
export function specificationCurve(robustness: Robustness, title: string, caveat = ''): Figure | undefined {
  const trials = robustness.trials.filter(({ effect }) => effect !== null).sort((a, b) => a.effect! - b.effect!);
  if (trials.length === 0) return undefined;
  const percents = trials.map(({ effect }) => 100 * effect!);
  const isCompressed = largestOf(percents) > MOST_LINEAR;
  const caption = [
    'Each column is a sample, with its effect in the claimed direction above the values that it drew.',
    'It is filled where the claim holds, and a larger value is drawn higher.',
    isCompressed && 'Away from zero, the axis of the effect is logarithmic.',
    robustness.withheld && `These samples decide no verdict, since ${robustness.withheld}.`,
    caveat,
  ];
  return {
    name: `${robustness.id}-samples`.replace(/[^\w-]+/g, '_'),
    title,
    caption: caption.filter(Boolean).join(' '),
    kind: 'curves',
    x: { title: 'Sample' },
    y: { title: 'Effect (%)' },
    series: [{ name: robustness.id, points: trials.map(({ sample }, i) => ({ x: sample, y: percents[i] })) }],
    svg: draw(trials, percents, isCompressed),
  };
}
