/** Reports that count links as they come up. The ONE applies no warm-up to them. */
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';
import type { ReportFile, ReportMaker } from './report.js';

const HOUR = 3600;
const PER_MILLE = 1000;

/** How many times each whole number has been seen, from 0 to the largest. */
class Tally {
  readonly counts: number[];

  constructor(values: Iterable<number> = [], leastLength = 0) {
    this.counts = new Array<number>(leastLength).fill(0);
    for (const value of values) this.add(value);
  }

  add(value: number): void {
    while (this.counts.length <= value) this.counts.push(0);
    this.counts[value]++;
  }

  write(file: ReportFile, separator: string): void {
    this.counts.forEach((count, value) => file.line(`${value}${separator}${count}`));
  }
}

/** The last hour in which a link comes up is left out. */
export const contactsPerHour: ReportMaker = (file) => {
  const hours = new Tally();
  return {
    link(time, _a, _b, up) {
      if (up) hours.add(Math.floor(Math.round(time) / HOUR));
    },
    finish() {
      hours.counts.pop();
      hours.write(file, '\t');
    },
  };
};

/** Counts each host's encounters, and the distinct hosts that it meets, for `write`. */
function encounters(write: (file: ReportFile, total: Uint32Array, unique: Uint32Array) => void): ReportMaker {
  return (file, { nodes }) => {
    const [total, unique] = [new Uint32Array(nodes.ids.length), new Uint32Array(nodes.ids.length)];
    const met = new PairIndex();
    return {
      link(_, a, b, up, settled) {
        if (!up || !settled) return;
        total[a]++;
        total[b]++;
        if (met.get(a, b) >= 0) return;
        met.set(a, b, 1);
        unique[a]++;
        unique[b]++;
      },
      finish: () => write(file, total, unique),
    };
  };
}

export const totalEncounters = encounters((file, total) => new Tally(total).write(file, ' '));

export const uniqueEncounters = encounters((file, _, unique) => {
  const shares = unique.map((count) => Math.floor((count * PER_MILLE) / unique.length));
  new Tally(shares, PER_MILLE).write(file, ' ');
});

export const encountersVersusUnique = encounters((file, total, unique) =>
  total.forEach((count, host) => file.line(`${host}\t${count}\t${unique[host]}`)),
);

/** For each gap between two contacts of a pair, and each of its hosts: how many contacts that host made meanwhile. */
export const contactsDuringGaps: ReportMaker = (file, { nodes }) => {
  const made = new Uint32Array(nodes.ids.length);
  const pairs = new PairIndex();
  /** For each pair that is apart, one more than the contacts that each of the two had made when they parted. */
  let atParting = new Uint32Array(1024);
  const tally = new Tally();
  return {
    link(_, a, b, up, settled) {
      if (!settled) return;
      const at = 2 * pairs.intern(a, b);
      atParting = withRoom(atParting, at + 1);
      if (up) {
        made[a]++;
        made[b]++;
        if (atParting[at] === 0) return;
        tally.add(made[a] - atParting[at]);
        tally.add(made[b] - atParting[at + 1]);
        atParting[at] = 0;
      } else if (atParting[at] === 0) {
        atParting[at] = made[a] + 1;
        atParting[at + 1] = made[b] + 1;
      }
    },
    finish: () => tally.write(file, '\t'),
  };
};
