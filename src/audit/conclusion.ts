/** What a reader can act on, for one paper: what holds, what fails, what depends on what, and what is left to state. */
import { counted, inWords } from '../report/numbers.js';
import type { Robustness } from '../report/robustness/judge.js';
import { groupBy } from '../report/summary.js';
import type { AuditedPaper, Finding } from './audit.js';
import type { Verdict } from './judge.js';

const PRIMARY: Record<Verdict, string> = {
  reproduced: 'Reproduced',
  'same-direction': 'In the published direction, but of another size',
  'not-reproduced': 'Reversed',
  inconclusive: 'Inconclusive',
  untestable: 'Untestable',
};

/** Each claim is counted once, under the first reading that was run. */
export function countedFindings({ findings }: AuditedPaper): Finding[] {
  return groupBy(findings, ({ claim }) => claim.id).map(([first]) => first);
}

function ids(claims: readonly { id: string }[]): string {
  return inWords(claims.map(({ id }) => id));
}

function inWordsAndIds(findings: readonly Finding[]): string {
  return findings
    .map(
      ({ claim }) =>
        `${claim.text.replace(/^\w(?=[a-z])/, (first) => first.toLowerCase())} (${claim.published}; ${claim.id})`,
    )
    .join('; ');
}

function overSamples(all: readonly Robustness[]): string[] {
  const having = (verdict: Robustness['verdict']): Robustness[] => all.filter((one) => one.verdict === verdict);
  const decided = having('depends').filter(({ decidedBy }) => decidedBy);
  const undecided = having('depends').filter(({ decidedBy }) => !decidedBy);
  const gaps = [...new Set(decided.map(({ decidedBy }) => decidedBy!.gap))];
  const sentences = [
    `The claims were also judged in ${counted(all[0].trials.length, 'scenario')} drawn from what the paper leaves open.`,
    having('holds').length > 0 && `At least four fifths of those that can test them support ${ids(having('holds'))}.`,
    having('fails').length > 0 && `At most a fifth support ${ids(having('fails'))}.`,
    ...decided.map(({ id, decidedBy }) => `Claim ${id} holds mostly where ${decidedBy!.gap} ${decidedBy!.side}.`),
    undecided.length > 0 && `No single value decides ${ids(undecided)}, on which the scenarios are divided.`,
    gaps.length > 0 && `The authors would have to state: ${inWords(gaps)}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}

export function conclusionOn(audited: AuditedPaper): string {
  const findings = countedFindings(audited);
  const primary = Object.entries(PRIMARY).flatMap(([verdict, label]) => {
    const own = findings.filter((finding) => finding.verdict === verdict);
    if (own.length === 0) return [];
    if (verdict === 'inconclusive' || verdict === 'untestable')
      return `${label}: ${ids(own.map(({ claim }) => claim))}.`;
    return `${label}: ${inWordsAndIds(own)}.`;
  });
  const hasValues = findings.some(({ claim, verdict }) => claim.kind === 'value' && verdict === 'untestable');
  return [
    `In our primary scenario, the ${counted(findings.length, 'claim')} of ${audited.paper.title} fared as follows.`,
    ...primary,
    ...(audited.robustness.size > 0 ? overSamples([...audited.robustness.values()]) : []),
    ...(hasValues ? ["Its absolute values can be tested only on the authors' own map or trace."] : []),
  ].join(' ');
}
