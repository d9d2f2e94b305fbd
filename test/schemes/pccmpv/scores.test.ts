import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ClusterLists } from '../../../src/schemes/pccmpv/cluster-lists.js';
import { RoadDistances } from '../../../src/schemes/pccmpv/roads/road-distances.js';
import { minMax, SegmentScores, siteOn, trafficScores } from '../../../src/schemes/pccmpv/segment-scores.js';
import { TrajectoryScore, validLength } from '../../../src/schemes/pccmpv/trajectory-score.js';
import { avenue } from '../../support/roads.js';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 12));

describe('the scores of a road segment (Algorithm 1)', () => {
  // Five segments in a row, with the origin on the first. θ^norm averages 0.5, so S is {1, 3, 4} for an empty M.
  const segments = [0, 1, 2, 3, 4];
  const distances = new RoadDistances(avenue(1, 2, 3, 4, 5));
  const traffic = trafficScores(Float64Array.of(2, 12, 3, 10, 8), distances);
  const scoresFor = (holders) =>
    new SegmentScores(
      traffic,
      holders.map((s) => siteOn([s], distances)),
      siteOn([0], distances),
      [0.3, 0.4, 0.3],
    );

  it('normalises density (Eq. 1), and scores equal values 1', () => {
    expect([...traffic.density]).toEqual([0, 1, 0.1, 0.8, 0.6]);
    expect(minMax(7, 7, 7)).toBe(1);
    expect(minMax(0, 0, 0)).toBe(1);
  });

  it('measures closeness to the busy segments that lack the item (Eq. 2)', () => {
    expect(segments.map((s) => scoresFor([]).closeness(s))).toEqual([1 / 8, 1 / 5, 1 / 4, 1 / 3, 1 / 4]);
    expect(segments.map((s) => scoresFor([3]).closeness(s))).toEqual([1 / 5, 1 / 3, 1 / 3, 1 / 3, 1 / 3]);
  });

  it('measures remoteness from the nearest holder or origin', () => {
    expect(segments.map((s) => scoresFor([]).remoteness(s))).toEqual([0, 1, 2, 3, 4]);
    expect(segments.map((s) => scoresFor([4]).remoteness(s))).toEqual([0, 1, 2, 1, 0]);
  });

  it('weighs the three normalised scores (Eq. 3 to 5)', () => {
    // ψ^norm = 0, 0.36, 0.6, 1, 0.6 and χ^norm = 0, 0.25, 0.5, 0.75, 1.
    expect(segments.map((s) => scoresFor([]).probability(s))).toEqual(closeTo([0, 0.519, 0.42, 0.865, 0.72]));
    // With the item on segment 3, ψ^norm = 0, 1, 1, 1, 1 and χ^norm = 0, 1, 1, 0, 1.
    expect(segments.map((s) => scoresFor([3]).probability(s))).toEqual(closeTo([0, 1, 0.73, 0.64, 0.88]));
  });
});

describe('the score of a trajectory (Algorithm 2)', () => {
  const travelTime = Float64Array.of(10, 30, 20, 40);
  const fromDestination = Uint16Array.of(1, 2, 5, 9);
  const probability = (trajectory, ttl, holders = []) => {
    const scores = {
      probability: (segment) => [0.2, 0.4, 1, 0][segment],
      distanceToHolders: (s) => Number(!holders.includes(s)),
    };
    return new TrajectoryScore([0.4, 0.3, 0.3]).probability(trajectory, ttl, scores, travelTime, fromDestination);
  };

  it("keeps 20 minutes of a 30-minute trip for an item that lives 20, as in the paper's example", () => {
    expect(validLength([0, 1, 2], Float64Array.of(600, 600, 600), 1200)).toBe(2);
    expect(validLength([0, 1, 2], Float64Array.of(600, 600, 600), Infinity)).toBe(3);
  });

  it('averages the weighted scores of the valid segments (Eq. 7 to 11)', () => {
    // δ = 0, 0.25, 1; τ = 0, 1, 0.5; φ = 0, 0.25, 1. So Eq. 10 gives 0, 0.475 and 0.85.
    expect(probability([0, 1, 2, 3], 99)).toBeCloseTo((0.475 + 0.85) / 3, 12);
  });

  it('gives nothing for a segment whose cluster has the item', () => {
    expect(probability([0, 1, 2, 3], 99, [2])).toBeCloseTo(0.475 / 3, 12);
    expect(probability([1], 99, [1])).toBe(0);
  });

  it('scores a single segment 1, and no valid segment 0', () => {
    expect(probability([1], 99)).toBeCloseTo(1, 12);
    expect(probability([1], 29)).toBe(0);
  });
});

describe('the LN and LC lists', () => {
  const known = (lists, node, item) => {
    const into = new Int32Array(8);
    return [...into.subarray(0, lists.knownHolders(node, item, into))];
  };

  /** Figure 1: heads 1, 3 and 4 lead the clusters of the same numbers, and 5 and 6 are the vehicles v1 and v2. */
  function figure1() {
    const lists = new ClusterLists(7, 5);
    for (const head of [3, 4]) {
      lists.add(head, 4);
      lists.learn(head, head, lists.edition(head));
      lists.exchange(5, head);
    }
    return lists;
  }

  it('carries news from cluster to cluster in passing vehicles, as in Figure 1', () => {
    const lists = figure1();
    expect(known(lists, 1, 4)).toEqual([]);
    lists.exchange(1, 5);
    lists.exchange(1, 6);
    expect([known(lists, 1, 4), known(lists, 6, 4), known(lists, 3, 4)]).toEqual([[3, 4], [3, 4], [3]]);
  });

  it('goes on listing an evicted item until later news comes', () => {
    const lists = figure1();
    lists.remove(3, 4);
    lists.learn(3, 3, lists.edition(3));
    expect([lists.holds(3, 4), known(lists, 5, 4)]).toEqual([false, [3, 4]]);
    lists.exchange(5, 3);
    expect([known(lists, 5, 4), known(lists, 3, 4)]).toEqual([[4], [4]]);
  });

  it('gives what merging plain sets gives, in any order of meetings', () => {
    const index = fc.nat(4);
    const property = fc.property(fc.array(fc.tuple(fc.boolean(), index, index), { minLength: 30 }), (events) => {
      const lists = new ClusterLists(5, 5);
      const sets = Array.from({ length: 5 }, () => new Set());
      for (const [isMeeting, a, b] of events) {
        if (isMeeting) {
          lists.exchange(a, b);
          sets[a] = new Set([...sets[a], ...sets[b]]);
          sets[b] = new Set(sets[a]);
        } else if (!lists.holds(a, b)) {
          lists.add(a, b);
          lists.learn(a, a, lists.edition(a));
          sets[a].add(`${a} has ${b}`);
        }
      }
      const listed = (node) =>
        [0, 1, 2, 3, 4].flatMap((item) => known(lists, node, item).map((c) => `${c} has ${item}`));
      expect(sets.map((_, node) => new Set(listed(node)))).toEqual(sets);
    });
    fc.assert(property, { seed: 4 });
  });

  it('drops entries when they expire, and does not mistake a new version for a known one', () => {
    const lists = figure1();
    lists.expireAll();
    expect(lists.holds(3, 4)).toBe(false);
    lists.add(3, 4);
    expect(known(lists, 5, 4)).toEqual([]);
  });
});
