import { fixedText } from '../java/text.js';
import { PairIndex } from '../../util/pair-index.js';
import type { ReportFile, ReportMaker } from './report.js';

const BATCH_BYTES = 2 ** 16;
const LONGEST_LINE = 400;
const [ZERO, POINT, SPACE] = Buffer.from('0. ');
/** Words of up to eight bytes, each read as a double so that one store writes it. */
const [CONN, UP, DOWN] = [' CONN ', ' up\n', ' down\n'].map((word) => Buffer.from(word.padEnd(8)).readDoubleLE());

/** Formats millions of lines without making a string for any. */
class LineWriter {
  private readonly bytes = Buffer.alloc(BATCH_BYTES + LONGEST_LINE);
  private readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
  private used = 0;

  constructor(private readonly file: ReportFile) {}

  write(time: number, a: number, b: number, up: boolean): void {
    let at = this.putTime(this.used, time);
    this.view.setFloat64(at, CONN, true);
    at = this.putWhole(at + ' CONN '.length, a);
    this.bytes[at] = SPACE;
    at = this.putWhole(at + 1, b);
    this.view.setFloat64(at, up ? UP : DOWN, true);
    this.used = at + (up ? ' up\n' : ' down\n').length;
    if (this.used >= BATCH_BYTES) this.flush();
  }

  flush(): void {
    this.file.out.bytes(this.bytes.subarray(0, this.used));
    this.used = 0;
  }

  /** `%.2f`, by a short cut wherever the rounding is in no doubt. */
  private putTime(at: number, time: number): number {
    const { bytes } = this;
    const hundredths = (time * 100 + 0.5) | 0;
    if (Math.abs(time * 100 - hundredths) > 0.49) return at + bytes.write(fixedText(time, 2), at);
    at = this.putWhole(at, (hundredths / 100) | 0);
    bytes[at] = POINT;
    bytes[at + 1] = ZERO + (((hundredths % 100) / 10) | 0);
    bytes[at + 2] = ZERO + (hundredths % 10);
    return at + 3;
  }

  private putWhole(at: number, value: number): number {
    for (let power = 10; power <= value; power *= 10) at++;
    let digit = at;
    do {
      const rest = (value / 10) | 0;
      this.bytes[digit--] = ZERO + value - rest * 10;
      value = rest;
    } while (value > 0);
    return at + 1;
  }
}

/** Says whether a change is to be left out, as part of a link that came up during the warm-up. */
function warmupFilter({ warmup }: ReportFile): (time: number, a: number, b: number, up: boolean) => boolean {
  const early = new PairIndex();
  return (time, a, b, up) => {
    if (time >= warmup && (early.size === 0 || up || early.get(a, b) < 0)) return false;
    if (up) early.set(a, b, 1);
    else early.delete(a, b);
    return true;
  };
}

/** `12.30 CONN 4 7 up`, for every change of a link. */
export const connectivity: ReportMaker = (file) => {
  const [writer, isEarly] = [new LineWriter(file), warmupFilter(file)];
  return {
    link(time, a, b, up) {
      if (isEarly(time, a, b, up)) return;
      if (file.isDue(time) && up) {
        writer.flush();
        file.turnOver(time);
      }
      writer.write(time, a, b, up);
    },
    finish: () => writer.flush(),
  };
};

/** `@12.30 p4 <-> c7 up`: the same for DTNSim2. */
export const dtnsim2: ReportMaker = (file, { names }) => {
  const isEarly = warmupFilter(file);
  return {
    link(time, a, b, up) {
      if (isEarly(time, a, b, up)) return;
      if (file.isDue(time)) file.turnOver(time);
      file.line(`@${fixedText(time, 2)} ${names[a]} <-> ${names[b]} ${up ? 'up' : 'down'}`);
    },
  };
};
