/** The ONE's keys for routing. Those of each router are its parameters. */
import { key, type Key } from '../key.js';
import { boolean, list, number, parseNumber, text, type Span, type ValueType } from '../values.js';

const count = number({ min: 0, whole: true });

export interface Condition {
  readonly operator: string;
  readonly value: number;
}

const condition: ValueType<Condition> = {
  expects: 'a condition such as <3, >10k or =0',
  parse(written) {
    const value = parseNumber(written.slice(1));
    return /^[<>=]/.test(written) && value !== undefined ? { operator: written[0], value } : undefined;
  },
};

const addresses = list<Span>({
  expects: 'an address, a range such as 3-9, or -1 for the host itself',
  parse(written) {
    const [, low, high = low] = /^(-1$|\d+)(?:\s*-\s*(\d+))?$/.exec(written) ?? [];
    return Number(low) <= Number(high) ? { low: Number(low), high: Number(high) } : undefined;
  },
});

const queueMode: ValueType<'random' | 'fifo'> = {
  expects: 'RANDOM (or 1) or FIFO (or 2)',
  parse: (written) => (/^(random|1)$/i.test(written) ? 'random' : /^(fifo|2)$/i.test(written) ? 'fifo' : undefined),
};

export const routingKeys = {
  router: {
    ...key('Group#.router', text, "One of the ONE's routers, or the file of a plug-in."),
    stage: 'batch' as const,
  },
  queue: key('Group#.sendQueue', queueMode, 'The order in which messages are offered.', 'RANDOM'),
  deleteDelivered: key('Group#.deleteDelivered', boolean, 'Delete a message that its destination has.', 'false'),
  policy: key('Group#.mtaPolicy', text, 'The name of a transfer policy.'),
  applications: key('Group#.nrofApplications', count, 'How many applications each host runs.', '0'),
  application: key('Group#.application#', text, 'The name of an application.'),
};

function sideKeys(side: 'Send' | 'Receive'): {
  readonly to: Key<Span[]>;
  readonly from: Key<Span[]>;
  readonly hops: Key<Condition>;
  readonly value: Key<string>;
  readonly condition: Key<Condition>;
} {
  const only = `A policy: ${side.toLowerCase()} only messages`;
  return {
    to: key(`IFACE.to${side}Policy`, addresses, `${only} for these hosts.`),
    from: key(`IFACE.from${side}Policy`, addresses, `${only} from these hosts.`),
    hops: key(`IFACE.hopCount${side}Policy`, condition, `${only} with such a hop count, except on the last hop.`),
    value: key(`IFACE.MCB${side[0]}value#`, text, 'A policy: a value of the host, such as Energy.value.'),
    condition: key(`IFACE.MCB${side[0]}condition#`, condition, `${side} nothing while that value meets this.`),
  };
}

export const policyKeys = {
  counts: key('IFACE.nrofMCBACs', list(count, 2), 'A policy: how many conditions bar receiving, and sending.'),
  send: sideKeys('Send'),
  receive: sideKeys('Receive'),
};

export const pingKeys = {
  passive: key('IFACE.passive', boolean, 'A ping application: only answer.', 'false'),
  interval: key('IFACE.interval', number({ min: 0 }), 'Seconds between its pings.', '500'),
  offset: key('IFACE.offset', number(), 'Delays its first ping.', '0'),
  destinations: key('IFACE.destinationRange', list(count, 2), 'The addresses that it pings.', '0, 1'),
  seed: key('IFACE.seed', number({ min: -(2 ** 31), max: 2 ** 31 - 1, whole: true }), 'Seeds its choice of them.', '0'),
  pingSize: key('IFACE.pingSize', count, 'Bytes in a ping.', '1'),
  pongSize: key('IFACE.pongSize', count, 'Bytes in a pong.', '1'),
};

export const routingKeyTables = [
  routingKeys,
  { counts: policyKeys.counts },
  policyKeys.send,
  policyKeys.receive,
  pingKeys,
];
