/**
 * When the ONE's message generators fire. We make no messages, but each event sets the clock, and so shifts the waits
 * that start in its step. A generator takes hosts, sizes and gaps from one stream, so all of them are drawn.
 */
import { eventKeys } from '../../settings/keys/one.js';
import type { Key } from '../../settings/key.js';
import { stringHash } from '../java/hashing.js';
import { JavaRandom } from '../java/random.js';
import type { Section } from '../section.js';

/** From `low` up to, but not including, `high`; or `low` alone if they are equal. */
type Range = readonly [low: number, high: number];

export interface Instant {
  readonly time: number;
  /** How many events it holds. Every host takes a turn after each. */
  readonly count: number;
}

interface Source {
  readonly random: JavaRandom;
  readonly senders: Range;
  readonly receivers: Range;
  readonly draw: (range: Range) => number;
  readonly drawSize: () => void;
  readonly drawGap: () => number;
}

/** Yields the gap after each event, and ends with the last event. */
type Gaps = Generator<number, void>;

function* steady({ senders, receivers, draw, drawSize, drawGap }: Source): Gaps {
  for (;;) {
    const sender = draw(senders);
    while (draw(receivers) === sender);
    drawSize();
    yield drawGap();
  }
}

/** Every sender writes to every other receiver at one instant. */
function* bursts({ senders, receivers, drawSize, drawGap }: Source): Gaps {
  for (let [from, to] = [senders[0], receivers[0]]; ;) {
    if (to === from) to++;
    drawSize();
    let over = false;
    if (to < receivers[1] - 1) to++;
    else if (from < senders[1] - 1) [from, to] = [from + 1, receivers[0]];
    else over = true;
    if (to === from && ++to - receivers[0] >= receivers[1]) over = true;
    if (over) [from, to] = [senders[0], receivers[0]];
    yield over ? drawGap() : 0;
  }
}

/** Each host of one range takes a single turn, with a partner from the other. A host that draws itself loses its turn. */
function* oneEach({ random, draw, drawSize, drawGap }: Source, [low, high]: Range, partners: Range): Gaps {
  const turns = Array.from({ length: high - low }, (_, i) => low + i);
  random.shuffle(turns);
  for (let turn = 0; (turn += draw(partners) === turns[turn] ? 2 : 1) < turns.length;) {
    const gap = drawGap();
    drawSize();
    yield gap;
  }
}

const GENERATORS = new Map<string, (source: Source) => Gaps>([
  ['MessageEventGenerator', steady],
  ['MessageBurstGenerator', bursts],
  ['OneFromEachMessageGenerator', (source) => oneEach(source, source.senders, source.receivers)],
  ['OneToEachMessageGenerator', (source) => oneEach(source, source.receivers, source.senders)],
]);

function rangeOf(section: Section, key: Key<number[]>): Range {
  const [low, high = low, extra] = section.get(key);
  if (high < low || extra !== undefined) throw section.fault(key, 'expected one value, or a range "low, high"');
  return [low, high];
}

/** A generator's events up to `endTime`; undefined if the ONE has no such generator. */
export function messageTimes(section: Section, endTime: number): Instant[] | undefined {
  const name = section.get(eventKeys.generator);
  const generate = GENERATORS.get(name);
  if (!generate) return undefined;
  const [gaps, sizes, senders] = [eventKeys.interval, eventKeys.size, eventKeys.senders].map((key) =>
    rangeOf(section, key),
  );
  const receivers = section.find(eventKeys.receivers) ? rangeOf(section, eventKeys.receivers) : senders;
  const endless = generate === steady || generate === bursts;
  if (endless && gaps[0] === 0 && gaps[1] <= 1) throw section.fault(eventKeys.interval, 'time would never pass');
  const [onlyReceiver] = receivers[1] - receivers[0] < 2 ? receivers : [NaN];
  if (generate === steady && onlyReceiver >= senders[0] && onlyReceiver < Math.max(senders[1], senders[0] + 1)) {
    throw section.fault(eventKeys.senders, `host ${onlyReceiver} would have nobody to send to`);
  }

  const random = new JavaRandom(stringHash(section.get(eventKeys.prefix)));
  const draw = ([low, high]: Range): number => (low === high ? low : low + random.below(high - low));
  const [opening, closing] = section.find(eventKeys.period) ?? [0, Infinity];
  const instants = [{ time: opening + draw(gaps), count: 1 }];
  const stop = endless ? Math.min(closing, endTime) : endTime;
  for (const gap of generate({
    random,
    senders,
    receivers,
    draw,
    drawSize: () => draw(sizes),
    drawGap: () => draw(gaps),
  })) {
    const latest = instants[instants.length - 1];
    if (latest.time + gap > stop) break;
    if (gap > 0) instants.push({ time: latest.time + gap, count: 1 });
    else latest.count++;
  }
  return instants;
}
