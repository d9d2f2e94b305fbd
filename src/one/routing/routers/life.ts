/** After Conway's Game of Life: a message lives at a host only while neither too few nor too many neighbours hold it. */
import { defineRouter, type Host, type Message } from '../../../plugin/router.js';

export const life = defineRouter({
  name: 'LifeRouter',
  summary: 'Keeps a message only while the number of neighbours that hold it is within a range',
  steady: true,
  namespace: 'Group',
  parameters: {
    nmcount: { default: [0, 2], length: 2, whole: true, help: 'LifeRouter: least and most neighbours with a message.' },
  },
  create({ paramsOf }) {
    function canLive(host: Host, message: Message): boolean {
      const [least, most] = paramsOf(host).nmcount;
      let holders = 0;
      for (const link of host.links) if (link.peerOf(host).holds(message)) holders++;
      return holders >= least && holders <= most;
    }
    return {
      admit: (host, message) => (canLive(host, message) ? host.admit(message) : 'policy'),
      send(host) {
        if (host.deliver()) return;
        host.offer(host.messages);
        for (const message of host.messages) if (!canLive(host, message)) host.drop(message);
      },
    };
  },
});
