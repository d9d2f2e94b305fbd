/** `robustness.csv` and `samples.csv`, and the same verdicts for people. */
import { join } from 'node:path';
import { writeAtomically } from '../../io/atomic.js';
import { csvOf, type CsvValue } from '../csv.js';
import type { Sampled } from '../results.js';
import { groupBy } from '../summary.js';
import type { TableCell } from '../table.js';
import { lengthOf, type Robustness } from './judge.js';

const TONES = { holds: 'good', depends: undefined, fails: 'bad', untestable: 'faint' } as const;

/** Such as "depends (holds in 14 of 32); mostly where range is above 120". */
export function describeRobustness(robustness: Robustness): TableCell {
  const { verdict, holds, testable, trials, decidedBy, withheld } = robustness;
  if (withheld) return { text: `${verdict}: ${withheld}`, tone: TONES[verdict] };
  const cause = decidedBy ? `; mostly where ${decidedBy.gap} ${decidedBy.side}` : '';
  const untested = testable < trials.length ? `; ${trials.length - testable} more cannot test it` : '';
  const count =
    verdict === 'untestable'
      ? `${testable} of ${trials.length}${lengthOf(robustness)} can test it`
      : `holds in ${holds} of ${testable}${lengthOf(robustness)}${untested}`;
  return { text: `${verdict} (${count})${cause}`, tone: TONES[verdict] };
}

/** What a claim measured in a sample. */
export interface Measurement {
  readonly id: string;
  readonly sample: Sampled;
  readonly value: CsvValue;
}

function effectsOf(all: readonly Robustness[]): Measurement[] {
  return all.flatMap(({ id, trials }) => trials.map((trial) => ({ id, sample: trial, value: trial.effect })));
}

/** A sample that was run at both lengths has a line for each. */
function samplesCsv(ids: readonly string[], measurements: readonly Measurement[]): string {
  const hasBothLengths = measurements.some(({ sample }) => sample.isFull);
  const lines = groupBy(measurements, ({ sample }) => `${sample.paper} ${sample.sample} ${sample.isFull}`).map(
    (own) => {
      const { paper, sample, drawn, isFull = false } = own[0].sample;
      return new Map<string, CsvValue>([
        ...(paper ? [['paper', paper] as const] : []),
        ['sample', sample],
        ...(hasBothLengths ? [['rerun_at_full_length', String(isFull)] as const] : []),
        ...Object.entries(drawn).map(([gap, { text }]) => [gap, text] as const),
        ...own.map(({ id, value }) => [id, value] as const),
      ]);
    },
  );
  const heads = new Set(lines.flatMap((line) => [...line.keys()]).filter((head) => !ids.includes(head)));
  const columns = [...heads, ...ids];
  return csvOf([columns, ...lines.map((line) => columns.map((head) => line.get(head)))]);
}

/** By default, a sample's cell for a claim is the effect, as a share. */
export async function writeRobustness(
  dir: string,
  all: readonly Robustness[],
  measurements = effectsOf(all),
): Promise<void> {
  const verdicts = all.map(({ id, trials, testable, holds, verdict, decidedBy }) => [
    id,
    trials.length,
    testable,
    holds,
    verdict,
    decidedBy?.gap,
  ]);
  await writeAtomically(
    join(dir, 'robustness.csv'),
    csvOf([['id', 'samples', 'testable', 'holds', 'verdict', 'decided_by'], ...verdicts]),
  );

  const ids = all.map(({ id }) => id);
  await writeAtomically(join(dir, 'samples.csv'), samplesCsv(ids, measurements));
}
