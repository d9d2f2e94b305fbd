/** The shape of a `study.yaml`. The JSON Schema is made from it. */
import { z } from 'zod';
import { didYouMean } from '../../util/suggest.js';

/** An object with no other fields than these. A slip is told the nearest one. */
function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const names = Object.keys(shape);
  return z.strictObject(shape, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const [name] = issue.keys;
      return `there is no field "${name}" here${didYouMean(name, names) || `; the fields are ${names.join(', ')}`}`;
    },
  });
}

const oneOrMore = <T extends z.ZodType>(item: T): z.ZodUnion<[T, z.ZodArray<T>]> =>
  z.union([item, z.array(item).min(1)]);
const named = <T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> => z.record(z.string(), value);

const text = z.string().min(1);
const count = z.int().min(1).max(1_000_000);
const label = z.union([z.string(), z.number(), z.boolean()]);
const assignments = named(z.union([label, z.null(), z.array(label)])).describe('Settings, by key.');
const inputs = oneOrMore(text).describe('Settings files, of which later ones win, or a trace.');
const layerFields = { inputs: inputs.optional(), set: assignments.optional() };
const layer = z.union([inputs, fields(layerFields)]);
const where = named(oneOrMore(label)).describe("Keeps only these values of the figure's dimensions.");
const tolerance = z
  .union([
    z.number().positive(),
    z.string().regex(/^(\d+\.?\d*|\.\d+) ?%$/, 'expected a number, or a share such as 5%'),
  ])
  .describe('A number, or a share of the published value such as 5%.');

const series = fields({
  strategy: text.optional().describe('A name, a plug-in in TypeScript or Python, or strategy/replacement.'),
  replacement: text.optional(),
  router: text.optional().describe("One of the ONE's routers or a plug-in, in place of a strategy."),
  label: label.optional(),
  set: assignments.optional(),
  own: z.boolean().optional().describe('The study is about this one. By default, about the first.'),
  control: z.boolean().optional().describe('It is run beside the rivals, and decides no claim.'),
});

const dimension = fields({
  key: text.optional().describe('The setting that takes each value, or "replacement".'),
  values: z.array(label).min(1),
  unit: text.optional().describe('Follows each value in the setting, such as % or M.'),
  name: text.optional().describe('What claims and the condition column call it. By default, the key.'),
  label: text.optional(),
  labels: z.array(label).optional().describe('What each value is called.'),
  log: z.boolean().optional(),
  metric: text.optional().describe('A column or a formula to stand along the x axis in place of the values.'),
  sets: named(assignments).optional().describe('More settings for each value.'),
  traceSets: named(assignments).optional().describe('In place of sets, where --set gives Trace.file.'),
  alike: z.boolean().optional().describe('In a sample, the first value stands for all.'),
});

const panel = fields({
  y: text.describe('A column of results.csv, or a formula.'),
  label: text.optional(),
  title: text.optional().describe('Follows its letter.'),
  where: where.optional(),
  log: z.boolean().optional(),
  range: z.tuple([z.number(), z.number()]).optional(),
  differenceFrom: text.optional().describe('A series from which to draw paired differences.'),
  intervals: z.boolean().optional(),
  stack: named(text).optional().describe('Draws stacked bars, with a formula for each label.'),
});

const numbers = oneOrMore(z.number().nullable());

const figure = fields({
  title: text.optional(),
  remark: text.optional(),
  kind: z.enum(['lines', 'columns']).optional(),
  series: oneOrMore(text).optional().describe('By default, all but the controls.'),
  controls: z.array(text).optional().describe('By default, all.'),
  replacement: text.optional(),
  ...layerFields,
  x: dimension.optional(),
  by: dimension.optional().describe('Each of its values gets a line.'),
  across: dimension.optional().describe('Each of its values gets a panel.'),
  y: oneOrMore(z.union([text, panel])).describe('One for each panel.'),
  also: z.array(text).optional().describe('More columns, for the folded copy with the controls.'),
  published: named(named(z.union([numbers, named(numbers)])))
    .optional()
    .describe('For each y and each line, the values along x. With "across", they go under each of its values.'),
  within: tolerance.optional(),
});

