import { InputError, type Warn } from '../errors.js';

/** A fault in one row, or a cut, that leaves the rest of the file usable. */
export class BadRow extends InputError {}

/** Refuses bad rows or, if asked, counts them and goes on. */
export class BadRows {
  private count = 0;
  private first = '';
  private cut = '';

  constructor(private readonly skip: boolean) {}

  /** Throws `error` again unless it may be skipped. */
  drop(error: unknown): void {
    const { message } = this.allowed(error, 'leaves such rows out');
    if (this.count++ === 0) this.first = message;
  }

  /** As `drop`, for a fault after which nothing more can be read. */
  dropRest(error: unknown): void {
    this.cut = this.allowed(error, 'keeps what comes before').message;
  }

  report(warn: Warn): void {
    if (this.count === 1) warn(`skipped 1 bad row: ${this.first}`);
    if (this.count > 1) warn(`skipped ${this.count} bad rows; the first: ${this.first}`);
    if (this.cut) warn(`skipped the rest of the file: ${this.cut}`);
  }

  private allowed(error: unknown, remedy: string): BadRow {
    if (!(error instanceof BadRow)) throw error;
    if (!this.skip) throw new InputError(`${error.message} (--skip-bad-rows ${remedy})`);
    return error;
  }
}
