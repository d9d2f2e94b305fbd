/** Writes Parquet: positions or contacts under our own column names, or floating car data under SUMO's. */
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { Timeline } from '../../timeline/model.js';
import { Course } from '../common/course.js';
import type { FrameWriter, Target } from '../common/target.js';
import { SUMO_KINDS, sumoKindOf } from '../sumo-fcd.js';

const GROUP_ROWS = 100_000;

type Value = number | string | null;

/** Holds one group of rows at a time. */
class Table {
  private readonly bytes = new ByteWriter();
  private readonly writer: ParquetWriter;
  private columns: Value[][];

  constructor(
    private readonly target: Target,
    private readonly names: readonly string[],
  ) {
    const fields = names.map((name) => {
      const isText = /(^|_)(id|a|b|group|type|lane|edge)$/.test(name);
      const type = isText ? ({ type: 'BYTE_ARRAY', converted_type: 'UTF8' } as const) : ({ type: 'DOUBLE' } as const);
      return { name, repetition_type: 'OPTIONAL' as const, ...type };
    });
    const schema = [{ name: 'root', num_children: names.length }, ...fields];
    this.writer = new ParquetWriter({ writer: this.bytes, schema });
    this.columns = names.map(() => []);
  }

  /** The columns that `row` has no value for are left empty. */
  add(row: readonly (Value | undefined)[]): void {
    this.columns.forEach((column, at) => column.push(row[at] ?? null));
    if (this.columns[0].length === GROUP_ROWS) this.writeGroup();
  }

  finish(): void {
    if (this.columns[0].length > 0) this.writeGroup();
    void this.writer.finish();
    this.passOn();
  }

  private writeGroup(): void {
    const columnData = this.names.map((name, at) => ({ name, data: this.columns[at] }));
    void this.writer.write({ columnData, rowGroupSize: GROUP_ROWS });
    this.columns = this.names.map(() => []);
    this.passOn();
  }

  /** The writer keeps its place in the file apart from its place in the buffer, which can therefore be emptied. */
  private passOn(): void {
    this.target.out.bytes(this.bytes.getBytes());
    this.bytes.index = 0;
  }
}

export function parquetWriter(target: Target): FrameWriter {
  const { ids, groups } = target.roster;
  const table = new Table(target, ['time', 'id', 'x', 'y', 'group']);
  return {
    step({ time, count, node, x, y }) {
      for (let i = 0; i < count; i++) table.add([time, ids[node[i]], x[i], y[i], groups[node[i]]]);
    },
    finish: () => table.finish(),
  };
}

const ATTRIBUTES = ['id', 'x', 'y', 'angle', 'type', 'speed', 'lane', 'edge'];

export function sumoParquetWriter(target: Target): FrameWriter {
  const { ids, groups, places } = target.roster;
  const names = SUMO_KINDS.flatMap((kind) => ATTRIBUTES.map((name) => `${kind}_${name}`));
  const table = new Table(target, ['timestep_time', ...names]);
  const course = new Course();
  return {
    step(frame) {
      if (frame.count === 0) table.add([frame.time]);
      for (let i = 0; i < frame.count; i++) {
        const node = frame.node[i];
        const kind = SUMO_KINDS.indexOf(sumoKindOf(groups[node]));
        const place = frame.place[i] < 0 ? undefined : places[frame.place[i]];
        course.follow(frame, i);
        table.add([
          frame.time,
          ...Array<null>(kind * ATTRIBUTES.length).fill(null),
          ...[ids[node], frame.x[i], frame.y[i], course.angle, kind === 0 ? groups[node] : null, course.speed],
          ...[place?.lane, place?.lane === undefined ? place?.edge : null],
        ]);
      }
    },
    finish: () => table.finish(),
  };
}

/** A contact that is still up at the end of the trace ends there. */
export function writeContactsParquet(target: Target, timeline: Timeline): void {
  const { start, end, a, b } = timeline.contacts;
  const { ids } = target.roster;
  const table = new Table(target, ['a', 'b', 'start', 'end']);
  start.forEach((from, row) => table.add([ids[a[row]], ids[b[row]], from, Math.min(end[row], timeline.end)]));
  table.finish();
}
