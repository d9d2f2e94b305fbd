/** The stock reports on what is made and delivered. They use only what a plug-in report can. */
import { defineReport } from '../../plugin/report.js';
import type { Message } from '../../plugin/router.js';

export function pathText(message: Message): string {
  return message
    .path()
    .map(({ name }) => name)
    .join('->');
}

/** The ends of a message, its minutes left, and whether it is a response. */
function particulars(message: Message): string {
  const { from, to, isResponse } = message;
  const minutes = from.minutesLeft(message);
  return `${from.name} ${to.name} ${minutes === Infinity ? 'n/a' : minutes} ${isResponse ? 'Y' : 'N'} `;
}

export const createdMessages = defineReport({
  name: 'CreatedMessagesReport',
  create({ write, format, now, warmup }) {
    write('# time  ID  size  fromHost  toHost  TTL  isResponse');
    return {
      onCreated(message) {
        if (now() >= warmup) write(`${format(now())} ${message.id} ${message.size} ${particulars(message)}`);
      },
    };
  },
});

export const deliveredMessages = defineReport({
  name: 'DeliveredMessagesReport',
  create({ write, format, now, madeInWarmup }) {
    write('# time  ID  size  hopcount  deliveryTime  fromHost  toHost  remainingTtl  isResponse  path');
    return {
      onDelivered(message) {
        if (madeInWarmup(message)) return;
        const { id, size, hopCount, createdAt } = message;
        const journey = `${hopCount} ${format(now() - createdAt)} ${particulars(message)}${pathText(message)}`;
        write(`${format(now())} ${id} ${size} ${journey}`);
      },
    };
  },
});

/** Each arrival at a destination. The ONE applies no warm-up to it. */
export const messageArrivals = defineReport({
  name: 'MessageReport',
  create({ write, format, now }) {
    write('# messages: ID, start time, end time');
    return {
      onTransferred({ id, createdAt, to }, _, receiver, delivered) {
        if (to === receiver) write(`${id} ${format(createdAt)} ${format(now())}${delivered ? '' : ' duplicate'}`);
      },
    };
  },
});

/** The running share of messages delivered. */
export const messageDelivery = defineReport({
  name: 'MessageDeliveryReport',
  create({ write, format, now, warmup, madeInWarmup }) {
    let [made, arrived] = [0, 0];
    const writeShare = (): void => write(`${format(now())} ${made} ${arrived} ${format(arrived / made)}`);
    write('# time  created  delivered  delivered/created');
    return {
      onCreated() {
        if (now() < warmup) return;
        made++;
        writeShare();
      },
      onDelivered(message) {
        if (madeInWarmup(message)) return;
        arrived++;
        writeShare();
      },
    };
  },
});

/** The delays in ascending order, each with the share of all messages that arrived within it. */
export const messageDelays = defineReport({
  name: 'MessageDelayReport',
  create({ write, format, now, warmup, madeInWarmup }) {
    const delays: number[] = [];
    let created = 0;
    write('# messageDelay  cumulativeProbability');
    return {
      onCreated() {
        if (now() >= warmup) created++;
      },
      onDelivered(message) {
        if (!madeInWarmup(message)) delays.push(now() - message.createdAt);
      },
      onRunEnd() {
        if (delays.length === 0) write(`# no messages delivered in sim time ${format(now())}`);
        let share = 0;
        for (const delay of Float64Array.from(delays).sort()) {
          share += 1 / created;
          write(`${format(delay)} ${format(share)}`);
        }
      },
    };
  },
});
