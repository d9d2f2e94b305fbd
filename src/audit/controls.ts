/** A paper's scheme beside the dull schemes that could explain its results, wherever a claim compares it with rivals. */
import { estimate, type Estimate } from '../report/statistics.js';
import { groupBy } from '../report/summary.js';
import type { AuditedPaper } from './audit.js';
import { combine, Evidence } from './evidence.js';
import { isAlong, type Control } from './model.js';

export interface Controlled {
  readonly figure: string;
  readonly metric: string;
  /** For each control, scheme ÷ control − 1 between their means over the figure, repetition by repetition. */
  readonly gains: readonly { readonly control: string; readonly gain: Estimate }[];
}

export function besideControls({ paper, figures }: AuditedPaper): Controlled[] {
  const compared = paper.claims.filter((claim) => isAlong(claim, 'strategy'));
  return groupBy(compared, ({ figure, metric }) => `${figure} ${metric}`).flatMap(([claim]) => {
    const [cells] = figures.find(({ name }) => name === claim.figure)?.cells.values() ?? [];
    if (!cells) return [];
    const all = cells.map((cell) => ({ ...cell, isControl: false }));
    const evidence = new Evidence({ ...claim, where: {} }, all);
    const gains = paper.controls.map(({ strategy: control }) => {
      const means = [paper.name, control].map((strategy) => evidence.meanAt('strategy', strategy));
      return { control, gain: estimate(combine(means, ([ours, theirs]) => ours / theirs - 1)) };
    });
    return { figure: claim.figure, metric: claim.metric, gains };
  });
}

function describeControl({ strategy, replacement }: Control): string {
  const roles: Record<string, string> = {
    none: 'no caching',
    coin: "stores at random, as often as the paper's scheme",
    static: 'is filled once, knowing the true popularity',
  };
  return `${strategy} (${roles[strategy] ?? `with ${replacement ?? 'lru'}, unless the figure names a policy`})`;
}

export function describeControls(controls: readonly Control[]): string {
  return `Controls: ${controls.map(describeControl).join('; ')}.`;
}
