/** The numbers that schemes return from `onRunEnd`, which become columns of the results. */
import type { Listeners } from '../plugin/hooks.js';
import { METRICS } from './outcome.js';

const OTHER_COLUMNS = ['strategy', 'replacement', 'router', 'seed', 'note'];
/** Columns that are newer than some plug-ins, whose own number then stands in the engine's place. */
const YIELDING = ['byte_hit_ratio', 'interests_sent', 'control_bytes', 'reach_ratio'];

function faultIn(name: string, value: unknown, columns: readonly string[]): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'a name is a letter, followed by letters, digits and _';
  const isBuiltIn = columns.includes(name) && !YIELDING.includes(name);
  const isReserved = OTHER_COLUMNS.includes(name) || name.startsWith('storage_') || name in Object.prototype;
  if (isBuiltIn || isReserved) return 'that name is taken';
  return typeof value === 'number' || value === null ? undefined : `its value is ${typeof value}, not a number`;
}

/** A value that is not finite, such as 0 ÷ 0, becomes null. `columns` are the engine's own. */
export function ownNumbers(
  schemes: readonly Pick<Listeners, 'onRunEnd'>[],
  columns: readonly string[] = Object.keys(METRICS),
): Record<string, number | null> {
  const numbers: Record<string, number | null> = {};
  for (const scheme of schemes) {
    const given: unknown = scheme.onRunEnd?.() ?? {};
    if (typeof given !== 'object' || Symbol.iterator in given!) {
      throw new Error('onRunEnd() must return nothing, or numbers by name, as in { pushes: 12 }');
    }
    for (const [name, value] of Object.entries(given!)) {
      const number = Number.isFinite(value) ? (value as number) : null;
      const isTwice = name in numbers && numbers[name] !== number;
      const fault = faultIn(name, value, columns) ?? (isTwice && 'the strategy and the policy both report it');
      if (fault) throw new Error(`onRunEnd() cannot make a column of "${name}": ${fault}`);
      numbers[name] = number;
    }
  }
  return numbers;
}
