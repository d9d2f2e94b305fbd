// A synthetic trace of very many short trips, as in a day of Cologne: 200,000 vehicles, 4,000 of them at once.
import { join } from 'node:path';
import { Output } from '../../dist/modules/io/output.js';
import { Random } from '../../dist/modules/util/random.js';

const [VEHICLES, AT_ONCE, SIDE, STEP, TRIP] = [200_000, 4_000, 10_000, 20, 300];

/** Writes the trace in Cologne's format, and returns the arguments that read it. */
export async function writeCrowd(folder) {
  const random = new Random(1, 'crowd');
  let made = 0;
  const newVehicle = () => {
    const [heading, speed] = [random.between(0, 2 * Math.PI), random.between(2, 14)];
    const [x, y] = [random.between(0, SIDE), random.between(0, SIDE)];
    return { id: ` v${made++} `, x, y, speed, vx: speed * Math.cos(heading), vy: speed * Math.sin(heading) };
  };
  const vehicles = Array.from({ length: AT_ONCE }, newVehicle);
  const path = join(folder, 'crowd.tr');
  const out = new Output(path);
  for (let time = 0; made < VEHICLES; time += STEP) {
    for (let slot = 0; slot < AT_ONCE; slot++) {
      const car = random.chance(STEP / TRIP) ? (vehicles[slot] = newVehicle()) : vehicles[slot];
      [car.x, car.y] = [car.x + car.vx * STEP, car.y + car.vy * STEP];
      out.text(`${time}${car.id}${Math.round(car.x)} ${Math.round(car.y)} ${Math.round(car.speed)}\n`);
    }
  }
  await out.publish();
  return [path, '--set', 'Trace.format=cologne', '--set', 'Trace.rsus=100'];
}
