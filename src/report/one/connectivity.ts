import { fixedText } from '../../mobility/java/text.js';
import { PairIndex } from '../../util/pair-index.js';
import type { ReportMaker } from './report.js';

/** `%.2f`, by a short cut wherever the rounding is in no doubt. */
function stamp(time: number): string {
  const hundredths = Math.round(time * 100);
  if (Math.abs(time * 100 - hundredths) > 0.49) return fixedText(time, 2);
  const whole = Math.floor(hundredths / 100);
  const fraction = hundredths - whole * 100;
  return `${whole}${fraction < 10 ? '.0' : '.'}${fraction}`;
}

/** `12.30 CONN 4 7 up`, for every change of a link that came up after the warm-up. */
export const connectivity: ReportMaker = (file) => {
  const early = new PairIndex();
  let [stamped, opening] = [NaN, ''];
  return {
    link(time, a, b, up) {
      if (up && time < file.warmup) return early.set(a, b, 1);
      if (!up && (time < file.warmup || (early.size > 0 && early.get(a, b) > 0))) return early.delete(a, b);
      if (up && file.isDue(time)) file.turnOver(time);
      if (time !== stamped) opening = `${stamp((stamped = time))} CONN `;
      file.out
        .text(opening)
        .scaled(a, 1)
        .text(' ')
        .scaled(b, 1)
        .text(up ? ' up\n' : ' down\n');
    },
  };
};
