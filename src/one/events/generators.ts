/** The ONE's four message generators. Each takes hosts, sizes and gaps from one stream, so the order of draws counts. */
import type { Key } from '../../settings/key.js';
import { eventKeys } from '../../settings/keys/one.js';
import { mix32 } from '../../util/random.js';
import { stringHash } from '../java/hashing.js';
import { JavaRandom } from '../java/random.js';
import type { Section } from '../section.js';
import type { ExternalEvent } from './model.js';

/** From `low` up to, but not including, `high`; or `low` alone if they are equal. */
type Range = readonly [low: number, high: number];

interface Source {
  readonly random: JavaRandom;
  readonly senders: Range;
  readonly receivers: Range;
  readonly sizes: Range;
  readonly gaps: Range;
  readonly draw: (range: Range) => number;
}

/** A message, and the seconds until the next. A draft with no hosts is an event that makes nothing. */
type Drafts = Generator<{ from?: number; to?: number; size?: number; gap: number }, void>;

function* steady({ senders, receivers, sizes, gaps, draw }: Source): Drafts {
  for (;;) {
    const from = draw(senders);
    let to = from;
    while (to === from) to = draw(receivers);
    yield { from, to, size: draw(sizes), gap: draw(gaps) };
  }
}

/** Every sender writes to every other receiver at one instant. */
function* bursts({ senders, receivers, sizes, gaps, draw }: Source): Drafts {
  for (let [from, to] = [senders[0], receivers[0]]; ;) {
    if (to === from) to++;
    const message = { from, to, size: draw(sizes) };
    let over = false;
    if (to < receivers[1] - 1) to++;
    else if (from < senders[1] - 1) [from, to] = [from + 1, receivers[0]];
    else over = true;
    if (to === from && ++to - receivers[0] >= receivers[1]) over = true;
    if (over) [from, to] = [senders[0], receivers[0]];
    yield { ...message, gap: over ? draw(gaps) : 0 };
  }
}

/** Each host of one range takes a single turn, with a partner from the other. A host that draws itself loses its turn. */
function* oneEach({ random, senders, receivers, sizes, gaps, draw }: Source, each: 'from' | 'to'): Drafts {
  const [[low, high], partners] = each === 'from' ? [senders, receivers] : [receivers, senders];
  const turns = Array.from({ length: high - low }, (_, i) => low + i);
  random.shuffle(turns);
  for (let turn = 0; turn < turns.length; turn++) {
    const partner = draw(partners);
    if (partner === turns[turn]) turn++;
    const gap = turn + 1 < turns.length ? draw(gaps) : Infinity;
    const [from, to] = each === 'from' ? [turns[turn], partner] : [partner, turns[turn]];
    yield turn < turns.length ? { from, to, gap, size: draw(sizes) } : { gap };
  }
}

export const GENERATORS: ReadonlyMap<string, (source: Source) => Drafts> = new Map([
  ['MessageEventGenerator', steady],
  ['MessageBurstGenerator', bursts],
  ['OneFromEachMessageGenerator', (source) => oneEach(source, 'from')],
  ['OneToEachMessageGenerator', (source) => oneEach(source, 'to')],
]);

function rangeOf(section: Section, key: Key<number[]>): Range {
  const [low, high = low, extra] = section.get(key);
  if (high < low || extra !== undefined) throw section.fault(key, 'expected one value, or a range "low, high"');
  return [low, high];
}

/** The events of a stock generator up to `endTime`. Seed 1 draws what the ONE does. */
export function generateMessages(section: Section, endTime: number, seed: number): ExternalEvent[] {
  const generate = GENERATORS.get(section.get(eventKeys.generator))!;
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

  const prefix = section.get(eventKeys.prefix);
  const random = new JavaRandom(stringHash(prefix) ^ mix32(seed - 1));
  const draw = ([low, high]: Range): number => (low === high ? low : low + random.below(high - low));
  const [opening, closing] = section.find(eventKeys.period) ?? [0, Infinity];
  const stop = endless ? Math.min(closing, endTime) : endTime;
  const place = section.settings.place(section.nameOf(eventKeys.senders));
  const events: ExternalEvent[] = [];
  let time = opening + draw(gaps);
  for (const { from, to = 0, size = 0, gap } of generate({ random, senders, receivers, sizes, gaps, draw })) {
    const id = `${prefix}${events.length + 1}`;
    const message = { action: 'C', id, from: from ?? 0, to, size, responseSize: 0, place } as const;
    events.push(from === undefined ? { time } : { time, message });
    if ((time += gap) > stop) break;
  }
  return events.filter((event) => event.time <= endTime);
}
