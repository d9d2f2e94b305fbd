/** The findings for scripts: `claims.csv`, `values.csv` and `anchors.csv`. */
import { csvOf, type CsvValue } from '../../report/csv.js';
import { isMet, type AnchorResult } from '../anchors.js';
import type { Findings } from '../findings.js';
import type { Claim } from '../model.js';
import { valuesOf, type Value } from '../values.js';

const DIGITS = 6;
const trimmed = (value: number | null): number | null => (value === null ? null : Number(value.toPrecision(DIGITS)));

/** A gain is in per cent, like the published one beside it. All else is in the metric's own unit. */
export function cellFor({ kind }: Claim, value: number | null): CsvValue {
  if (value === null || kind !== 'gain') return trimmed(value);
  return `${value > 0 ? '+' : ''}${trimmed(100 * value)}%`;
}

export function claimsCsv({ studies }: Findings): string {
  const rows = studies.flatMap(({ study, readings }) =>
    study.claims.flatMap((claim) =>
      readings.flatMap(({ reading, claims }) =>
        claims
          .filter((found) => found.claim === claim)
          .map(({ measured: { mean, low, high }, verdict, reason }) => {
            const numbers = [mean, low, high].map((value) => cellFor(claim, value));
            return [claim.id, reading.name, claim.published, ...numbers, verdict, reason];
          }),
      ),
    ),
  );
  return csvOf([['id', 'reading', 'published', 'measured', 'low', 'high', 'verdict', 'reason'], ...rows]);
}

export function allValues({ studies }: Findings): (Value & { readonly reading: string })[] {
  return studies.flatMap((found) =>
    found.readings.flatMap((scenario) =>
      found.figures
        .flatMap((figure) => valuesOf(found, scenario, figure))
        .map((value) => ({ ...value, figure: found.prefix + value.figure, reading: scenario.reading.name })),
    ),
  );
}

/** It has a last column for the reading only where a study was run under several. */
export function valuesCsv(findings: Findings): string {
  const last = findings.studies.some(({ readings }) => readings.length > 1) ? (['reading'] as const) : [];
  const rows = allValues(findings).map((value) => {
    const { figure, y, series, x, published, measured, low, high, agrees } = value;
    const numbers = [measured, low, high].map(trimmed);
    return [
      figure,
      y,
      series,
      x,
      published,
      ...numbers,
      agrees === null ? '' : agrees ? 'yes' : 'no',
      ...last.map((name) => value[name]),
    ];
  });
  return csvOf([['figure', 'y', 'series', 'x', 'published', 'measured', 'low', 'high', 'agrees', ...last], ...rows]);
}

export function anchorsCsv(
  scenarios: readonly { prefix: string; reading: string; anchors: readonly AnchorResult[] }[],
): string {
  const rows = scenarios.flatMap(({ prefix, reading, anchors }) =>
    anchors.map((result) => {
      const { anchor, published, measured, miss } = result;
      return [
        anchor.id,
        reading,
        prefix + anchor.figure,
        anchor.y,
        anchor.says,
        published,
        trimmed(measured),
        trimmed(miss),
        isMet(result) ? 'yes' : 'no',
      ];
    }),
  );
  return csvOf([['id', 'reading', 'figure', 'y', 'says', 'published', 'measured', 'miss', 'met'], ...rows]);
}
