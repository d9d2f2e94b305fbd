/** Reports on movement, from the hosts' places every `sampleInterval` seconds. The ONE applies no warm-up to them. */
import { reportKeys, scenarioKeys } from '../../settings/keys/one.js';
import { doubleText } from '../java/text.js';
import type { Point } from '../movement/map/wkt.js';
import { distance } from '../movement/positions.js';
import type { Report, ReportFile, ReportMaker, TripScene } from './report.js';

/** `sample` gets the hosts' places, with `undefined` for a host outside its active times unless `all` is set. */
function sampling(
  file: ReportFile,
  { planner, names, positions }: TripScene,
  sample: (places: readonly (Point | undefined)[]) => void,
  all = false,
): Report {
  const [spacing, places] = [file.option(reportKeys.sampleInterval), positions()];
  let taken = 0;
  return {
    stepped(time) {
      if (time - taken < spacing) return;
      taken = time;
      const copy = ({ x, y }: Point): Point => ({ x, y });
      sample(names.map((_, host) => (all || planner.isActive(host, time) ? copy(places.of(host)) : undefined)));
    },
  };
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** How far hosts move from one sample to the next. The first jump is from before the movement's warm-up. */
export const jumpSizes: ReportMaker<TripScene> = (file, scene) => {
  const { planner, clock, settings } = scene;
  const jumps = scene.names.map((): number[] => []);
  const most = jumps.length * Math.ceil(settings.get(scenarioKeys.endTime) / file.option(reportKeys.sampleInterval));
  const counts = new Array<number>(file.find(reportKeys.bucketCount) ?? Math.ceil(Math.sqrt(most))).fill(0);
  const raw = file.option(reportKeys.rawData);
  let before: readonly (Point | undefined)[] = planner.startingPlaces.map((place, host) =>
    planner.isActive(host, clock.timeOf(0)) ? place : undefined,
  );
  return {
    ...sampling(file, scene, (places) => {
      places.forEach((place, host) => place && before[host] && jumps[host].push(distance(place, before[host])));
      before = places;
    }),
    finish() {
      const all = jumps.flat();
      if (raw) return all.forEach((jump) => file.line(doubleText(jump)));
      const width = (1.01 * all.reduce((a, b) => Math.max(a, b), 0)) / counts.length;
      for (const jump of all) counts[(jump / width) | 0]++;
      counts.forEach((count, bucket) => {
        file.line(`${doubleText((bucket + 0.5) * width)} ${doubleText(count / (all.length * width))} ${count}`);
      });
    },
  };
};

/** The centre of each host's places, and their root mean square distance from it. */
export const radiusOfGyration: ReportMaker<TripScene> = (file, scene) => {
  const tracks = scene.names.map((): Point[] => []);
  return {
    ...sampling(file, scene, (places) => places.forEach((place, host) => place && tracks[host].push(place))),
    finish() {
      tracks.forEach((track, host) => {
        const [x, y] = (['x', 'y'] as const).map((axis) => total(track.map((place) => place[axis])) / track.length);
        const squares = track.map((place) => distance({ x, y }, place)).map((metres) => metres * metres);
        const radius = Math.sqrt((1 / track.length) * total(squares));
        file.line([host, scene.names[host], ...[x, y, radius].map(doubleText)].join(' '));
      });
    },
  };
};

/** How many hosts are in each cell of a grid over the world: on average, and in each sample. */
export const nodeDensity: ReportMaker<TripScene> = (file, scene) => {
  const [across, down] = [file.option(reportKeys.xCount), file.option(reportKeys.yCount)];
  const [width, height] = scene.settings.get(scenarioKeys.worldSize);
  const [onlyAverage, gnuplot] = [file.option(reportKeys.onlyAverage), file.option(reportKeys.gnuplot)];
  const samples: Uint32Array[] = [];
  const cellOf = (at: number, size: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.trunc(at / (size / count))));
  const count = (places: readonly (Point | undefined)[]): void => {
    const counts = new Uint32Array(across * down);
    for (const place of places) counts[cellOf(place!.x, width, across) * down + cellOf(place!.y, height, down)]++;
    samples.push(counts);
  };
  return {
    ...sampling(file, scene, count, true),
    finish() {
      if (gnuplot) {
        file.line(`set terminal ${file.option(reportKeys.gnuplotTerminal)}\nset tic scale 0`);
        file.line(`set xrange [-0.5:${across - 1}.5]\nset yrange [-0.5:${down - 1}.5]\n$data << EOD`);
      }
      for (let cell = 0; cell < across * down; cell++) {
        const counts = samples.map((sample) => sample[cell]);
        const average = doubleText(total(counts) / counts.length);
        file.line([Math.floor(cell / down), cell % down, average, ...(onlyAverage ? [] : counts)].join(' '));
      }
      if (!gnuplot) return;
      // In gnuplot's single quotes, a quote is written twice.
      const [name, ending] = [file.scenario, file.option(reportKeys.gnuplotEnding)].map((text) =>
        text.replaceAll("'", "''"),
      );
      file.line(`EOD\nset output sprintf('${name}-avrg.${ending}')\nplot '$data' using 2:1:3 with image`);
      if (onlyAverage) return;
      file.line(`do for [ii=4:${3 + samples.length}] {\nset output sprintf('${name}%04.0f.${ending}',ii-3)`);
      file.line(`plot '$data' using 2:1:ii with image\n}`);
    },
  };
};
