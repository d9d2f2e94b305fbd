/** For `sweep --samples`: how often each scheme beats the baseline, and which key decides that. */
import { capitalised } from '../numbers.js';
import type { Results } from '../results.js';
import { summarise } from '../summary.js';
import type { Table } from '../table.js';
import { relativeGap, robustnessOf, type Robustness } from './judge.js';
import { describeRobustness } from './tables.js';

/** The column that numbers the samples. */
export const SAMPLE = 'sample';

export function isSampledSweep({ samples, varied }: Results): boolean {
  return samples !== undefined && varied.includes(SAMPLE);
}

/** One verdict for each contender but the baseline, on the claim that its hit ratio or delivery probability is higher. */
export function robustnessInSweep(results: Results): { noun: string; claim: string; verdicts: Robustness[] } {
  const { subject, contenders, baseline, points } = summarise(results);
  const [metric] = subject.headline;
  const bySample = new Map(points.map(({ values, cells }) => [Number(values[SAMPLE]), cells]));
  const verdicts = contenders
    .filter((contender) => baseline && contender !== baseline)
    .map((contender) => {
      const trials = (results.samples ?? []).map((sampled) => {
        const [own, theirs] = [contender, baseline].map(
          (one) =>
            bySample
              .get(sampled.sample)
              ?.find((cell) => cell.contender === one)
              ?.estimate(metric).mean ?? null,
        );
        // Where neither has a hit, the scenario says nothing about either.
        const isTestable = own !== null && theirs !== null && own + theirs > 0;
        return { ...sampled, effect: isTestable ? relativeGap(own, theirs) : null };
      });
      return robustnessOf(contender.name, trials);
    });
  return { noun: subject.noun, claim: `beats ${baseline?.name} in ${metric.name} by at least 1%`, verdicts };
}

export function robustnessTable({ noun, claim, verdicts }: ReturnType<typeof robustnessInSweep>): Table {
  return {
    columns: [{ head: capitalised(noun) }, { head: `In how many samples it ${claim}` }],
    rows: verdicts.map((robustness) => [robustness.id, describeRobustness(robustness)]),
  };
}
