/** What the page says, in its order: the answer first. The HTML and the Markdown form are both made from this. */
import type { Figure } from '../../report/chart/model.js';
import { inWords } from '../../report/numbers.js';
import type { Results } from '../../report/results.js';
import { isReconstruction } from '../../report/summary.js';
import type { Table, TableCell } from '../../report/table.js';
import type { Finding, Findings, StudyFindings } from '../findings.js';
import { lengthTable } from '../length-check.js';
import { readingInWords } from '../readings.js';
import { valuesOf } from '../values.js';
import type { Drawings } from './drawings.js';
import {
  anchorTable,
  claimTable,
  controlTable,
  fittedTable,
  summaryTable,
  valueTable,
  type FigureName,
} from './tables.js';
import {
  agreementInWords,
  agreementSentence,
  claimSentence,
  hasVerdict,
  lceSentence,
  mainSentence,
  oursInWords,
  scenarioSentence,
  verdictInWords,
} from './words.js';

export interface Answer {
  readonly verdict: TableCell;
  readonly sentence: string;
  /** "Published …, ours …". */
  readonly numbers?: string;
}

export type Block =
  | { readonly kind: 'lead' | 'text' | 'heading'; readonly text: string }
  | { readonly kind: 'table'; readonly table: Table }
  | { readonly kind: 'figures'; readonly figures: readonly Figure[] }
  /** What one figure decides, beside that figure. */
  | { readonly kind: 'answers'; readonly answers: readonly Answer[]; readonly table?: Table; readonly figure?: Figure }
  | { readonly kind: 'folded'; readonly title: string; readonly blocks: readonly Block[] };

