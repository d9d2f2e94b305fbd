import { describe, expect, it } from 'vitest';
import { replayed } from '../support/replay.js';
import { timelineOf } from '../support/timeline.js';

/** Node 1 reaches node 0. Nodes 2 and 3 reach only each other, so their requests live out their time. */
const islands = () =>
  timelineOf({
    nodes: 4,
    end: 200,
    contacts: [
      [0, 1],
      [2, 3],
    ],
    tracks: [0, 10, 500, 510].map((x) => [0, 200].map((time) => [time, x, 0])),
  });
const requests = [
  [10, 1, 1],
  [20, 2, 2],
];
const CLOUD = { 'Content.origins': 'cloud', 'Cloud.gateways': 0 };

const churning = (start) => ({
  name: 'churning',
  create({ control }) {
    const fetch = () => void control.fetch(0, 2);
    return { afterTraining: () => start(control, fetch), onPush() {} };
  },
});
const chain = (delay) => (control, action) => {
  const again = () => (action(), control.after(delay, again));
  control.after(delay, again);
};

describe('after the end of the trace', () => {
  it.each([
    ['every', (control, action) => control.every(50, action)],
    ['after', chain(50)],
  ])('%s() does nothing more, however long a request lives', async (_, start) => {
    for (const ttl of [1000, 1e9]) {
      const run = await replayed(islands(), {
        strategy: churning(start),
        requests,
        set: { ...CLOUD, 'Request.ttl': ttl },
      });
      // One request reaches the gateway, and the timer is due at 50, 100, 150 and 200 s.
      expect(run.backhaul_bytes).toBe(5000);
    }
  });

  it('the catalogue is not renewed', async () => {
    const set = { 'Content.lifetime': 60, 'Request.ttl': 1e9, 'Cache.hosts': 3 };
    // `static` fetches both items at 0, 60, 120 and 180 s, and each request crosses one link.
    expect((await replayed(islands(), { strategy: 'static', requests, set })).bytes_sent).toBe(10_000);
  });

  it('a request that is carried for ever costs few looks', async () => {
    const set = { 'Forwarding.mode': 'geographic', 'Request.ttl': 1e12 };
    expect(await replayed(islands(), { requests, set })).toMatchObject({ requests: 2, satisfied: 1 });
  });
});

describe('a period that would never let the run end', () => {
  it.each([
    ['Content.lifetime', 'lce'],
    ['Thompson.period', 'thompson'],
    ['CBC.slot', 'cbc'],
    ['CCMP.slice', 'ccmp'],
    ['CCSAMP.period', 'ccsamp'],
    ['LDCC.term', 'ldcc'],
  ])('is refused in %s', async (key, strategy) => {
    await expect(replayed(islands(), { strategy, requests, set: { [key]: '1e-9' } })).rejects.toThrow(
      new RegExp(`${key} = 1e-9: that makes 200000000000 \\w+; the limit is 100000000`),
    );
  });

  it.each([
    ['every', (control) => control.every(1e-9, () => {})],
    ['after', (control) => chain(1e-9)(control, () => {})],
    ['after', (control) => chain(0)(control, () => {})],
  ])("is refused in a plug-in's %s()", async (name, start) => {
    await expect(replayed(islands(), { strategy: churning(start), requests })).rejects.toThrow(
      new RegExp(`^${name}\\(\\) .*the limit is`),
    );
  });
});
