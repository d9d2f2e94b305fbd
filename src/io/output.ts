/** A file that is being written. Nothing appears under its name, or on standard output, until it is published. */
import { closeSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { blamePath, InputError } from '../errors.js';
import { fillAtomically } from './atomic.js';
import { chunksOfFile } from './region.js';
import { openScratchFile } from './scratch.js';

const BUFFER_BYTES = 2 ** 20;
const [MINUS, POINT, ZERO] = Buffer.from('-.0');

/** Ends at the root, which on Windows may be that of a drive that is not there. */
function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

export class Output {
  private readonly fd: number;
  /** Standard output, a pipe or a device, none of which a renamed file may replace. */
  readonly isStream: boolean;
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private used = 0;
  private header = '';

  constructor(
    readonly path: string,
    private readonly gzip = false,
  ) {
    try {
      const stats = path === '-' ? undefined : statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory() || /[\\/]$/.test(path))
        throw new InputError('this is a folder, not a file', { file: path });
      this.isStream = path === '-' || stats?.isFile() === false;
      this.fd = openScratchFile(this.isStream ? undefined : nearestExisting(dirname(resolve(path))));
    } catch (error) {
      throw blamePath(error, path);
    }
  }

  text(text: string): this {
    const { buffer } = this;
    if (this.used + 3 * text.length > BUFFER_BYTES) return this.bytes(Buffer.from(text));
    let at = this.used;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 127) {
        this.used += buffer.write(text, this.used);
        return this;
      }
      buffer[at++] = code;
    }
    this.used = at;
    return this;
  }

  /** Writes the shortest text that reads back as `value`, with no string made for up to two decimals. */
  number(value: number): this {
    const hundredths = Math.round(value * 100);
    return hundredths / 100 === value && Math.abs(value) < 2e7 ? this.scaled(hundredths, 100) : this.text(`${value}`);
  }

  /** Writes `units` ÷ `scale`, where the scale is a power of ten up to 1e9 and the quotient is below 2e9. */
  scaled(units: number, scale: number): this {
    if (this.used + 32 > BUFFER_BYTES) this.flush();
    const { buffer } = this;
    let at = this.used;
    if (units < 0) buffer[at++] = MINUS;
    const whole = Math.floor(Math.abs(units) / scale) | 0;
    let fraction = (Math.abs(units) - whole * scale) | 0;
    for (let left = whole; left > 9; left = (left / 10) | 0) at++;
    for (let left = whole, to = at++; to === at - 1 || left > 0; left = (left / 10) | 0)
      buffer[to--] = ZERO + (left % 10);
    if (fraction > 0) buffer[at++] = POINT;
    for (let unit = (scale / 10) | 0; fraction > 0; unit = (unit / 10) | 0) {
      const digit = (fraction / unit) | 0;
      buffer[at++] = ZERO + digit;
      fraction -= digit * unit;
    }
    this.used = at;
    return this;
  }

  bytes(bytes: Uint8Array): this {
    if (this.used + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) this.store(bytes);
    else {
      this.buffer.set(bytes, this.used);
      this.used += bytes.length;
    }
    return this;
  }

  /** Sets text to go before all the rest: a header that is known only at the end. */
  prepend(header: string): void {
    this.header = header;
  }

  async publish(): Promise<void> {
    // Even an empty gzip file needs one member.
    this.store(this.buffer.subarray(0, this.used));
    if (this.path === '-') {
      for (const piece of this.pieces()) await new Promise((written) => process.stdout.write(piece, written));
    } else if (this.isStream) await writeFile(this.path, this.pieces());
    else await fillAtomically(this.path, (file) => writeFile(file, this.pieces()));
  }

  /** Frees what was written, published or not. */
  close(): void {
    closeSync(this.fd);
  }

  private *pieces(): Generator<Uint8Array> {
    if (this.header) yield this.packed(Buffer.from(this.header));
    yield* chunksOfFile(this.fd);
  }

  /** Gzip members may follow one another, so each piece is packed by itself. */
  private packed(bytes: Uint8Array): Uint8Array {
    return this.gzip ? gzipSync(bytes) : bytes;
  }

  private store(bytes: Uint8Array): void {
    writeFileSync(this.fd, this.packed(bytes));
  }

  private flush(): void {
    if (this.used > 0) this.store(this.buffer.subarray(0, this.used));
    this.used = 0;
  }
}
