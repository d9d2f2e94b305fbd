import { ContactsBuilder, permanentNodes } from '../../src/timeline/builders.js';
import { sharedCopy } from '../../src/timeline/column.js';

/**
 * A timeline written by hand. Nodes are named "0", "1"…; a contact is [a, b, start = 0, end = Infinity]; `tracks` gives
 * each node's points as [time, x, y], and `stays` its intervals as [from, until].
 * Anything else (`roads`, `social`, `start`, `end`) goes in as it is.
 */
export function timelineOf({ nodes, contacts = [], rate = 1000, tracks, groups, group, stays, ...rest }) {
  const builder = new ContactsBuilder();
  for (const [a, b, start = 0, end = Infinity] of contacts.toSorted((p, q) => (p[2] ?? 0) - (q[2] ?? 0))) {
    builder.close(builder.open(start, a, b), end);
  }
  const ids = Array.from({ length: nodes }, (_, node) => String(node));
  return {
    format: 'contacts-csv',
    start: 0,
    end: 1000,
    nodes: { ...permanentNodes(ids, rest.start ?? 0, groups, group), ...(stays && presenceOf(stays)) },
    contacts: builder.finish([{ name: '', rate }]),
    ...(tracks && { tracks: sampleTracks(tracks) }),
    warnings: [],
    ...rest,
  };
}

function presenceOf(stays) {
  const index = [0];
  for (const own of stays) index.push(index.at(-1) + own.length);
  const [presentFrom, presentUntil] = [0, 1].map((end) => Float64Array.from(stays.flat(), (stay) => stay[end]));
  return { presenceIndex: Uint32Array.from(index), presentFrom, presentUntil };
}

function sampleTracks(tracks) {
  const index = [0];
  for (const points of tracks) index.push(index.at(-1) + points.length);
  const [time, x, y] = [0, 1, 2].map((field) =>
    sharedCopy(
      Float64Array,
      tracks.flat().map((point) => point[field]),
    ),
  );
  return { kind: 'samples', index: sharedCopy(Uint32Array, index), time, x, y };
}
