/** A scheme's parameters, which become settings keys in its namespace. */

export interface Parameter {
  /** Its type is the parameter's type. A list is written `a, b, c`, and a number may be written `1/3`. */
  readonly default: number | boolean | string | readonly number[];
  readonly help?: string;
  /** Its whole key, in place of `namespace.name`, where several schemes share it. */
  readonly key?: string;
  /** Who chose the default. */
  readonly chosenBy?: 'paper' | 'waycache';
  /** Says how the scheme works it out where it is not set. Its value is then undefined, and `default` an example. */
  readonly automatic?: string;
  /** Bounds on a number, or on each number of a list. `above` is exclusive. */
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly whole?: boolean;
  /** Set where it is the seconds between steps. It is then refused if a run would take over 100 million of them. */
  readonly period?: boolean;
  /** The length that a list must have. */
  readonly length?: number;
  /** The values that text may take. */
  readonly options?: readonly string[];
}

export type ParameterTable = Readonly<Record<string, Parameter>>;

type Widened<T> = T extends number
  ? number
  : T extends boolean
    ? boolean
    : T extends string
      ? string
      : readonly number[];

export type ParameterValues<Table extends ParameterTable> = {
  readonly [Name in keyof Table]:
    | (Table[Name] extends { options: readonly (infer Option)[] } ? Option : Widened<Table[Name]['default']>)
    | (Table[Name] extends { automatic: string } ? undefined : never);
};

/** For `check`: says so if the named weights do not sum to 1. */
export function checkWeights(names: string, weights: readonly number[]): string | undefined {
  const sum = weights.reduce((total, weight) => total + weight, 0);
  // Loose enough for thirds typed as 0.333.
  return Math.abs(sum - 1) <= 1.5e-3 ? undefined : `${names} must sum to 1, not ${Number(sum.toPrecision(6))}`;
}
