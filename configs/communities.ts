/** A report of each host's ranks and community at the end of a run of `bubble-rap.ts`. */
import { defineReport } from 'waycache';
import type { Standing } from './bubble-rap.js';

export default defineReport({
  name: 'Communities',
  create: ({ write, format, hosts, exposed }) => ({
    onRunEnd() {
      write('# host  globalRank  localRank  size  members');
      for (const host of hosts) {
        const standing = exposed<Standing>(host);
        if (!standing) continue;
        const members = standing.community.toSorted((a, b) => a.address - b.address).map(({ name }) => name);
        const ranks = [standing.globalRank, standing.localRank].map(format);
        write([host.name, ...ranks, members.length, ...members].join(' '));
      }
    },
  }),
});
