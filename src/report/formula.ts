/** A column of the results, or arithmetic on columns, such as `1 - hit_ratio`. */
import jsep from 'jsep';
import { InputError, messageOf } from '../errors.js';
import { metricNamed, type Metric } from './metrics.js';

type Compute = NonNullable<Metric['formula']>;

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);
const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  (['abs', 'sqrt', 'log', 'log10', 'exp', 'min', 'max'] as const).map((name) => [name, Math[name].bind(Math)]),
);
const ALLOWED = `columns, numbers, + - * /, brackets and ${[...FUNCTIONS.keys()].join(', ')}`;

function compile(node: jsep.CoreExpression, columns: Set<string>): Compute {
  const part = (inner: jsep.Expression): Compute => compile(inner as jsep.CoreExpression, columns);
  if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
  if (node.type === 'Identifier') {
    columns.add(node.name);
    return (metrics) => (Object.hasOwn(metrics, node.name) ? (metrics[node.name] ?? NaN) : NaN);
  }
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const value = part(node.argument);
    return (metrics) => -value(metrics);
  }
  if (node.type === 'BinaryExpression' && OPERATORS.has(node.operator)) {
    const [apply, left, right] = [OPERATORS.get(node.operator)!, part(node.left), part(node.right)];
    return (metrics) => apply(left(metrics), right(metrics));
  }
  const call = node.type === 'CallExpression' && FUNCTIONS.get((node.callee as jsep.Identifier).name);
  if (!call) throw new Error(`it may have only ${ALLOWED}`);
  const values = node.arguments.map(part);
  return (metrics) => call(...values.map((value) => value(metrics)));
}

/** The metric that a text stands for, and the columns that it needs. A `known` name is never taken for a formula. */
export function parseMetric(text: string, known: readonly Metric[] = []): Metric & { readonly columns: string[] } {
  const column = known.find(({ name }) => name === text) ?? (/^[A-Za-z_]\w*$/.test(text) && metricNamed(text));
  if (column) return { ...column, columns: [text] };
  const columns = new Set<string>();
  try {
    const formula = compile(jsep(text) as jsep.CoreExpression, columns);
    if (columns.size === 0) throw new Error('it names no column');
    return { name: text, label: text, help: '', formula, columns: [...columns] };
  } catch (error) {
    throw new InputError(
      `"${text}" is no column and no formula: ${messageOf(error).replace(/^[A-Z]/, (first) => first.toLowerCase())}`,
    );
  }
}
