// Draws the synthetic city of configs/city.txt. It is no real place. Build first, then: node configs/maps/generate.js
import { writeFileSync } from 'node:fs';
import { Random } from '../../dist/util/random.js';

const [WIDTH, HEIGHT, COLUMNS, ROWS] = [10000, 7500, 48, 30];
const CENTRE = [24, 15];
const DISTRICTS = { a: [8, 6], b: [40, 6], c: [8, 24], d: [40, 24], e: [24, 4] };
const CROSSTOWN = [
  [
    [0, 9],
    [48, 9],
  ],
  [
    [0, 21],
    [48, 21],
  ],
  [
    [12, 0],
    [12, 30],
  ],
  [
    [36, 0],
    [36, 30],
  ],
];
const random = new Random(1, 'city');

// Avenues run straight and unbroken, and cross where the roadside units stand. Other streets wander, and some are missing.
const onAvenueX = (column) => column % 8 === 4 || column % COLUMNS === 0;
const onAvenueY = (row) => row % 6 === 3 || row % ROWS === 0;
const junctions = Array.from({ length: COLUMNS + 1 }, (_, column) =>
  Array.from({ length: ROWS + 1 }, (_, row) => [
    (column * WIDTH) / COLUMNS + (onAvenueX(column) ? 0 : random.between(-50, 50)),
    (row * HEIGHT) / ROWS + (onAvenueY(row) ? 0 : random.between(-60, 60)),
  ]),
);

// The ONE mirrors a map's y.
const text = ([x, y]) => `${Math.round(x)} ${Math.round(HEIGHT - y)}`;
const at = ([column, row]) => junctions[column][row];
const line = (points) => `LINESTRING (${points.map(text).join(', ')})`;
const write = (name, lines) => writeFileSync(new URL(`city-${name}.wkt`, import.meta.url), `${lines.join('\n')}\n`);

function street(from, to, isAvenue) {
  const bend = at(from).map((value, axis) => (value + at(to)[axis]) / 2 + random.between(-20, 20));
  return line(isAvenue ? [at(from), at(to)] : [at(from), bend, at(to)]);
}

// Every junction keeps a street to its left or above it, so the map is connected.
const streets = junctions.flatMap((rows, column) =>
  rows.flatMap((_, row) => {
    const missing = random.below(4);
    const here = [column, row];
    return [
      column > 0 && (onAvenueY(row) || missing !== 0) && street([column - 1, row], here, onAvenueY(row)),
      row > 0 && (onAvenueX(column) || missing !== 1) && street([column, row - 1], here, onAvenueX(column)),
    ].filter(Boolean);
  }),
);
write('streets', streets);

/** A stop about every two blocks along straight lines through the corners. */
function route(corners) {
  const stops = corners.slice(1).flatMap((to, i) => {
    const from = corners[i];
    const count = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / 2.5);
    return Array.from({ length: count }, (_, n) => from.map((v, axis) => Math.round(v + ((to[axis] - v) * n) / count)));
  });
  return line([...stops, corners.at(-1)].map(at));
}

function places(count, centre, reach) {
  const near = () => centre.map((value) => value + random.below(2 * reach + 1) - reach);
  return Array.from({ length: count }, () => `POINT (${text(at(near()))})`);
}

write('crosstown-buses', CROSSTOWN.map(route));
const [downtownOffices, downtownSpots] = [places(3, CENTRE, 2), places(1, CENTRE, 1)];
for (const [name, [column, row]] of Object.entries(DISTRICTS)) {
  const side = column > CENTRE[0] ? 3 : -3;
  write(`${name}-buses`, [route([[column + side, row - 3], [column + side, row + 2], [column, row], CENTRE])]);
  write(`${name}-homes`, places(40, [column, row], 4));
  write(`${name}-offices`, [...places(3, [column, row], 3), ...downtownOffices]);
  write(`${name}-spots`, [...places(2, [column, row], 2), ...downtownSpots]);
}
