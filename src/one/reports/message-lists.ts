/** Reports with a line for each message, or for each thing that happens to one. */
import type { Host } from '../../plugin/router.js';
import { JavaHashMap } from '../java/hash-map.js';
import { doubleText } from '../java/text.js';
import { distance } from '../movement/positions.js';
import type { Copy } from '../routing/message.js';
import { WarmupMessages } from '../routing/statistics.js';
import type { ReportMaker } from './report.js';

/** How far apart each message's ends were when it was made, and how long it took; −1 if it never arrived. */
export const distanceDelay: ReportMaker = (file, { moment, positions }) => {
  const early = new WarmupMessages(file.warmup, moment);
  const pending = new JavaHashMap<{ readonly id: string; readonly time: number; readonly metres: number }>();
  const write = (id: string, metres: number, seconds: number, hops: number): void =>
    file.line(`${file.fixed(metres)} ${file.fixed(seconds)} ${hops} ${id}`);
  const places = positions();
  file.line(`# Scenario ${file.scenario}\n# distance at msg send, delivery time, hop count, MSG_ID`);
  return {
    created(message) {
      if (early.note(message)) return;
      const { id, from, to } = message;
      pending.set(id, { id, time: moment.time, metres: distance(places.of(from.address), places.of(to.address)) });
    },
    transferred(message, _from, _to, delivered) {
      const made = delivered && !early.has(message) ? pending.delete(message.id) : undefined;
      if (made) write(made.id, made.metres, moment.time - made.time, message.hopCount);
    },
    finish: () => pending.values().forEach(({ id, metres }) => write(id, metres, -1, -1)),
  };
};

/** Everything, in the form of an event file, under the raw clock. */
export const eventLog: ReportMaker = (file, { moment, names }) => {
  let [stamped, stamp] = [NaN, ''];
  const write = (text: string): void => {
    if (moment.time !== stamped) stamp = doubleText((stamped = moment.time));
    file.line(`${stamp} ${text}`);
  };
  const transfer = ({ id }: Copy, from: Host, to: Host): string => `${from.name} ${to.name} ${id}`;
  return {
    link: (_time, a, b, up, _, maker) => write(`CONN ${names[maker]} ${names[a + b - maker]} ${up ? 'up' : 'down'}`),
    created: ({ from, id }) => write(`C ${from.name} ${id}`),
    started: (message, from, to) => write(`S ${transfer(message, from, to)}`),
    aborted: (message, from, to) => write(`A ${transfer(message, from, to)}`),
    transferred(message, from, to, delivered) {
      write(`DE ${transfer(message, from, to)} ${delivered ? 'D' : message.to === to ? 'A' : 'R'}`);
    },
    deleted: ({ id }, host, dropped) => write(`${dropped ? 'DR' : 'R'} ${host.name} ${id}`),
  };
};
