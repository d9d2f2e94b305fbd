/** Reports with a line for each message, or for each thing that happens to one. */
import type { Host } from '../../plugin/router.js';
import { JavaHashMap } from '../java/hash-map.js';
import { doubleText } from '../java/text.js';
import { distance } from '../movement/positions.js';
import type { Copy } from '../routing/message.js';
import { WarmupMessages } from '../routing/statistics.js';
import type { ReportMaker } from './report.js';

export function pathText(message: Copy): string {
  return message
    .path()
    .map(({ name }) => name)
    .join('->');
}

/** The ends of a message, its minutes left, and whether it is a response. */
function particulars(message: Copy, time: number): string {
  const minutes = message.lifetime === Infinity ? 'n/a' : message.minutesLeft(time);
  return `${message.from.name} ${message.to.name} ${minutes} ${message.request ? 'Y' : 'N'} `;
}

export const createdMessages: ReportMaker = (file, { moment }) => {
  file.line('# time  ID  size  fromHost  toHost  TTL  isResponse');
  return {
    created(message) {
      const { time } = moment;
      if (time >= file.warmup)
        file.line(`${file.fixed(time)} ${message.id} ${message.size} ${particulars(message, time)}`);
    },
  };
};

export const deliveredMessages: ReportMaker = (file, { moment }) => {
  const early = new WarmupMessages(file.warmup, moment);
  file.line('# time  ID  size  hopcount  deliveryTime  fromHost  toHost  remainingTtl  isResponse  path');
  return {
    created: (message) => early.note(message),
    transferred(message, _from, _to, delivered) {
      if (!delivered || early.has(message)) return;
      const [{ time }, { id, size, hopCount, createdAt }] = [moment, message];
      const journey = `${hopCount} ${file.fixed(time - createdAt)} ${particulars(message, time)}${pathText(message)}`;
      file.line(`${file.fixed(time)} ${id} ${size} ${journey}`);
    },
  };
};

/** Each arrival at a destination. The ONE applies no warm-up to it. */
export const messageArrivals: ReportMaker = (file, { moment }) => {
  file.line('# messages: ID, start time, end time');
  return {
    transferred({ id, createdAt, to }, _, receiver, delivered) {
      if (to !== receiver) return;
      file.line(`${id} ${file.fixed(createdAt)} ${file.fixed(moment.time)}${delivered ? '' : ' duplicate'}`);
    },
  };
};

/** The running share of messages delivered. */
export const messageDelivery: ReportMaker = (file, { moment }) => {
  const early = new WarmupMessages(file.warmup, moment);
  let [made, arrived] = [0, 0];
  const write = (): void => file.line(`${file.fixed(moment.time)} ${made} ${arrived} ${file.fixed(arrived / made)}`);
  file.line('# time  created  delivered  delivered/created');
  return {
    created(message) {
      if (early.note(message)) return;
      made++;
      write();
    },
    transferred(message, _from, _to, delivered) {
      if (!delivered || early.has(message)) return;
      arrived++;
      write();
    },
  };
};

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
