/** The routers that keep no state, and differ only in how freely they copy. */
import { defineRouter } from '../../../plugin/router.js';

/** Vahdat and Becker, "Epidemic routing for partially-connected ad hoc networks", 2000. */
export const epidemic = defineRouter({
  name: 'EpidemicRouter',
  summary: 'Copies every message to every neighbour',
  steady: true,
  create: () => ({ send: (host) => host.deliver() || host.offer(host.messages) }),
});

export const directDelivery = defineRouter({
  name: 'DirectDeliveryRouter',
  summary: 'Gives a message only to its destination',
  steady: true,
  create: () => ({ send: (host) => host.deliver() }),
});

/** Jain, Fall and Patra, "Routing in a delay tolerant network", 2004. */
export const firstContact = defineRouter({
  name: 'FirstContactRouter',
  summary: 'Hands the only copy to the first neighbour that has not had it',
  steady: true,
  create: () => ({
    send: (host) => host.deliver() || host.offer(host.messages),
    admit(host, message) {
      // As in the ONE, room is made even for a message that is then refused.
      const verdict = host.admit(message);
      return verdict === 'accepted' && message.hasVisited(host) ? 'known' : verdict;
    },
    onSent: (host, message) => host.remove(message),
  }),
});

export const passive = defineRouter({
  name: 'PassiveRouter',
  summary: 'Takes everything and sends nothing, for transfers that an event file dictates',
  steady: true,
  omits: ['upkeep'],
  create: () => ({}),
});
