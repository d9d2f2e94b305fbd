import { defineRouter, type Host, type Message } from '../../../plugin/router.js';

function flood(host: Host, message: Message): void {
  for (const link of host.links) host.handOver(message, link);
}

/** A bound on what flooding can do: transfers take no time, and a delivery removes all copies at once. */
export const epidemicOracle = defineRouter({
  name: 'EpidemicOracleRouter',
  summary: 'Floods in no time, and removes delivered messages everywhere: a bound to compare with',
  steady: true,
  boundless: true,
  omits: ['turns'],
  create: ({ hosts }) => ({
    onLinkUp(host, link) {
      const peer = link.peerOf(host);
      for (const message of peer.messages.filter((held) => !host.holds(held))) peer.handOver(message, link);
    },
    onCreated: flood,
    onReceived(host, message, from) {
      if (message.to !== host) return flood(host, message);
      for (const other of hosts) if (other !== host && other !== from) other.remove(message);
    },
  }),
});