const statement = {
  says: text.optional().describe('In words, as a clause.'),
  figure: text,
  y: text,
  series: oneOrMore(text).optional(),
  at: oneOrMore(label).optional().describe('Values of x. By default, the mean over all.'),
  where: where.optional(),
  order: z.array(oneOrMore(label)).min(2).optional().describe('Highest first. Values in an inner list share a rank.'),
  along: text.optional().describe('The dimension whose values are compared. By default, the series.'),
  trend: z.enum(['rises', 'falls']).optional(),
  log: z.boolean().optional().describe('Fits a trend to the logarithm of x.'),
  value: z.number().optional(),
};

const claim = fields({
  id: label,
  ...statement,
  gain: z
    .string()
    .regex(/^[+\u2212-]?(\d+\.?\d*|\.\d+) ?%$/, 'expected a share with its sign, such as +12% or -41.38%')
    .optional(),
  of: label.optional().describe("Whose gain it is. By default, the study's own series'."),
  against: oneOrMore(label).optional(),
  largest: z.boolean().optional().describe('"Up to": takes the furthest point in place of the mean.'),
  published: label.optional().describe('What the paper reports, in its words.'),
  needs: z.enum(['full caches', 'moving relays']).optional(),
  main: z.boolean().optional().describe('By default, the first claim is the main one.'),
  fitted: z.boolean().optional().describe('It follows from the anchors, so a calibrated scenario cannot test it.'),
});

const anchor = fields({
  id: label.optional(),
  ...statement,
  within: tolerance.optional(),
  over: text.optional().describe("Divides the value by this series' own."),
  atLeast: z.number().optional(),
  atMost: z.number().optional(),
});

const end = z.union([z.number(), z.string()]).describe('A number, perhaps with a unit, or such as "25% of the run".');
const rangeFields = {
  from: end.optional(),
  to: end.optional(),
  log: z.boolean().optional(),
  whole: z.boolean().optional(),
  set: assignments.optional().describe('{} stands for the value, and {*4} for four times that.'),
};
const option = fields({
  label: label.optional(),
  ...rangeFields,
  reading: text.optional(),
  series: named(fields({ set: assignments.optional(), replacement: text.optional() })).optional(),
  columns: named(text).optional().describe('Columns to judge in place of others.'),
});
const open = fields({
  why: text.optional(),
  fit: z.boolean().optional().describe('False keeps it out of a calibration.'),
  ...rangeFields,
  options: z
    .array(z.union([label, option]))
    .min(1)
    .optional(),
});

export const studySchema = fields({
  title: text.optional(),
  citation: text.optional(),
  synthetic: text.optional().describe('What in it is synthetic. The page opens with this.'),
  limits: text.optional(),
  standIn: z.enum(['always', 'without a trace']).optional().describe('Absolute values then get no verdict.'),
  ...layerFields,
  readings: named(layer).optional().describe('Ways to read the paper. The first is the scenario as read.'),
  quick: layer.optional(),
  sampled: layer.optional(),
  withTrace: layer.optional(),
  follows: named(text).optional().describe('Keys that take the value of another key.'),
  movements: count.optional().describe('Repetitions that each have their own movement and seed.'),
  repeat: named(z.array(label).min(1)).optional().describe('Lists that move in step: trace i with log i.'),
  seeds: z.union([count, z.string(), z.array(z.int())]).optional(),
  series: named(series),
  figures: named(figure),
  claims: z.array(claim).optional(),
  open: named(open).optional().describe('What the paper leaves open, by key or by a name of your own.'),
  anchors: z.array(anchor).optional(),
  calibration: fields({ ...layerFields, repetitions: count.optional() }).optional(),
});

export type StudyFile = z.infer<typeof studySchema>;
export type FigureFile = z.infer<typeof figure>;
export type DimensionFile = z.infer<typeof dimension>;
export type ClaimFile = z.infer<typeof claim>;
export type AnchorFile = z.infer<typeof anchor>;
export type OpenFile = z.infer<typeof open>;
export type OptionFile = z.infer<typeof option>;
export type LayerFile = z.infer<typeof layer>;
export type AssignmentsFile = z.infer<typeof assignments>;

export function jsonSchema(): string {
  return `${JSON.stringify({ title: 'A waycache study', ...z.toJSONSchema(studySchema, { io: 'input', reused: 'ref' }) }, undefined, 2)}\n`;
}
