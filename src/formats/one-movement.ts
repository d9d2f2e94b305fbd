/** The ONE's external movement: a header `minT maxT minX maxX minY maxY`, then rows `time id x y`. */
import { Attendance } from '../contacts/frame.js';
import { isNumeric, splitCells } from '../io/layout.js';
import { parseDecimal } from '../io/numbers.js';
import { readHead } from '../io/text.js';
import { unescapeFor } from './common/ids.js';
import type { TraceInput } from './common/input.js';
import { Bounds, isInside } from './common/options.js';
import { cached, type FrameWriter, type Target } from './common/target.js';
import type { Samples } from './samples/samples.js';

/** The ONE keeps a node moving between its samples. A longer silence than this more likely means that it was away. */
const USUAL_MAX_GAP = 600;
/** Follows the header's numbers, where the ONE does not look. */
const ABSENCE_MARK = '# a node is absent from the steps that it misses';

/** The numbers of a header, if the line is one. */
export function movementHeader(cells: readonly string[]): string[] | undefined {
  const remark = cells.findIndex((cell) => cell.startsWith('#'));
  const numbers = cells.slice(0, remark < 0 ? undefined : remark);
  return (numbers.length === 6 || numbers.length === 8) && numbers.every(isNumeric) ? numbers : undefined;
}

export async function readOneMovement(input: TraceInput, samples: Samples): Promise<void> {
  const head = await readHead(input);
  const layout = input.layout(head);
  const line = head[layout.firstLine - 1];
  const header = movementHeader(splitCells(line, layout.separator));
  if (!header) throw input.fault('expected the header minTime maxTime minX maxX minY maxY', layout.firstLine);
  const [minTime, maxTime, minX, maxX, minY, maxY] = header.map((cell) => parseDecimal(cell, layout.decimalComma));
  const box = { minX, minY, maxX, maxY };
  samples.bridgeGaps(line.includes(ABSENCE_MARK) ? 0 : USUAL_MAX_GAP);

  const ids = samples.book.looseTable(unescapeFor(layout));
  input.guesses.id = 'the second value of each row was taken for the node (see --from and --columns)';
  let outside = 0;
  await input.scan(
    { ...layout, firstLine: layout.firstLine + 1 },
    {
      row(row) {
        row.expect(header.length === 8 && row.count === 5 ? 5 : 4, 'time, id, x, y');
        const [time, x, y] = [row.time(0), row.number(2, 'x'), row.number(3, 'y')];
        samples.add(time, row.lookUp(1, ids), x, y);
        if (time < minTime || time > maxTime || !isInside(box, x, y)) outside++;
      },
    },
  );
  if (outside > 0) input.warn(`${outside} rows are outside the bounds in the header; the rows count, not the header`);
}

export function oneMovementWriter(target: Target): FrameWriter {
  const { out } = target;
  const id = cached((node) => ` ${target.nameOf(node)} `);
  const bounds = new Bounds();
  let [start, end, entries, late, departures] = [NaN, NaN, 0, 0, 0];
  const attendance = new Attendance(
    ({ time }) => {
      entries++;
      if (time > start) late++;
    },
    () => departures++,
  );
  return {
    step(frame) {
      const { time, count, node, x, y } = frame;
      if (count > 0 && Number.isNaN(start)) start = time;
      if (count > 0) end = time;
      attendance.step(frame);
      for (let i = 0; i < count; i++) {
        bounds.add(x[i], y[i]);
        out.number(time).text(id(node[i])).number(x[i]).text(' ').number(y[i]).text('\n');
      }
    },
    finish() {
      const mark = entries > target.roster.ids.length ? ` ${ABSENCE_MARK}` : '';
      out.prepend(`${start} ${end} ${bounds.minX} ${bounds.maxX} ${bounds.minY} ${bounds.maxY}${mark}\n`);
      if (late + departures === 0) return;
      target.warn(
        'nodes come and go, but from this format the ONE drops those that start late and keeps those that leave; ' +
          'for the ONE, use --to one-scenario',
      );
    },
  };
}
