import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parkingClusters, reverseSegments } from '../../../src/timeline/roads/parking-clusters.js';
import { RoadDistances } from '../../../src/schemes/pccmpv/roads/road-distances.js';
import { SegmentMatcher } from '../../../src/timeline/roads/segment-matcher.js';
import { lastTrafficUpdate, measureTraffic } from '../../../src/schemes/pccmpv/roads/traffic.js';
import { Trajectories } from '../../../src/schemes/pccmpv/roads/trajectories.js';
import { buildRoads } from '../../../src/timeline/roads-builder.js';
import { avenue, gridRoads, roadsOf } from '../../support/roads.js';

const matcherOf = (roads) => new SegmentMatcher(roads);
const at = (x, y, vx = 0, vy = 0, segment = -1) => ({ x, y, vx, vy, segment });

describe('the road map', () => {
  it('pairs the two directions of a street, even where two streets join the same junctions', () => {
    expect([...reverseSegments(avenue(1, 2))]).toEqual([-1, -1]);
    // Out by the north and by the south, then back by the south and by the north.
    const ways = [
      [0, 1, 9],
      [0, 1, -9],
      [1, 0, -9],
      [1, 0, 9],
    ];
    const segments = ways.map(([from, to, y]) => ({
      from,
      to,
      shape: [
        [10 * from, 0],
        [5, y],
        [10 * to, 0],
      ],
    }));
    expect([
      ...reverseSegments(
        buildRoads(
          [
            [0, 0],
            [10, 0],
          ],
          segments,
        ),
      ),
    ]).toEqual([3, 2, 1, 0]);
  });

  it('counts hops between segments whichever way they run', () => {
    const distances = new RoadDistances(avenue(1, 2, 3, 4, 5));
    expect([...distances.from(3)]).toEqual([3, 2, 1, 0, 1]);
    expect([...distances.fromNearest([0, 4])]).toEqual([0, 1, 2, 1, 0]);
  });

  it('puts an unconnected segment one beyond the farthest', () => {
    const roads = roadsOf(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [5, 5],
        [6, 5],
      ],
      [
        [0, 1],
        [1, 2],
        [3, 4],
      ],
      { oneWay: true },
    );
    expect([...new RoadDistances(roads).from(0)]).toEqual([0, 1, 2]);
  });
});

describe('map matching', () => {
  it('takes the segment that the track names, or else the side that the heading says', () => {
    const matcher = matcherOf(
      roadsOf(
        [
          [0, 0],
          [100, 0],
          [100, 100],
        ],
        [
          [0, 1],
          [1, 2],
        ],
      ),
    );
    expect(matcher.segmentAt(at(50, 0, 0, 0, 3))).toBe(3);
    expect([at(50, 2, 9, 0), at(50, 2, -9, 0), at(99, 0, 0, 9)].map((motion) => matcher.segmentAt(motion))).toEqual([
      0, 1, 2,
    ]);
  });

  it('finds the nearest road from anywhere', () => {
    const roads = gridRoads(5, 130);
    const matcher = matcherOf(roads);
    const gap = (value, p, q) => Math.max(0, Math.min(p, q) - value, value - Math.max(p, q));
    const { shapeX, shapeY } = roads;
    const coordinate = fc.integer({ min: -900, max: 1400 });
    const property = fc.property(coordinate, coordinate, (x, y) => {
      const away = Array.from(roads.from, (_, s) =>
        Math.hypot(gap(x, shapeX[2 * s], shapeX[2 * s + 1]), gap(y, shapeY[2 * s], shapeY[2 * s + 1])),
      );
      expect(away[matcher.segmentAt(at(x, y))]).toBeCloseTo(Math.min(...away), 9);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

describe('traffic statistics', () => {
  it('gives density, and the travel time of Eq. 6', () => {
    const roads = avenue(100, 300, 400);
    const motions = [at(50, 0, 4, 0), at(60, 0, 6, 0), at(200, 0, 20, 0), at(350, 0)];
    const view = {
      roads,
      nodes: { count: 4, isFixed: (node) => node === 3 },
      locate: (node, into, time) => time <= 64 && Object.assign(into, motions[node]),
    };
    const { density, travelTime } = measureTraffic(view, matcherOf(roads), 0, 64);
    expect([...density]).toEqual([2 / 100, 1 / 200, 0]);
    // Nobody drove the last segment, which gets the mean of all speeds, 10 m/s.
    expect([...travelTime]).toEqual([20, 10, 10]);
  });

  it('is updated as the age of the trace doubles, and then once a period', () => {
    const updates = [0, 0.5, 3, 70, 99, 100, 350].map(
      (age) => lastTrafficUpdate({ start: 10, now: 10 + age }, 100) - 10,
    );
    expect(updates).toEqual([0, 0, 2, 64, 64, 100, 300]);
  });
});

describe('parking clusters', () => {
  const parked = [
    [90, 0],
    [20, 1],
    [170, 1],
  ].map(([x, segment], node) => ({ node, x, y: 0, segment }));
  const twoWay = roadsOf(
    [
      [0, 0],
      [200, 0],
    ],
    [[0, 1]],
  );

  it('gives a two-way street that is longer than the range a head at each end', () => {
    expect(parkingClusters(parked, twoWay, 150)).toEqual([{ segments: [0, 1], members: [0, 1, 2], heads: [1, 2] }]);
  });

  it('gives any other street one head, at its entry', () => {
    expect(parkingClusters(parked, twoWay, 200)[0].heads).toEqual([1]);
    const oneWay = roadsOf(
      [
        [0, 0],
        [200, 0],
      ],
      [[1, 0]],
      { oneWay: true },
    );
    const along = parked.map((vehicle) => ({ ...vehicle, segment: 0 }));
    expect(parkingClusters(along, oneWay, 150)[0].heads).toEqual([2]);
  });
});

describe('trajectories', () => {
  /** A vehicle that drives the avenue at 10 m/s, stands at 250 m from 25 s until 200 s, and leaves at 225 s. */
  function trajectories(horizon) {
    const place = (time) => Math.min(10 * time, 250) + 10 * Math.max(0, time - 200);
    const locate = (_, into, time) => time < 225 && Object.assign(into, at(place(time) + 1, 0));
    return new Trajectories(1, { locate }, matcherOf(avenue(100, 200, 300, 400, 500)), { step: 5, horizon, stop: 60 });
  }

  it('runs from the current segment to the next long stop, or to the end of the track', () => {
    const routes = trajectories(900);
    const seen = [0, 12, 100, 205, 300].map((now) => [...routes.remaining(0, now)]);
    expect(seen).toEqual([[0, 1, 2], [1, 2], [2], [3, 4], []]);
  });

  it('looks no further than the horizon', () => {
    expect(trajectories(15).remaining(0, 0)).toEqual([0, 1]);
  });
});
