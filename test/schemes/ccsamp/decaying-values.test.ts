import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InterestRecords } from '../../../src/schemes/toolkit/interest-records.js';
import { KineticMinimum } from '../../../src/schemes/ccsamp/social/kinetic-minimum.js';

describe('KineticMinimum', () => {
  it('agrees with a scan of all the values, as they change and time passes', () => {
    const height = fc.oneof({ arbitrary: fc.nat(200), weight: 20 }, { arbitrary: fc.constant(-Infinity), weight: 1 });
    const step = fc.record({ id: fc.nat(20), height, fall: fc.nat(4), wait: fc.nat(4), leaves: fc.boolean() });
    const property = fc.property(fc.array(step, { size: 'max', maxLength: 120 }), (steps) => {
      const order = new KineticMinimum((id) => id);
      const lines = new Map();
      let time = 0;
      for (const { id, height, fall, wait, leaves } of steps) {
        const place = lines.get(id)?.place ?? order.enter();
        order.set(place, id, height, fall);
        lines.set(id, { id, place, height, fall });
        if (leaves) {
          order.leave(place);
          lines.delete(id);
        }
        time += wait;
        const value = (line) => line.height - line.fall * time;
        const [lowest] = [...lines.values()].sort((p, q) => value(p) - value(q) || p.id - q.id);
        expect(order.lowest(time)).toBe(lowest?.id ?? -1);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('InterestRecords', () => {
  it('keeps what is recent through many sweeps, and forgets what has lapsed', () => {
    const records = new InterestRecords(0.01);
    for (let now = 1; now <= 20_000; now++) records.write(records.open(now % 50, now, now), now, now, 0.01);
    const left = (item) => records.popularity(records.open(item % 50, item, 20_000));
    expect([20_000, 16_000, 15_999, 1].map(left)).toEqual([20_000, 16_000, 0, 0]);
    expect(records.decayed(records.open(0, 19_900, 20_000), 20_000, 0.01)).toBeCloseTo(19_900 / Math.E, 9);
    expect(records.popularity(records.open(1, 20_000, 20_000))).toBe(0);
  });
});
