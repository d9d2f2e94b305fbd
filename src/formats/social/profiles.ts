import { plainName } from '../../io/columns/names.js';

/** People's social attributes, as a source gives them. Values compare only within one attribute. */
export class Profiles {
  /** Each attribute's name as it was first written, under its plain name. */
  readonly attributes = new Map<string, string>();
  /** For each id, the values under each attribute's plain name. A blank profile is an empty map. */
  readonly people = new Map<string, Map<string, Set<string>>>();
  private readonly spellings = new Map<string, string>();

  /** Makes sure that a person is listed, even with nothing filled in. */
  enrol(id: string): Map<string, Set<string>> {
    const person = this.people.get(id) ?? new Map<string, Set<string>>();
    this.people.set(id, person);
    return person;
  }

  /** Takes several values apart at commas, semicolons and bars. What identifies a person is not an attribute. */
  add(id: string, attribute: string, cell: string): void {
    const person = this.enrol(id);
    const name = plainName(attribute);
    if (/^(name|e_?mail|)$/.test(name)) return;
    if (!this.attributes.has(name)) this.attributes.set(name, attribute);
    const values = person.get(name) ?? new Set();
    for (const value of cell.split(/[,;|]/)) if (value.trim() !== '') values.add(this.spelling(value.trim()));
    if (values.size > 0) person.set(name, values);
  }

  /** Gives people the ids of their nodes, where a spreadsheet has written 7 as 7.0. */
  respell(nodeIds: ReadonlySet<string>): void {
    for (const [id, person] of [...this.people]) {
      const plain = id.replace(/^(\d+)\.0+$/, '$1');
      if (nodeIds.has(id) || !nodeIds.has(plain) || this.people.has(plain)) continue;
      this.people.delete(id);
      this.people.set(plain, person);
    }
  }

  /** `Paris` and `paris` are one value, spelt as it was first. */
  private spelling(value: string): string {
    const folded = value.normalize('NFKC').toLowerCase();
    if (!this.spellings.has(folded)) this.spellings.set(folded, value);
    return this.spellings.get(folded)!;
  }
}
