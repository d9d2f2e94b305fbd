import { describe, expect, test } from 'vitest';
import { cspc } from '../../../src/schemes/cspc/cspc.js';
import { replayed } from '../../support/replay.js';
import { timelineOf } from '../../support/timeline.js';

/** CSPC's hooks with no engine. Every coin comes up `heads`, and `odds` records the probabilities. */
function driven({ classes = [], heads = true, ...params } = {}) {
  const view = {
    now: 0,
    start: 0,
    nodes: { count: 12, discardClass: (node) => classes[node] ?? 2, isCaching: () => true },
    catalogue: { count: 50 },
  };
  const [odds, stored] = [[], []];
  let fields = 0;
  const defaults = Object.entries(cspc.parameters).map(([name, parameter]) => [name, parameter.default]);
  const hooks = cspc.create({
    view,
    params: { ...Object.fromEntries(defaults), ...params },
    random: { chance: (probability) => odds.push(probability) && heads },
    control: { store: ({ node }) => stored.push(node) > 0 },
    field: () => fields++,
  });
  /** Node 0 answers, and the Data goes along `path`. Returns where it was stored. */
  function send(item, path) {
    const data = { item, node: 0, requester: 11, fields: new Float64Array(fields) };
    hooks.onInterest(data);
    hooks.onAnswer(data);
    for (const node of path) hooks.onData(Object.assign(data, { from: data.node, node }));
    return stored.splice(0);
  }
  return { view, hooks, odds, send };
}

describe('the caching probability', () => {
  test('Eq. 6 worked by hand', () => {
    const { view, hooks, odds, send } = driven({ weights: [0.5, 0.3, 0.2], window: 4 });
    view.now = 7;
    hooks.onContact(0, 1);
    view.now = 9;
    send(3, [1]);
    view.now = 10;
    send(23, [1]);
    send(4, [1]);
    // Items 3 and 23 share a category: one second ago weighs (1/2) / (25/12) = 0.24. Set 2 has Π = 0.8.
    const expected = [0.3 * 0.5 + 0.2 * 0.8, 0.5 * 0.24 + 0.3 * 0.75 + 0.2 * 0.8, 0.3 * 0.75 + 0.2 * 0.8];
    expect(odds).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  test('Eq. 3 follows the rating, which follows what a vehicle discards', () => {
    const { view, hooks, odds, send } = driven({ weights: [0, 0, 1], gamma: 0, classes: [0, 0, 1, 2, 3] });
    send(1, [1, 2, 3, 4]);
    for (const node of [1, 2]) hooks.onDiscard({ node });
    view.now = 60;
    send(1, [1, 2, 3, 4]);
    expect(odds).toEqual([1, 0.9, 0.8, 0.6, 1, 0.6, 0.9, 0.9]);
  });
});

describe('hop intervals', () => {
  const path = [1, 2, 3, 4, 5, 6, 7, 8];
  /** With three levels, item 1 has interval 0 and item 2 has interval 2. */
  function primed(options) {
    const scheme = driven({ levels: 3, ...options });
    for (let i = 0; i < 9; i++) scheme.send(1, []);
    return scheme;
  }

  test('Eq. 9: a popular item may be stored at every hop, and a rare one at every third', () => {
    expect(primed().send(1, path)).toEqual(path);
    expect(primed().send(2, path)).toEqual([3, 6]);
  });

  test.each([
    [0, {}, [2, 4, 6, 8]],
    [1, {}, [2, 4, 6, 8]],
    [1, { lambda: -5 }, path],
    [3, {}, [4, 8]],
    [3, { gamma: 2 }, [5]],
  ])('Eq. 10-11 in set %i with %o', (set, params, expected) => {
    expect(primed({ classes: Array(12).fill(set), ...params }).send(2, path)).toEqual(expected);
  });

  test('a turn that is not taken passes to the next node', () => {
    const { odds, send } = primed({ heads: false });
    expect(send(2, path)).toEqual([]);
    expect(odds).toHaveLength(6);
  });
});

describe('in a replay', () => {
  const pair = timelineOf({ nodes: 2, contacts: [[0, 1]] });

  test('moving similarity counts a contact from before the requests', async () => {
    const set = { 'CSPC.weights': '0, 1, 0', 'Cache.training': 100 };
    const heldAfter = async (start) => {
      const timeline = timelineOf({ nodes: 2, contacts: [[0, 1, start]] });
      return (await replayed(timeline, { strategy: 'cspc', requests: [[100, 1, 1]], set })).held[1];
    };
    expect([await heldAfter(10), await heldAfter(100)]).toEqual([[1], []]);
  });

  test.each([
    ['CSPC.weights', '0.5, 0.5, 0.5', /must sum to 1/],
    ['CSPC.thresholds', '0.5, 0.6', /must not be below/],
    ['CSPC.lambda', '1', /CSPC.lambda/],
  ])('%s = %s is refused', async (key, value, message) => {
    await expect(replayed(pair, { strategy: 'cspc', set: { [key]: value } })).rejects.toThrow(message);
  });
});
