/** Social communities, and the sharing of caches among them. */
import type { ContactRates } from '../../toolkit/contacts/contact-rates.js';

/**
 * The connected components of the graph that links the `share` of pairs with the most time in contact; pairs that tie
 * with the last of them are linked too. A community is labelled by its lowest member.
 */
export function communitiesOf({ nodes, index, peer, seconds }: ContactRates, share: number): Int32Array {
  // Each pair is listed from both of its ends. The margin keeps 0.1 × 30 from rounding up to 4.
  const linked = Math.ceil((share * seconds.length) / 2 - 1e-9);
  const least = seconds.toSorted()[seconds.length - 2 * linked];

  const community = new Int32Array(nodes.length).fill(-1);
  for (let first = 0; first < nodes.length; first++) {
    if (community[first] >= 0) continue;
    community[first] = first;
    const members = [first];
    for (const member of members) {
      for (let link = index[member]; link < index[member + 1]; link++) {
        if (!(seconds[link] >= least) || community[peer[link]] >= 0) continue;
        community[peer[link]] = first;
        members.push(peer[link]);
      }
    }
  }
  return community;
}

/** Shares `seats` in proportion to `sizes`, by largest remainder. Ties go to the earlier. */
export function apportion(seats: number, sizes: readonly number[]): number[] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (seats >= total) return [...sizes];
  const shares = sizes.map((size) => Math.floor((seats * size) / total));
  const left = seats - shares.reduce((sum, share) => sum + share, 0);
  const remainder = (group: number): number => (seats * sizes[group]) % total;
  for (const group of [...sizes.keys()].sort((p, q) => remainder(q) - remainder(p)).slice(0, left)) shares[group]++;
  return shares;
}
