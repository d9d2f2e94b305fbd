import type { ValueType } from './values.js';

/** What a key bears on. The first three shape a timeline. */
export type Stage =
  | 'movement'
  /** Who is linked with whom, and when. */
  | 'radio'
  /** What hosts can hold. A timeline carries that for the caching replay, and routers read it themselves. */
  | 'storage'
  | 'replay'
  | 'routing'
  /** Only `waycache one` reads it. */
  | 'batch';

/** One row of the table of known keys, which serves validation, defaults, help and "did you mean". */
export interface Key<T = unknown> {
  /**
   * A family of keys has a placeholder: `#` stands for an optional number (`Group#.speed` is `Group.speed` and
   * `Group3.speed`), and `IFACE` for the name of an interface, a transfer policy or an application.
   */
  readonly name: string;
  readonly type: ValueType<T>;
  readonly help: string;
  /** The default, written as a user would write it. */
  readonly default?: string;
  /** Says how the default is chosen, where it depends on the trace. */
  readonly automatic?: string;
  /** A scheme's parameter has none, since it bears on that scheme alone. */
  readonly stage?: Stage;
}

/** The keys of some tables. Those that name no stage of their own get this one. */
export function inStage(stage: Stage, ...tables: readonly Readonly<Record<string, Key>>[]): Key[] {
  return tables.flatMap((table) => Object.values(table).map((key) => ({ stage, ...key })));
}

export function key<T>(name: string, type: ValueType<T>, help: string, fallback?: string): Key<T> {
  return { name, type, help, ...(fallback !== undefined && { default: fallback }) };
}

/** The member of a family that has the given name: `named(speed, 'Group3.speed')`. */
export function named<T>(key: Key<T>, name: string): Key<T> {
  return { ...key, name };
}

/** Matches the names that belong to a key or its family. */
export function patternOf(key: Key): RegExp {
  const pattern = key.name.replaceAll('.', '\\.').replaceAll('#', '\\d*');
  return new RegExp(`^${pattern.replace('IFACE', '[^.]+')}$`);
}
