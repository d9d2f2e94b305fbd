/**
 * LDCC, a reconstruction of Chan, Wang, Li and Lu, "Movement prediction based cooperative caching for location
 * dependent information service in mobile ad hoc networks" (2012), as CCSAMP and CCMP use it. The vehicles most likely
 * to stay in a hot region cache for a short period, and keep the items whose scope they will stay in. The idea is the
 * paper's; the formulas are ours: see docs/schemes/ldcc.md.
 */
import { rankPresent, rolesAmong, rolesAreScarce } from '../../analysis/present-roles.js';
import { RequestCounts } from '../../analysis/request-counts.js';
import { StayForecast, type StayRules } from '../../analysis/stay-forecast.js';
import { defineStrategy, type Controller, type Policy, type View } from '../../plugin/index.js';
import { withRoom } from '../../util/grow.js';
import { PairIndex } from '../../util/pair-index.js';
import { CopyQueue } from '../replacement/copy-queue.js';

// What is kept of each copy: n_v(c), h(c), scope(c), and the scope's place in the node's outlook.
const REQUESTS = 0;
const HOPS = 1;
const SCOPE = 2;
const PLACE = 3;
const WIDTH = 4;
const NOT_LOOKED_UP = -2;

/** Gives the caching role to the nodes of highest score, now and for each term to come. */
function rotateRoles(view: View, control: Controller, forecast: StayForecast, rules: StayRules, term: number): void {
  const { nodes } = view;
  const { cellSize, period, steps, sample } = rules;
  // The ranking is the same for every seed and node ratio. A row of the series is its length, then its nodes.
  const Row = nodes.count < 2 ** 16 ? Uint16Array : Uint32Array;
  const length = nodes.candidates.length + 1;
  const rowIn = ({ buffer, byteOffset }: Uint8Array): Uint16Array | Uint32Array =>
    new Row(buffer as ArrayBuffer, byteOffset, length);
  const inputs = [cellSize, period, steps, sample, [...nodes.candidates]];
  const shape = { period: term, bytes: length * Row.BYTES_PER_ELEMENT };
  const rankingNow = view.sharedSeries('LDCC ranking', inputs, shape, (bytes) => {
    const ranking = rankPresent(view, (node) => forecast.score(node));
    const row = rowIn(bytes);
    row[0] = ranking.length;
    row.set(ranking, 1);
  });
  function choose(): void {
    const row = rowIn(rankingNow());
    control.chooseCaches(row.subarray(1, 1 + rolesAmong(view, row[0])));
  }
  choose();
  control.every(term, choose);
}

/** Evicts the lowest value(c) = n_v(c) · stay(v, scope(c)) · h(c) / size(c); of equals, the least recently used. */
function lowestValue(view: View, forecast: () => StayForecast): Policy {
  const { stores, nodes, catalogue } = view;
  const counts = new RequestCounts();
  const scopes = new PairIndex();
  const recency = new CopyQueue(view);
  let rows = new Int32Array(0);
  /** For each node, the numbering of cells that its copies' places are in. */
  const numberings = new Array<PairIndex | undefined>(nodes.count).fill(undefined);

  function note(copy: number, requests: number, scope: number): void {
    rows[copy * WIDTH + REQUESTS] = requests;
    rows[copy * WIDTH + SCOPE] = scope;
    rows[copy * WIDTH + PLACE] = NOT_LOOKED_UP;
  }

  function forgetPlaces(node: number): void {
    for (let i = 0; i < stores.count(node); i++) rows[stores.copyAt(node, i) * WIDTH + PLACE] = NOT_LOOKED_UP;
  }

  return {
    onInterest({ node, item, hit }) {
      if (!nodes.isCandidate(node)) return;
      const count = counts.add(node, item);
      const cell = forecast().cellOf(node);
      if (cell >= 0) scopes.set(node, item, cell);
      const copy = hit ? stores.find(node, item) : -1;
      if (copy >= 0) note(copy, count, cell);
    },
    onStore(copy, packet) {
      const node = stores.nodeOf(copy);
      const item = stores.itemOf(copy);
      const requests = counts.of(node, item);
      if (copy * WIDTH >= rows.length) rows = withRoom(rows, (copy + 1) * WIDTH - 1);
      rows[copy * WIDTH + HOPS] = Math.max(1, packet?.hops ?? 1);
      // What was never asked for is worth 0 wherever its scope is.
      note(copy, requests, requests > 0 ? scopes.get(node, item) : -1);
      recency.append(copy);
    },
    onHit(copy) {
      recency.remove(copy);
      recency.append(copy);
    },
    onRemove: (copy) => recency.remove(copy),
    victim(node) {
      const outlook = forecast().outlookOf(node);
      if (numberings[node] !== outlook.numberOf) forgetPlaces(node);
      numberings[node] = outlook.numberOf;
      let lowest = -1;
      let least = Infinity;
      // Most scopes are out of reach, so the walk soon ends at a value of 0.
      for (let copy = recency.first(node); copy >= 0 && least > 0; copy = recency.next(copy)) {
        const row = copy * WIDTH;
        if (rows[row + PLACE] === NOT_LOOKED_UP) rows[row + PLACE] = outlook.placeOf(rows[row + SCOPE]);
        const stay = outlook.stay(rows[row + SCOPE], rows[row + PLACE]);
        const value = (rows[row + REQUESTS] * stay * rows[row + HOPS]) / catalogue.size(stores.itemOf(copy));
        if (value >= least) continue;
        least = value;
        lowest = copy;
      }
      return lowest;
    },
  };
}

export const ldcc = defineStrategy({
  name: 'ldcc',
  summary: 'Caches, a minute at a time, on the vehicles most likely to stay in a hot region.',
  namespace: 'LDCC',
  reconstruction: true,
  needs: ['positions'],
  replacement: 'own',
  parameters: {
    cellSize: { default: 500, min: 1, chosenBy: 'waycache', help: 'Side of a cell (m).' },
    period: { default: 10, above: 0, chosenBy: 'waycache', help: 'Seconds in a step of the Markov chain.' },
    steps: { default: 6, min: 1, whole: true, chosenBy: 'waycache', help: 'Steps that it looks ahead.' },
    term: { default: 60, above: 0, chosenBy: 'waycache', help: 'Seconds for which caching nodes are chosen.' },
    sample: { default: 500, min: 1, whole: true, chosenBy: 'waycache', help: 'Stretches of 60 steps to learn from.' },
  },

  create({ view, control, params }) {
    let forecast: StayForecast;
    return {
      policy: lowestValue(view, () => forecast),
      afterTraining() {
        forecast = new StayForecast({ view, control }, params);
        if (rolesAreScarce(view)) rotateRoles(view, control, forecast, params, params.term);
      },
      onData: (data) => void control.store(data),
    };
  },
});
