/** The ids under which nodes are written. A node keeps its own wherever the format allows. */
import { cached, type MappingRow, type Naming } from '../formats/common/target.js';

/** Holes in the numbering cost the ONE a host each, so ids are kept only while there are not too many. */
const MOST_HOLES = 1000;

/** The numbers in the ids, if they can stand as they are: `7`, or for whole numbers also the ONE's `p7`. */
export function ownNumbers(ids: readonly string[], naming: Naming): number[] | undefined {
  if (naming !== 'whole' && naming !== 'index') return undefined;
  const pattern = naming === 'index' ? /^(0|[1-9]\d{0,8})$/ : /^\D*(0|[1-9]\d{0,8})$/;
  const numbers = ids.map((id) => Number(pattern.exec(id)?.[1]));
  const limit = ids.length + (naming === 'index' ? 0 : MOST_HOLES);
  return numbers.every((number) => number < limit) && new Set(numbers).size === ids.length ? numbers : undefined;
}

export class Names {
  readonly nameOf: (node: number) => string;

  /** `ids` may still be growing. Without `numbers`, nodes that must be numbered count from 0. */
  constructor(
    private readonly ids: readonly string[],
    naming: Naming,
    numbers?: readonly number[],
  ) {
    const taken = new Set<string>();
    this.nameOf = cached((node) => {
      if (naming === 'any') return ids[node];
      if (naming !== 'word') return String(numbers?.[node] ?? node);
      const word = ids[node].replace(/[\s,;|"]|^[#`]/g, '_');
      let name = word;
      for (let copy = 2; taken.has(name); copy++) name = `${word}_${copy}`;
      taken.add(name);
      return name;
    });
  }

  /** A row for each node, or none if no id has changed. */
  mapping(): MappingRow[] {
    const changed = this.ids.some((id, node) => this.nameOf(node) !== id);
    return changed ? this.ids.map((id, node) => ['node', this.nameOf(node), id]) : [];
  }
}