export interface Chapter {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Document {
  readonly title: string;
  /** What is synthetic or reconstructed, and how this run departs from the studies. */
  readonly notes: readonly string[];
  readonly chapters: readonly Chapter[];
}

const METHOD = [
  'Each repetition gives one number, so every comparison is paired, and a verdict rests on the Student-t 95% interval of those numbers. A claim that spans several points is judged on their mean.',
  '"Holds" means that the direction holds at 95%, by at least 1%, and that a published gain is met to within a tenth of it or lies in a narrow interval. "At another size" means that only the direction does. "Does not hold" means that the opposite does.',
  "A claim that does not hold here has failed in our scenario, under our reading of its paper, and may hold in the paper's own.",
];

const textIn = (text: string | undefined | false): Block[] => (text ? [{ kind: 'text', text }] : []);
const tableIn = (table: Table): Block[] => (table.rows.length > 0 ? [{ kind: 'table', table }] : []);
const figuresIn = (figures: readonly Figure[]): Block[] => (figures.length > 0 ? [{ kind: 'figures', figures }] : []);
const foldedIn = (title: string, blocks: readonly Block[]): Block[] =>
  blocks.length > 0 ? [{ kind: 'folded', title, blocks }] : [];

function syntheticIn({ study, simulates, hasOwnTrace }: StudyFindings): string | undefined {
  if (study.synthetic && !hasOwnTrace) return study.synthetic;
  const parts = [
    simulates?.movement && 'the movement',
    simulates?.demand && study.series[study.own].router === undefined && 'the demand',
  ].filter((part) => typeof part === 'string');
  return parts.length > 0 ? `${inWords(parts)}.` : undefined;
}

function reconstructedIn({ study, prefix }: StudyFindings, results: Results): string[] {
  const rows = results.rows.filter((row) => row.varied.figure.startsWith(prefix) && isReconstruction(results, row));
  return [...new Set(rows.map(({ series, strategy }) => study.series[series ?? strategy]?.label ?? strategy))];
}

function notesOn({ studies, results, caveats }: Findings): string[] {
  const [only] = studies.length === 1 ? studies : [];
  const synthetic = studies.filter(syntheticIn).map(({ study }) => study.title);
  const reconstructed = [...new Set(studies.flatMap((found) => reconstructedIn(found, results)))];
  const commits = [...new Set(studies.flatMap(({ archivedAt = [] }) => archivedAt))];
  const notes = [
    ...caveats,
    synthetic.length > 0 &&
      (only
        ? `Synthetic: ${syntheticIn(only)}`
        : `${synthetic.length < studies.length ? `The scenarios of ${inWords(synthetic)}` : 'All scenarios'} are synthetic in whole or in part.`),
    reconstructed.length > 0 && `Reconstructed from second-hand descriptions, and marked †: ${inWords(reconstructed)}.`,
    commits.length > 0 &&
      `Nothing was run for this page. It is drawn from stored rows, made at commit ${inWords(commits)}.`,
  ];
  return notes.filter((note) => typeof note === 'string');
}

function answerTo(finding: Finding): Answer {
  const { id, published } = finding.claim;
  return {
    verdict: verdictInWords(finding),
    sentence: claimSentence(finding),
    numbers: `Published: ${published}. Ours: ${oursInWords(finding)}. (${id})`,
  };
}

/** A block for each figure. That of the main claim is first, and then those that decide something. */
function answersIn(found: StudyFindings, { described }: Drawings, nameOf: FigureName): Block[] {
  const {
    study,
    figures,
    readings: [lead],
  } = found;
  if (!lead) return [];
  const main = study.claims.find(({ id }) => id === study.mainClaim);
  const blocks = figures
    .toSorted((a, b) => Number(b === main?.figure) - Number(a === main?.figure))
    .map((figure) => {
      const claims = lead.claims.filter((finding) => finding.claim.figure === figure && hasVerdict(finding));
      const values = valuesOf(found, lead, figure);
      const agreement = agreementInWords(values);
      const answers = [
        ...claims.toSorted((a, b) => Number(b.claim === main) - Number(a.claim === main)).map(answerTo),
        ...(agreement ? [{ verdict: agreement, sentence: agreementSentence(study, figure, values) }] : []),
      ];
      return {
        kind: 'answers',
        answers,
        table: agreement && valueTable(values, nameOf),
        figure: described.get(figure),
      } as const;
    });
  const others = blocks.flatMap(({ answers, figure }) => (answers.length === 0 && figure) || []);
  return [...blocks.filter(({ answers }) => answers.length > 0), ...figuresIn(others)];
}

function anchorsIn(found: StudyFindings, nameOf: FigureName): Block[] {
  const { study, readings } = found;
  if (!readings[0]?.anchors.length) return [];
  const each = readings.map(({ reading, anchors }) => ({
    head: `Ours, ${readingInWords(study, reading.name)}`,
    anchors,
  }));
  const [best] = study.calibrated?.best ?? [];
  const fitted = best && [
    ...textIn(
      `The best of ${study.calibrated!.tried} scenarios, on other movements and seeds than these. Its fit there was "${best.fit}".`,
    ),
    ...tableIn(fittedTable(found)),
  ];
  return [
    { kind: 'heading', text: "Does our scenario behave as the paper's did?" },
    ...tableIn(anchorTable(each, nameOf)),
    ...foldedIn('What the calibration chose', fitted ?? []),
  ];
}

function chapterOn(found: StudyFindings, drawings: Drawings, isAlone: boolean): Chapter {
  const { study, readings, samples } = found;
  const nameOf: FigureName = (figure) => drawings.described.get(figure)?.name;
  const sentences = [mainSentence(found), scenarioSentence(found), lceSentence(found)].filter(
    (sentence) => sentence !== undefined,
  );
  // One claim with nothing to set it against is answered just below.
  const lead: Block[] =
    study.claims.length > 1 || sentences.length > 1 ? [{ kind: 'lead', text: sentences.join(' ') }] : [];
  const claims = tableIn(claimTable(found, nameOf));
  const synthetic = !isAlone && syntheticIn(found);
  const blocks = [
    ...(sentences.length > 0 ? lead : []),
    ...answersIn(found, drawings, nameOf),
    ...(readings.length === 0 ? claims : []),
    ...figuresIn(drawings.gains),
    ...anchorsIn(found, nameOf),
    ...foldedIn(
      samples.length > 0 ? 'Every claim, and over the samples' : 'Every claim in one table',
      readings.length > 0 ? claims : [],
    ),
    ...foldedIn('The other readings', figuresIn(drawings.otherReadings)),
    ...foldedIn('Controls, and more measures', [
      ...tableIn(controlTable(found, nameOf)),
      ...figuresIn(drawings.withControls),
    ]),
    ...foldedIn('The samples', [...tableIn(lengthTable(found.lengths)), ...figuresIn(drawings.ofSamples)]),
    ...foldedIn(
      'Source and limits',
      [study.citation, synthetic && `Synthetic: ${synthetic}`, study.limits].flatMap(textIn),
    ),
  ];
  return { title: isAlone ? 'What was found' : study.title, blocks };
}

/** `drawings` go with the studies, in their order. */
export function documentOf(findings: Findings, drawings: readonly Drawings[]): Document {
  const { studies } = findings;
  const isAlone = studies.length === 1;
  const nameOf =
    (found: StudyFindings): FigureName =>
    (figure) =>
      drawings[studies.indexOf(found)].described.get(figure)?.name;
  const summary = summaryTable(studies, nameOf);
  const hasClaims = studies.some(({ study }) => study.claims.length > 0);
  return {
    title: isAlone ? studies[0].study.title : `${studies.length} studies`,
    notes: notesOn(findings),
    chapters: [
      ...(isAlone || summary.columns.length < 2 ? [] : [{ title: 'At a glance', blocks: tableIn(summary) }]),
      ...studies.map((found, i) => chapterOn(found, drawings[i], isAlone)),
      ...(hasClaims ? [{ title: 'Method', blocks: foldedIn('How a claim is judged', METHOD.flatMap(textIn)) }] : []),
    ],
  };
}
