/** Reports that look at every host now and then. */
import { InputError } from '../../errors.js';
import type { Host, Message } from '../../plugin/router.js';
import { reportKeys } from '../../settings/keys/one.js';
import { JavaHashMap } from '../java/hash-map.js';
import { JavaRandom } from '../java/random.js';
import { fixedText } from '../java/text.js';
import type { Report, ReportFile, ReportMaker, Scene } from './report.js';

/** Writes the whole seconds in brackets and then a snapshot, in the first step of each `granularity` from `first` on. */
function snapshots(file: ReportFile, first: number, write: () => void): Report {
  const spacing = file.option(reportKeys.granularity);
  let taken = 0;
  return {
    stepped(time) {
      if (time < first || time - taken < spacing) return;
      file.line(`[${Math.trunc(time)}]`);
      write();
      taken = time - (time % spacing);
    },
  };
}

/** A line for each host, or for those that `nodes` names. */
function hostSnapshots(file: ReportFile, { names }: Scene, describe: (host: number) => string): Report {
  const chosen = file.find(reportKeys.nodes);
  const hosts = [...names.keys()].filter((host) => !chosen || chosen.includes(host));
  return snapshots(file, file.warmup, () => hosts.forEach((host) => file.line(`${names[host]} ${describe(host)}`)));
}

export const locationSnapshots: ReportMaker = (file, scene) => {
  const places = scene.positions();
  return hostSnapshots(file, scene, (host) => `${file.fixed(places.of(host).x)} ${file.fixed(places.of(host).y)}`);
};

export const energyLevels: ReportMaker = (file, scene) =>
  hostSnapshots(file, scene, (host) => {
    const battery = scene.network?.hosts[host].battery;
    if (battery) return file.fixed(battery.level);
    const cause = `${scene.names[host]} has no battery; set initialEnergy and a router that sends, or ${file.name}.nodes`;
    throw new InputError(`${file.name}: ${cause}`);
  });

/** The messages that a host holds, of those that `messages` names. The ONE applies no warm-up to these reports. */
function holdings(file: ReportFile, { network }: Scene): (host: number) => readonly Message[] {
  const chosen = file.find(reportKeys.messages);
  return (host) => network?.hosts[host].messages.filter(({ id }) => !chosen || chosen.includes(id)) ?? [];
}

export const messageLocations: ReportMaker = (file, scene) => {
  const [held, places] = [holdings(file, scene), scene.positions()];
  return snapshots(file, 0, () => {
    for (const host of scene.names.keys()) {
      const ids = held(host).map(({ id }) => id);
      if (ids.length === 0) continue;
      const { x, y } = places.of(host);
      file.line(`(${fixedText(x, 2)},${fixedText(y, 2)}) ${ids.join(' ')}`);
    }
  });
};

export const messageCopyCounts: ReportMaker = (file, scene) => {
  const held = holdings(file, scene);
  return snapshots(file, 0, () => {
    const counts = new Map<string, number>();
    for (const host of scene.names.keys()) for (const { id } of held(host)) counts.set(id, (counts.get(id) ?? 0) + 1);
    for (const id of [...counts.keys()].sort()) file.line(`${id} ${counts.get(id)}`);
  });
};

/** For some hosts drawn at random, the messages that they or their neighbours hold. */
export const messageAvailability: ReportMaker = (file, scene) => {
  const { names, network } = scene;
  const [held, count] = [holdings(file, scene), file.option(reportKeys.hostCount)];
  if (count > names.length) throw file.fault(reportKeys.hostCount, `there are only ${names.length} hosts`);
  const [random, drawn] = [new JavaRandom(count), new Set<number>()];
  while (drawn.size < count) drawn.add(random.below(names.length));
  const around = (host: Host): number[] => host.links.map((link) => link.peerOf(host).address);
  return snapshots(file, 0, () => {
    for (const host of [...drawn].sort((a, b) => a - b)) {
      const ids = new JavaHashMap<string>();
      for (const { id } of [host, ...(network ? around(network.hosts[host]) : [])].flatMap(held)) ids.set(id, id);
      file.line([names[host], ...ids.values()].join(' '));
    }
  });
};

/** The mean percentage of the buffers that is in use, and a hundredth of its variance. */
export const bufferOccupancy: ReportMaker = (file, { names, network }) => {
  const given = file.option(reportKeys.occupancyInterval);
  const spacing = given < 0 ? Number(reportKeys.occupancyInterval.default) : given;
  let taken = 0;
  return {
    stepped(time) {
      if (time - taken < spacing) return;
      taken = time;
      let [sum, squares] = [0, 0];
      for (const { bufferSize, freeBytes } of network?.hosts ?? []) {
        const used = 100 * ((bufferSize - freeBytes) / bufferSize);
        const percent = used <= 100 ? used : 100;
        sum += percent;
        squares += (percent * percent) / 100;
      }
      const mean = sum / names.length;
      file.line([time, mean, squares / names.length - (mean * mean) / 100].map((value) => file.fixed(value)).join(' '));
    },
  };
};
