/** Whether rows with no header really are `time id x y speed`. Five numbers could be many things. */
import { distinct, type Rows } from '../../io/columns/rivals.js';
import { isNumeric } from '../../io/layout.js';
import { parseTime } from '../../io/numbers.js';
import { median } from '../../util/median.js';

/** Metres a second: no vehicle of a trace is faster, and none of its speeds is more in km/h. */
const FASTEST = 400;

interface Movement {
  readonly moves: number;
  /** Whether most moves are about as long as the column of speeds says. */
  readonly fitsSpeeds: boolean;
  readonly medianSpeed: number;
}

/** How the nodes would move if these were the columns of times and ids. */
function movementOf(rows: Rows, numbers: readonly number[][], time: number, id: number): Movement {
  const last = new Map<string, readonly number[]>();
  const speeds: number[] = [];
  let fitting = 0;
  numbers.forEach((now, row) => {
    const before = last.get(rows[row][id]);
    last.set(rows[row][id], now);
    const speed = before && Math.hypot(now[2] - before[2], now[3] - before[3]) / Math.abs(now[time] - before[time]);
    if (speed === undefined || !Number.isFinite(speed)) return;
    speeds.push(speed);
    if (Math.abs(speed - now[4]) <= 0.5 + 0.3 * now[4]) fitting++;
  });
  const medianSpeed = median(speeds, 'upper');
  return { moves: speeds.length, fitsSpeeds: fitting > speeds.length / 2, medianSpeed };
}

/** Says what speaks against that order, if anything does. */
export function doubtAboutOrder(rows: Rows, isSpaced: boolean): string | undefined {
  const mostly = (test: (cells: readonly string[], row: number) => boolean): boolean =>
    rows.filter(test).length > rows.length / 2;
  if (mostly(([time = '', , x = '', y = '']) => ![time, x, y].every(isNumeric))) return 'some are not numbers';
  if (!mostly(([, id = '']) => isNumeric(id))) return undefined;
  if (rows[0].length < 5) return 'four numbers could as well be a contact';

  const numbers = rows.map((cells) => cells.map((cell) => parseTime(cell, true)));
  const usual = movementOf(rows, numbers, 0, 1);
  if (mostly(([, id = '']) => id.includes(':') || (!isSpaced && /[.,]\d*[1-9]$/.test(id))))
    return 'the second is no id';
  if (mostly((_, row) => !(numbers[row][4] >= 0 && numbers[row][4] <= FASTEST))) return 'the fifth is no speed';
  if (distinct(rows, 0, 1) < 0.7 * rows.length) return 'the first two repeat';
  if (usual.fitsSpeeds) return undefined;

  const swapped = movementOf(rows, numbers, 1, 0);
  const isSmoother = swapped.fitsSpeeds || swapped.medianSpeed < usual.medianSpeed / 3;
  if (swapped.moves > 1 && isSmoother) return 'the id may come before the time';
  const couldBeContacts = numbers.every(([a, b, start, end]) => a !== b && start <= end && Number.isInteger(a));
  const isWhole = numbers.every((values) => values.slice(2, 4).every(Number.isInteger));
  if (couldBeContacts && (isWhole || distinct(rows, 0) > 1)) return 'they could be contacts';
  if (usual.medianSpeed > FASTEST / 4 || mostly((_, row) => numbers[row][2] > 1e8)) return 'nothing moves like that';
  return usual.moves === 0 && mostly(([, id = '']) => /\.\d*[1-9]\d\d$/.test(id)) ? 'the second is no id' : undefined;
}
