/** The files of one conversion. They appear together, once it has succeeded, and never in place of an input. */
import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { blamePath, InputError, type Warn } from '../errors.js';
import type { Roster } from '../formats/common/roster.js';
import { csvRows, type MappingRow, type Naming, type Target } from '../formats/common/target.js';
import { besideOf } from '../formats/common/waypoints.js';
import { SCENARIO_MARK } from '../formats/one-scenario.js';
import { isInput } from '../io/is-input.js';
import { Output } from '../io/output.js';
import { Names } from './names.js';

const MAP_HEADER = 'kind,written,original\n';

export interface Placement {
  /** A file, `-` for standard output, or a folder. */
  readonly out: string;
  readonly isFolder: boolean;
  readonly gzip: boolean;
  /** Where the mapping goes, if not beside the output. */
  readonly map?: string;
  /** Files and folders that must not be written to. */
  readonly inputs: readonly string[];
}

function startsWith(path: string, text: string): boolean {
  return statSync(path).isFile() && readFileSync(path, 'latin1').startsWith(text);
}

/** The main file's path, once it is known that it may be written. */
export function checkedPath({ out, isFolder, inputs, gzip }: Placement): string {
  const fault = (cause: string): InputError => new InputError(cause, { file: out });
  if (isFolder && (out === '-' || gzip)) throw new InputError('this format is a plain folder; name one with -o');
  if (!isFolder && /\.(bz2|zip|xz|zst)$/i.test(out)) throw fault('only gzip is written; end the name with .gz');
  if (isFolder && existsSync(out) && !statSync(out).isDirectory()) throw fault('this is a file, not a folder');
  const path = isFolder ? join(out, 'settings.txt') : out;
  if (out !== '-' && isInput(path, inputs)) throw fault('this is an input, which is never overwritten');
  if (isFolder) {
    const ours = existsSync(path) && startsWith(path, SCENARIO_MARK);
    const names = ['settings.txt', 'paths.txt', 'activity.txt', 'contacts.txt', 'map.csv'];
    const foreign = ours ? undefined : names.find((name) => existsSync(join(out, name)));
    if (foreign) throw fault(`the folder has a ${foreign} that waycache did not write; choose another`);
  }
  return path;
}

export class Destination implements Target {
  readonly out: Output;
  readonly mapping: MappingRow[] = [];
  private readonly others: Output[] = [];
  private readonly names: Names;

  constructor(
    private readonly placement: Placement,
    readonly roster: Roster,
    readonly warn: Warn,
    naming: Naming,
    numbers?: readonly number[],
  ) {
    this.names = new Names(roster.ids, naming, numbers);
    this.out = new Output(checkedPath(placement), placement.gzip);
  }

  nameOf(node: number): string {
    return this.names.nameOf(node);
  }

  beside(name: string): Output {
    if (this.out.isStream) throw new InputError('this format is more than one file; name the first with -o');
    return this.open(this.pathBeside(name));
  }

  /** `origins` take the place of the writer's mapping. Returns the files that it wrote. */
  async publish(origins: readonly MappingRow[]): Promise<string[]> {
    const { out, placement } = this;
    const rows = [...origins, ...this.names.mapping()];
    const map =
      placement.map ?? (out.isStream ? undefined : this.pathBeside(placement.isFolder ? 'map.csv' : '.map.csv'));
    if (map === undefined) {
      if (rows.length > 0) this.warn('ids or origins have changed; --map FILE saves the mapping');
    } else if (rows.length > 0 || placement.map !== undefined) {
      this.open(map).text(MAP_HEADER).text(csvRows(rows));
    } else if (existsSync(map) && startsWith(map, MAP_HEADER) && !isInput(map, placement.inputs)) {
      // It describes the output that is about to be replaced.
      rmSync(map);
    }
    // The main file comes last: whoever sees it can rely on the rest.
    for (const output of [...this.others, out]) {
      await output.publish().catch((error: unknown) => Promise.reject(blamePath(error, output.path) as Error));
    }
    return [out, ...this.others].map(({ path }) => path);
  }

  close(): void {
    for (const output of [this.out, ...this.others]) output.close();
  }

  private pathBeside(name: string): string {
    return name.startsWith('.') ? besideOf(this.out.path, name) : join(dirname(this.out.path), name);
  }

  private open(path: string): Output {
    const fault = (cause: string): InputError => new InputError(cause, { file: path });
    if (isInput(path, this.placement.inputs)) throw fault('this is an input, which is never overwritten');
    if ([this.out, ...this.others].some((other) => resolve(other.path) === resolve(path))) {
      throw fault('two of the outputs have this name');
    }
    const output = new Output(path);
    this.others.push(output);
    return output;
  }
}
