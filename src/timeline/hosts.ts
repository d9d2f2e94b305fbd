/** Host lists: ids, ranges of numbers and group names, as in `0, 3-9, bus`. */
import { didYouMean } from '../util/suggest.js';
import type { Timeline } from './model.js';

/** Finds nodes by the names that users give them. */
export class HostNames {
  private readonly byId: ReadonlyMap<string, number>;
  private numbered?: Map<number, number>;

  constructor(private readonly timeline: Pick<Timeline, 'format' | 'nodes'>) {
    this.byId = new Map(timeline.nodes.ids.map((id, node) => [id, node]));
  }

  /** The node with this id or, failing that, with this number, which a spreadsheet may have written as 7.0. */
  find(name: string): number | undefined {
    return this.byId.get(name) ?? (/^\d+(\.0*)?$/.test(name) ? this.byNumber().get(Number(name)) : undefined);
  }

  /** Why `name` is not a node, with a sample of those that are. */
  explainMissing(name: string): string {
    const { ids } = this.timeline.nodes;
    const sample = ids.length <= 5 ? ids : [...ids.slice(0, 3), '…', ids[ids.length - 1]];
    return `there is no node "${name}" (the ids are ${sample.join(', ')})`;
  }

  /** The nodes of a list, ascending. `fault` makes the error for a term that names none. */
  list(text: string, fault: (cause: string) => Error): Uint32Array {
    const terms = text.replace(/(\d)\s+-\s+(\d)/g, '$1-$2').split(',');
    const nodes = terms.flatMap((term) => (term.trim() === '' ? [] : this.term(term.trim(), fault)));
    return Uint32Array.from(new Set(nodes)).sort();
  }

  private term(term: string, fault: (cause: string) => Error): number[] {
    const { ids, groups, group } = this.timeline.nodes;
    const node = this.find(term);
    if (node !== undefined) return [node];
    if (groups.some(({ name }) => name === term)) return [...ids.keys()].filter((v) => groups[group[v]].name === term);
    if (term === 'all') return [...ids.keys()];
    if (term === 'none') return [];
    // PowerShell turns a list's commas into spaces.
    if (term.includes(' ')) return term.split(/ +/).flatMap((word) => this.term(word, fault));

    const [, from, to] = /^(\d+)-(\d+)$/.exec(term) ?? [];
    if (from === undefined) {
      const names = [...new Set(groups.map(({ name }) => name))];
      throw fault(`${this.explainMissing(term)}, nor such a group (${names.join(', ')})${didYouMean(term, names)}`);
    }
    const missing = [from, to].find((end) => !this.byNumber().has(Number(end)));
    if (missing !== undefined) throw fault(this.explainMissing(missing));
    if (Number(from) > Number(to)) throw fault(`the range ${term} runs backwards`);
    return [...this.byNumber()].filter(([n]) => n >= Number(from) && n <= Number(to)).map(([, v]) => v);
  }

  /** A ONE host's number is its address. Elsewhere it is the id's digits, as 7 in `7` and `p7`, if no other has them. */
  private byNumber(): Map<number, number> {
    if (this.numbered) return this.numbered;
    const { ids } = this.timeline.nodes;
    if (this.timeline.format === 'one-settings' && ids.every((id, node) => id.endsWith(String(node)))) {
      return (this.numbered = new Map(ids.map((_, node) => [node, node])));
    }
    const numbered = new Map<number, number>();
    const shared = new Set<number>();
    ids.forEach((id, node) => {
      const digits = /^[A-Za-z_]*(\d+)$/.exec(id)?.[1];
      if (digits === undefined) return;
      if (numbered.has(Number(digits))) shared.add(Number(digits));
      numbered.set(Number(digits), node);
    });
    for (const number of shared) {
      const exact = this.byId.get(String(number));
      if (exact === undefined) numbered.delete(number);
      else numbered.set(number, exact);
    }
    return (this.numbered = numbered);
  }
}
