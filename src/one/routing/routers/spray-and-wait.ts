/** Spyropoulos, Psounis and Raghavendra, "Spray and Wait", 2005. */
import { defineRouter, type Message } from '../../../plugin/router.js';

/** How many copies this one stands for. A message that another router made counts as one. */
const copiesOf = (message: Message): number => message.get<number>('copies') ?? 1;

export const sprayAndWait = defineRouter({
  name: 'SprayAndWaitRouter',
  namespace: 'SprayAndWaitRouter',
  summary: 'Spreads a fixed number of copies, each of which then waits to meet the destination',
  steady: true,
  parameters: {
    nrofCopies: { default: 6, min: 0, whole: true, help: 'Copies of each message.' },
    binaryMode: { default: true, help: 'Hand over half of the copies, and not just one.' },
  },
  create: ({ params: { nrofCopies, binaryMode } }) => ({
    send: (host) => host.deliver() || host.offer(host.messages.filter((message) => copiesOf(message) > 1)),
    onCreated: (_, message) => message.set('copies', nrofCopies),
    onSent: (_, sent) => sent.set('copies', binaryMode ? Math.ceil(copiesOf(sent) / 2) : copiesOf(sent) - 1),
    onReceived: (_, message) => message.set('copies', binaryMode ? Math.floor(copiesOf(message) / 2) : 1),
  }),
});
