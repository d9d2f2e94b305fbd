import { expect, it } from 'vitest';
import { HubSweep } from '../../src/contacts/hub-sweep.js';
import { BOX } from '../../src/contacts/pieces.js';
import { JavaRandom } from '../../src/one/java/random.js';

const HOSTS = 150;
const REACH = 60;

it.each([0, 1, 32, 33, 100, HOSTS])('visits each near pair that has one of %i hubs, once', (hubCount) => {
  const random = new JavaRandom(hubCount);
  const hosts = Array.from({ length: HOSTS }, (_, host) => host);
  const isHub = Uint8Array.from(hosts, (host) => Number(host < hubCount));
  random.shuffle(isHub);
  const boxes = new Float64Array(HOSTS * BOX.size);
  for (let at = 0; at < boxes.length; at += 2) {
    boxes[at] = random.below(1000) - 500;
    boxes[at + 1] = boxes[at] + random.below(50);
  }
  const reaches = (a: number, b: number): boolean =>
    boxes[a * BOX.size + BOX.minX] - boxes[b * BOX.size + BOX.maxX] <= REACH &&
    boxes[a * BOX.size + BOX.minY] - boxes[b * BOX.size + BOX.maxY] <= REACH;
  const isNear = (a: number, b: number): boolean => reaches(a, b) && reaches(b, a);

  const visited: number[] = [];
  new HubSweep(hosts, isHub, boxes).forEachPair(REACH, {
    visit: (a, b) => isNear(a, b) && visited.push(Math.min(a, b) * HOSTS + Math.max(a, b)),
  });
  const expected = hosts.flatMap((a) =>
    hosts.filter((b) => a < b && (isHub[a] || isHub[b]) && isNear(a, b)).map((b) => a * HOSTS + b),
  );
  expect(visited.sort((p, q) => p - q)).toEqual(expected);
});
