import { PairIndex } from './pair-index.js';

/** With up to so many pairs of a node and an item, a table has a cell for each. */
export const DENSE_PAIRS = 2 ** 20;

/** A whole number, 0 or more, for some pairs of a node and an item. The others give −1. */
export type PairTable = Pick<PairIndex, 'get' | 'set' | 'delete'>;

/** An item's cells lie side by side, since a request goes from one node to another. */
class DenseTable implements PairTable {
  private readonly cells: Int32Array;

  constructor(
    private readonly nodes: number,
    items: number,
  ) {
    this.cells = new Int32Array(nodes * (items + 1)).fill(-1);
  }

  get(node: number, item: number): number {
    return this.cells[item * this.nodes + node];
  }

  set(node: number, item: number, value: number): void {
    this.cells[item * this.nodes + node] = value;
  }

  delete(node: number, item: number): void {
    this.set(node, item, -1);
  }
}

/** For items from 1 to `items`. */
export function pairTable(nodes: number, items: number): PairTable {
  return nodes * (items + 1) <= DENSE_PAIRS ? new DenseTable(nodes, items) : new PairIndex();
}
