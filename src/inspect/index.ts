/** Says what is in a trace. */
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError, warnOnce, type Warn } from '../errors.js';
import { writeAtomically } from '../io/atomic.js';
import { isInput } from '../io/is-input.js';
import { keysOf } from '../plugin/keys.js';
import { buildTimeline, checkKeys, inputFiles, openScenario } from '../scenario/index.js';
import type { Overrides } from '../scenario/open.js';
import { REPLACEMENTS, STRATEGIES } from '../schemes/registry.js';
import type { Inspection } from './model.js';
import { surveySupplement } from './supplement.js';
import { surveyTimeline, type Survey } from './survey.js';

export type { Inspection };
export { inspectionText } from './text.js';

export interface InspectOptions {
  /** Settings that win over those of the inputs. */
  readonly overrides?: Overrides;
  /** Where to write a page with charts and a map. */
  readonly html?: string;
  /** Hears of each warning as it arises. The result lists them too. */
  readonly warn?: Warn;
}

function protect(inputs: readonly string[], html: string): void {
  if (!isInput(html, inputs.filter(existsSync))) return;
  throw new InputError('this is an input, which is never overwritten', { file: html });
}

async function surveyOf(
  inputs: readonly string[],
  { overrides = {}, html }: InspectOptions,
  warn: Warn,
): Promise<Survey> {
  const isAlone = inputs.length === 1 && Object.keys(overrides).length === 0;
  const supplement = isAlone && (await surveySupplement(inputs[0], warn));
  if (supplement) return supplement;
  const settings = await openScenario(inputs, overrides, warn);
  const schemeKeys = [...STRATEGIES, ...REPLACEMENTS].flatMap((scheme) => keysOf(scheme));
  checkKeys(settings, schemeKeys, warn);
  if (html !== undefined) protect(inputFiles(settings), html);
  const guesses = new Set<string>();
  const survey = surveyTimeline(await buildTimeline(settings, warn, (guess) => guesses.add(guess)));
  return guesses.size === 0 ? survey : { ...survey, facts: { ...survey.facts, guesses: [...guesses] } };
}

/** Reads what `run` would read, or else social attributes or a road network alone. */
export async function inspect(inputs: readonly string[], options: InspectOptions = {}): Promise<Inspection> {
  const { html, warn } = options;
  if (html !== undefined) protect(inputs, html);
  const warnings = new Set<string>();
  const note = warnOnce(warn, warnings);
  const survey = await surveyOf(inputs, options, note);
  for (const message of survey.facts.warnings) note(message);
  const facts = { ...survey.facts, warnings: [...warnings] };
  if (html !== undefined) {
    const { inspectionPage } = await import('./page.js');
    const title = inputs.map((input) => basename(resolve(input))).join(' + ');
    await writeAtomically(html, await inspectionPage({ ...survey, facts }, title));
  }
  return facts;
}
