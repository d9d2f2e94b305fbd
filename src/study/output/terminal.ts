/** What `reproduce` prints. A terminal is read from its end, so the answer and the caveats come last. */
import { tableText } from '../../report/text-table.js';
import { printable } from '../../util/printable.js';
import type { Findings } from '../findings.js';
import { claimTable, leadValues, valueTable } from './tables.js';
import { agreementInWords, lceSentence, mainSentence, scenarioSentence } from './words.js';

export function findingsText({ studies, caveats }: Findings): string {
  const tables = studies.flatMap((found) => {
    const judged = leadValues(found).filter(({ agrees }) => agrees !== null);
    const own = [claimTable(found, undefined, true), valueTable(judged)].filter(({ rows }) => rows.length > 0);
    return own.map((table) => `${printable(found.study.title)}\n${tableText(table)}`);
  });
  const answers = studies.flatMap((found) => {
    const agreement = agreementInWords(leadValues(found));
    const sentences = [
      mainSentence(found),
      scenarioSentence(found),
      lceSentence(found),
      agreement && `${agreement.text} with the published values.`,
    ];
    const text = sentences.filter(Boolean).join(' ');
    return text ? printable(`${found.study.title}: ${text}`) : [];
  });
  return [...tables, answers.join('\n'), caveats.map(printable).join('\n')].filter(Boolean).join('\n\n');
}
