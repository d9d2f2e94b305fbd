/** Flooding in waves: a host is immune to a message for a while after it has had it, and keeps it until passed on. */
import { defineRouter } from '../../../plugin/router.js';

export const wave = defineRouter({
  name: 'WaveRouter',
  summary: 'Floods, but refuses a message for a while after having had it',
  steady: true,
  namespace: 'Group',
  parameters: {
    immunityTime: { default: 300, min: 0, help: 'WaveRouter: seconds for which a received message is refused.' },
    custodyFraction: { default: 0.5, min: 0, help: 'WaveRouter: the share of that time for which it is not dropped.' },
  },
  create({ hostCount, now, paramsOf }) {
    /** For each host, when each message's immunity and custody end. */
    const [immunities, custodies] = [0, 1].map(() =>
      Array.from({ length: hostCount }, () => new Map<number, number>()),
    );
    return {
      send: (host) => host.deliver() || host.offer(host.messages),
      admit(host, message) {
        const until = immunities[host.address].get(message.serial) ?? -Infinity;
        if (until <= now()) return host.admit(message);
        host.retryAt(until);
        return 'policy';
      },
      victim(host, candidates) {
        const ends = candidates.map(({ serial }) => custodies[host.address].get(serial) ?? -Infinity);
        const [victim] = candidates.filter((_, i) => now() > ends[i]).sort((a, b) => a.receivedAt - b.receivedAt);
        if (!victim) host.retryAt(ends.reduce((a, b) => Math.min(a, b)));
        return victim;
      },
      onReceived(host, { serial }) {
        const { immunityTime, custodyFraction } = paramsOf(host);
        immunities[host.address].set(serial, now() + immunityTime);
        custodies[host.address].set(serial, now() + immunityTime * custodyFraction);
      },
      onSent: (host, { serial }) => custodies[host.address].delete(serial),
    };
  },
});
