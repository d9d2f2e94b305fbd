/**
 * LDCC, a reconstruction of Chan, Wang, Li and Lu, "Movement prediction based cooperative caching for location
 * dependent information service in mobile ad hoc networks" (2012), as CCSAMP and CCMP use it. The vehicles most likely
 * to stay in a hot region cache for a short period, and keep the items whose scope they will stay in. The idea is the
 * paper's; the formulas are ours: see docs/schemes/ldcc.md.
 */
import { rankPresent, rolesAreScarce } from '../../toolkit/present-roles.js';
import { MovingRoles, STICKY } from '../../toolkit/moving-roles.js';
import { BYTES, signal, signalHop } from '../../toolkit/signals.js';
import { lowestValue } from './lowest-value.js';
import { StayForecast, type StayRules } from './stay-forecast.js';
import { defineStrategy, type StrategyContext } from '../../../plugin/index.js';

/** Gives the caching role to the nodes of highest score, now and for each term to come. */
function rotateRoles(
  { view, control }: Pick<StrategyContext, 'view' | 'control'>,
  roles: MovingRoles,
  forecast: StayForecast,
  rules: StayRules & { term: number },
): void {
  const { nodes } = view;
  const { cellSize, period, steps, sample, term } = rules;
  // The ranking is the same for every seed and node ratio. A row of the series is its length, then its nodes.
  const Row = nodes.count < 2 ** 16 ? Uint16Array : Uint32Array;
  const length = nodes.candidates.length + 1;
  const rowIn = ({ buffer, byteOffset }: Uint8Array): Uint16Array | Uint32Array =>
    new Row(buffer as ArrayBuffer, byteOffset, length);
  const candidates = [...nodes.candidates];
  const inputs = [cellSize, period, steps, sample, candidates];
  const shape = { period: term, bytes: length * Row.BYTES_PER_ELEMENT };
  const rankingNow = view.sharedSeries('LDCC ranking', inputs, shape, (bytes) => {
    const ranking = rankPresent(view, (node) => forecast.score(node));
    const row = rowIn(bytes);
    row[0] = ranking.length;
    row.set(ranking, 1);
  });
  const allPresentNow = view.sharedSeries('all present', candidates, { period: term, bytes: 1 }, (row) => {
    row[0] = Number(candidates.every((node) => nodes.isPresent(node)));
  });
  function choose(): void {
    if (allPresentNow()[0] === 1 && roles.areSettled) return;
    const row = rowIn(rankingNow());
    roles.choose(row.subarray(1, 1 + row[0]));
  }
  choose();
  control.every(term, choose);
}

export const ldcc = defineStrategy({
  name: 'ldcc',
  summary: 'Caches on the vehicles most likely to stay in a hot region.',
  namespace: 'LDCC',
  reconstruction: true,
  needs: ['positions'],
  replacement: 'own',
  parameters: {
    cellSize: { default: 500, min: 1, chosenBy: 'waycache', help: 'Side of a cell (m).' },
    period: { default: 10, above: 0, chosenBy: 'waycache', help: 'Seconds in a step of the Markov chain.' },
    steps: { default: 6, min: 1, whole: true, chosenBy: 'waycache', help: 'Steps that it looks ahead.' },
    term: { default: 60, above: 0, period: true, chosenBy: 'waycache', help: 'Seconds between rankings of the nodes.' },
    sticky: STICKY,
    sample: { default: 500, min: 1, whole: true, chosenBy: 'waycache', help: 'Stretches of 60 steps to learn from.' },
  },

  create({ view, control, params }) {
    let forecast: StayForecast;
    const roles = new MovingRoles({ view, control }, params.sticky);
    signal(control, 0);
    return {
      policy: lowestValue(view, () => forecast),
      afterTraining() {
        forecast = new StayForecast({ view, control }, params, rolesAreScarce(view));
        if (rolesAreScarce(view)) rotateRoles({ view, control }, roles, forecast, params);
      },
      onRoleLost: roles.handOver,
      onData(data) {
        // h(c).
        signalHop(control, data, BYTES.small);
        control.store(data);
      },
    };
  },
});
