/** `robustness.csv` and `samples.csv`, and the same verdicts for people. */
import { join } from 'node:path';
import { writeAtomically } from '../../io/atomic.js';
import { csvOf, type CsvValue } from '../csv.js';
import type { TableCell } from '../table.js';
import type { Robustness, Trial } from './judge.js';

const TONES = { holds: 'good', depends: undefined, fails: 'bad', untestable: 'faint' } as const;

/** Such as "depends: 14 of 32; holds more often where range is above 120". */
export function describeRobustness({ verdict, holds, testable, trials, decidedBy, withheld }: Robustness): TableCell {
  if (withheld) return { text: `${verdict}: ${withheld}`, tone: TONES[verdict] };
  const untested = testable < trials.length ? ` (${trials.length - testable} more cannot test it)` : '';
  const count =
    verdict === 'untestable' ? `${testable} of ${trials.length} can test it` : `${holds} of ${testable}${untested}`;
  const cause = decidedBy ? `; mostly where ${decidedBy.gap} ${decidedBy.side}` : '';
  return { text: `${verdict}: ${count}${cause}`, tone: TONES[verdict] };
}

/** `measuredIn` gives a sample's cell for a claim: by default the effect, as a share. */
export async function writeRobustness(
  dir: string,
  all: readonly Robustness[],
  measuredIn: (trial: Trial, id: string) => CsvValue = ({ effect }) => effect,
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

  const lines = new Map<string, Map<string, CsvValue>>();
  for (const { id, trials } of all) {
    for (const trial of trials) {
      const { paper, sample, drawn } = trial;
      const values = Object.entries(drawn).map(([gap, { text }]): [string, CsvValue] => [gap, text]);
      const line =
        lines.get(`${paper} ${sample}`) ??
        new Map([...(paper ? [['paper', paper] as const] : []), ['sample', sample], ...values]);
      lines.set(`${paper} ${sample}`, line.set(id, measuredIn(trial, id)));
    }
  }
  const ids = all.map(({ id }) => id);
  const heads = [...new Set([...lines.values()].flatMap((line) => [...line.keys()]))].filter(
    (head) => !ids.includes(head),
  );
  const columns = [...heads, ...ids];
  await writeAtomically(
    join(dir, 'samples.csv'),
    csvOf([columns, ...[...lines.values()].map((line) => columns.map((head) => line.get(head)))]),
  );
}
