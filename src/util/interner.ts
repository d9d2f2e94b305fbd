const MOST_REMEMBERED = 4096;

/** Hands out one copy of each JSON value that keeps coming up, so that a million rows do not each hold their own. */
export class Interner {
  private readonly copies = new Map<string, unknown>();

  of<T>(value: T): T {
    const text = JSON.stringify(value);
    if (this.copies.has(text)) return this.copies.get(text) as T;
    if (this.copies.size === MOST_REMEMBERED) this.copies.clear();
    this.copies.set(text, value);
    return value;
  }
}
