/** ExternalPathMovement: each host follows the timed paths that a file lists under its address. */
import { Course } from '../../../contacts/course.js';
import { InputError } from '../../../errors.js';
import { movementKeys } from '../../../settings/keys/one.js';
import { Activity, type Stint } from '../../activity.js';
import { forEachLine, type Line } from '../../lines.js';
import type { Point } from '../map/wkt.js';
import type { Script } from '../planner.js';
import type { Model } from '../context.js';

const HEADER = ['maxID', 'minTime', 'maxTime', 'minX', 'maxX', 'minY', 'maxY'];

interface Fix extends Point {
  readonly time: number;
}

interface Diary {
  readonly paths: Fix[][];
  readonly stints: Stint[];
}

export const externalPaths: Model = async (group, context) => {
  const [file, activeFile] = [group.file(movementKeys.traceFile), group.file(movementKeys.activeFile)];
  const { diaries, lastAddress } = await context.shared(`paths ${file}`, () => readDiaries(file, activeFile));
  return (address) => {
    if (address > lastAddress)
      throw group.fault(movementKeys.traceFile, `it ends at host ${lastAddress}, before ${address}`);
    const { paths = [], stints = [] } = diaries.get(address) ?? {};
    const activity = Activity.during(
      stints.sort((a, b) => a[0] - b[0]),
      context.clock,
    );
    return { place: paths[0]?.[0] ?? { x: 0, y: 0 }, script: follow(paths), activity };
  };
};

function* follow(paths: readonly Fix[][]): Script {
  for (const path of paths) {
    yield path[0].time;
    const speeds: number[] = [];
    const course = new Course([], speeds);
    for (let i = Math.min(1, path.length - 1); i < path.length; i++) {
      const [from, to] = [path[Math.max(0, i - 1)], path[i]];
      const [dx, dy] = [to.x - from.x, to.y - from.y];
      speeds.push(Math.sqrt(dx * dx + dy * dy) / (to.time - from.time) || 0);
      course.add(to.x, to.y);
    }
    yield { course, speed: 0, jumpTo: path[0] };
  }
}

async function readDiaries(
  file: string,
  activeFile: string,
): Promise<{ diaries: Map<number, Diary>; lastAddress: number }> {
  const diaries = new Map<number, Diary>();
  let header: number[] = [];
  const diaryFor = (line: Line): Diary => {
    const [address] = line.numbers(["the host's address"]);
    if (!Number.isInteger(address) || address < 0 || address > header[0]) {
      throw line.fault(`there is no host ${address}; the header allows 0 to ${header[0]}`);
    }
    if (!diaries.has(address)) diaries.set(address, { paths: [], stints: [] });
    return diaries.get(address)!;
  };

  await forEachLine(file, (line) => {
    if (header.length === 0) return void (header = line.numbers(HEADER));
    const path = line.words.slice(1).map((word) => {
      const [time, x, y] = line.numbers(['the time', 'x', 'y'], 0, word.split(','));
      return { time: time - header[1], x: x - header[3], y: y - header[5] };
    });
    if (path.length === 0) throw line.fault('expected an address and then points, each as time,x,y');
    if (path.some(({ time }, i) => i > 0 && time < path[i - 1].time)) throw line.fault('the time goes backwards');
    diaryFor(line).paths.push(path);
  });
  if (header.length === 0) throw new InputError('the file is empty', { file });
  await forEachLine(activeFile, (line) => {
    const [from, to] = line.numbers(['the start', 'the end'], 1);
    diaryFor(line).stints.push([from - header[1], to - header[1]]);
  });
  return { diaries, lastAddress: header[0] };
}
