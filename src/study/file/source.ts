/** Reads a `study.yaml`, and knows the line of everything in it. */
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { z } from 'zod';
import { InputError, messageOf, type Place } from '../../errors.js';
import { readTextFile } from '../../io/decode.js';
import { didYouMean } from '../../util/suggest.js';
import type { Assignments, Layer, Tolerance } from '../model.js';
import { studySchema, type AssignmentsFile, type LayerFile, type StudyFile } from './schema.js';

/** The end of a message on a name that is none of `choices`. */
export function adviceOn(typed: string, choices: readonly string[]): string {
  return (
    didYouMean(typed, choices) || (choices.length > 0 ? `; choose from ${choices.join(', ')}` : '; there are none')
  );
}

export function listOf<T>(given: T | readonly T[] | undefined): T[] {
  return given === undefined ? [] : ([given].flat() as T[]);
}

export function toleranceOf(given: number | string): Tolerance {
  return typeof given === 'number'
    ? { amount: given, isShare: false }
    : { amount: parseFloat(given) / 100, isShare: true };
}

/** A part of the file. */
export class Spot {
  constructor(
    readonly file: string,
    private readonly lines: LineCounter,
    private readonly node: unknown,
    private readonly offset = 0,
  ) {}

  get line(): number {
    return this.lines.linePos(this.offset).line;
  }

  get place(): Place {
    return { file: this.file, line: this.line };
  }

  /** A part of this one. What is missing, or comes from an alias, has the line of what holds it. */
  at(...[step, ...rest]: readonly PropertyKey[]): Spot {
    if (step === undefined) return this;
    const { file, lines, node, offset } = this;
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && String(key.value) === String(step))
      : undefined;
    const inner = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? inner;
    return new Spot(file, lines, inner, isNode(start) ? start.range?.[0] : offset).at(...rest);
  }

  fault(reason: string): InputError {
    return new InputError(reason, this.place);
  }

  /** `name`, if it is one of `choices`. */
  oneOf(what: string, name: string, choices: readonly string[]): string {
    if (choices.includes(name)) return name;
    throw this.fault(`there is no ${what} "${name}"${adviceOn(name, choices)}`);
  }

  /** A list is a value with commas, and nothing unsets a key. */
  assignments(given: AssignmentsFile = {}): Assignments {
    const entries = Object.entries(given).map(
      ([key, value]) => [key, { value: listOf(value ?? '').join(', '), line: this.at(key).line }] as const,
    );
    return Object.fromEntries(entries);
  }

  layer(given: LayerFile = {}): Layer {
    if (typeof given === 'string' || Array.isArray(given)) return { inputs: listOf(given), set: {} };
    return { inputs: listOf(given.inputs), set: this.at('set').assignments(given.set) };
  }
}

/** Of the ways to read a value, the one that got furthest is what the writer meant. */
function deepest(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union') return issue;
  const inner = issue.errors
    .map((issues) => deepest(likeliest(issues)))
    .filter(({ code, path }) => path.length > 0 || !/^invalid_(type|union)$/.test(code));
  const [best] = inner.sort((a, b) => b.path.length - a.path.length);
  return best ? { ...best, path: [...issue.path, ...best.path] } : issue;
}

/** A misspelt field also leaves the right one missing, and is the better thing to name. */
function likeliest(issues: readonly z.core.$ZodIssue[]): z.core.$ZodIssue {
  return issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
}

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'fields',
  record: 'fields',
};

function kindsIn(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flatMap(([first]) => kindsIn(first));
  return issue.code === 'invalid_type' ? listOf(KINDS[issue.expected]) : [];
}

function faultOf(root: Spot, value: unknown, issue: z.core.$ZodIssue): InputError {
  const { path, message } = issue;
  if (issue.code === 'unrecognized_keys') return root.at(...path, issue.keys[0]).fault(message);
  const spot = root.at(...path);
  const name = String(path.findLast((step) => typeof step === 'string') ?? 'a study');
  const given = path.reduce((held, step) => (held as Record<PropertyKey, unknown> | undefined)?.[step], value);
  if (given === undefined) return spot.fault(`${name} is missing`);
  if (issue.code === 'invalid_value')
    return spot.fault(
      `${name} cannot be ${JSON.stringify(given)}${adviceOn(typeof given === 'string' ? given : '', issue.values.map(String))}`,
    );
  const kinds = [...new Set(kindsIn(issue))];
  if (kinds.length > 0)
    return spot.fault(`${name} takes ${kinds.join(' or ')}, not ${JSON.stringify(given).slice(0, 60)}`);
  return spot.fault(`${name}: ${message.replace(/^Too \w+: /, '')}`);
}

export function readStudyFile(file: string): { given: StudyFile; root: Spot } {
  const lineCounter = new LineCounter();
  const document = parseDocument(readTextFile(file).replace(/\r\n?/g, '\n'), {
    lineCounter,
    merge: true,
    prettyErrors: false,
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error)
    throw new InputError(`this is not valid YAML: ${error.message}`, {
      file,
      line: lineCounter.linePos(error.pos[0]).line,
    });
  const root = new Spot(file, lineCounter, document.contents, document.contents?.range[0]);
  let value: unknown;
  try {
    value = document.toJS();
  } catch (thrown) {
    throw new InputError(`this is not valid YAML: ${messageOf(thrown)}`, { file });
  }
  const parsed = studySchema.safeParse(value);
  if (parsed.success) return { given: parsed.data, root };
  throw faultOf(root, value, deepest(likeliest(parsed.error.issues)));
}
