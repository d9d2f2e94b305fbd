import { METRICS } from '../../src/replay/outcome.js';
import { Random } from '../../src/util/random.js';

/** A row with the given metrics; the others are 0. */
export function rowOf(strategy, seed, metrics = {}, rest = {}) {
  const zeros = Object.fromEntries(Object.keys(METRICS).map((name) => [name, 0]));
  const outcome = { metrics: { ...zeros, ...metrics }, delayQuantiles: [], form: '' };
  return { strategy, replacement: 'lru', seed, varied: {}, ...outcome, ...rest };
}

export function resultsOf(rows, rest = {}) {
  const varied = Object.keys(rows[0]?.varied ?? {});
  const empty = { command: [], schemes: [], settings: {}, chosen: {}, scenario: {}, warnings: [] };
  return { title: 'Made up', version: '0.0.0', varied, rows, ...empty, ...rest };
}

/** Synthetic results with every metric filled in: later strategies and later points do better. */
export function madeUpResults({ strategies, seeds = 3, vary = {}, groups = ['car', 'bus'], ...rest }) {
  const points = Object.entries(vary).reduce(
    (grid, [key, values]) => grid.flatMap((point) => values.map((value) => ({ ...point, [key]: String(value) }))),
    [{}],
  );
  const random = new Random(1, 'made up');
  const rows = points.flatMap((varied, place) =>
    strategies.flatMap((strategy, rank) =>
      Array.from({ length: seeds }, (_, seed) => {
        const skill = 0.15 + (0.4 * (rank + 1)) / strategies.length;
        const hit = skill * Math.sqrt((place + 1) / points.length) + 0.004 * (seed % 3) + 0.008 * random.next();
        const delay = 90 * (1 - hit) + random.next();
        const scaled = ({ unit }, i) => ({ s: delay * i * 0.1, bytes: 4e7 * hit })[unit] ?? Math.round(900 * hit);
        const metrics = Object.fromEntries([
          ...Object.entries(METRICS).map(([name, info], i) => [name, /ratio|share/.test(name) ? hit : scaled(info, i)]),
          ...groups.map((group, i) => [`storage_${group}`, 2e7 * hit * (i + 1)]),
          ['success_ratio', 0.5 + 0.3 * hit + 0.05 * random.next()],
          ['mean_hops', 4 - 3 * hit],
        ]);
        const delayQuantiles = Array.from({ length: 51 }, (_, i) => -delay * Math.log(1 - i / 51));
        return rowOf(strategy, seed + 1, metrics, { varied, delayQuantiles });
      }),
    ),
  );
  return resultsOf(rows, rest);
}
