import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { InputError, type Place } from '../errors.js';
import { printable } from '../util/printable.js';
import type { Key } from './key.js';

/** As in `C:\traces`, where Java reads a tab. */
const LONE_BACKSLASH = /(?<!\\)\\(?!u[0-9a-fA-F]{4})[\w.]/;

/** One assignment, as it was written. */
export interface Entry {
  readonly value: string;
  readonly place: Place;
  /** The folder of the file that holds it: the second place to look for a relative path. */
  readonly folder?: string;
  /** The value before escapes were undone, where that differs: a Windows path typed with single backslashes. */
  readonly typed?: string;
  /** Looks in that folder first, and the working folder second, as a study does. */
  readonly prefersFolder?: boolean;
  /** It is checked as a flag's value is, though it has a line: a slip in it is an error. */
  readonly isStrict?: boolean;
}

/** Settings as plain data, fit to send to a worker. */
export interface SettingsData {
  readonly entries: readonly (readonly [string, Entry])[];
  readonly run: number;
}

/** The elements of a run array `[a; b; c]`, or undefined for an ordinary value. */
export function runArray(value: string): string[] | undefined {
  if (value.length < 3 || !value.startsWith('[') || !value.endsWith(']')) return undefined;
  const elements = value.slice(1, -1).replace(/;+$/, '').split(';');
  return elements.map((element) => element.trim());
}

function forRun(value: string, run: number): string {
  const elements = runArray(value);
  return elements ? elements[run % elements.length] : value;
}

/** Layered settings, resolved for one run index. They never change. */
export class Settings {
  readonly entries: ReadonlyMap<string, Entry>;

  /** Of two entries with one name, the later wins. */
  constructor(
    entries: Iterable<readonly [string, Entry]> = [],
    readonly run = 0,
    private readonly keysRead?: Set<string>,
  ) {
    this.entries = new Map(entries);
  }

  static of(values: Readonly<Record<string, string | number | boolean>>, source = '--set'): Settings {
    return new Settings().with(values, source);
  }

  static fromData({ entries, run }: SettingsData): Settings {
    return new Settings(entries, run);
  }

  toData(): SettingsData {
    return { entries: [...this.entries], run: this.run };
  }

  /** A copy in which `values` win. */
  with(values: Readonly<Record<string, string | number | boolean>>, source = '--set'): Settings {
    const added = Object.entries(values).map(
      ([name, value]) => [name, { value: String(value).trim(), place: { file: source } }] as const,
    );
    return new Settings([...this.entries, ...added], this.run, this.keysRead);
  }

  forRun(run: number): Settings {
    return new Settings(this.entries, run, this.keysRead);
  }

  /**
   * The same settings, which enter every name that is looked up in `keysRead`, and so do all that are made from them.
   * A key that is not in it afterwards has changed nothing.
   */
  recording(keysRead: Set<string>): Settings {
    return new Settings(this.entries, this.run, keysRead);
  }

  /** As `get`, for a value that is only checked. It does not count as read. */
  peek<T>(key: Key<T>): T {
    return new Settings(this.entries, this.run).get(key);
  }

  /** The name that supplies a value: itself, or `Group.key` for `GroupN.key`. An empty value counts as missing. */
  supplier(name: string): string | undefined {
    for (const candidate of [name, name.replace(/^Group\d+\./, 'Group.')]) {
      this.keysRead?.add(candidate);
      if (forRun(this.entries.get(candidate)?.value ?? '', this.run) !== '') return candidate;
    }
    return undefined;
  }

  has(name: string): boolean {
    return this.supplier(name) !== undefined;
  }

  /** The text of a value for this run. */
  text(name: string): string | undefined {
    const entry = this.entryFor(name);
    return entry && forRun(entry.value, this.run);
  }

  place(name: string): Place | undefined {
    return this.entryFor(name)?.place;
  }

  /** An error that names the key, its value, and its file and line. */
  fault(name: string, cause: string): InputError {
    const { value, typed = '' } = this.entryFor(name) ?? {};
    if (value === undefined) return new InputError(`${name}: ${cause}`, undefined, name);
    const isWindowsPath = !typed.includes('\n') && LONE_BACKSLASH.test(typed);
    const hint = isWindowsPath ? '; a backslash begins an escape, so write / or \\\\ in a settings file' : '';
    const shown = printable(forRun(isWindowsPath ? typed : value, this.run));
    return new InputError(`${this.supplier(name)} = ${shown}: ${cause}${hint}`, this.place(name), name);
  }

  /** The value of a key, else its default, else undefined. */
  find<T>(key: Key<T>): T | undefined {
    const text = this.text(key.name) ?? key.default;
    if (text === undefined) return undefined;
    const value = key.type.parse(text);
    if (value === undefined) throw this.fault(key.name, `expected ${key.type.expects}${key.type.hint?.(text) ?? ''}`);
    return value;
  }

  /** As `find`, for a key that must have a value. */
  get<T>(key: Key<T>): T {
    const value = this.find(key);
    if (value === undefined)
      throw new InputError(`${key.name} is not set; it takes ${key.type.expects}`, undefined, key.name);
    return value;
  }

  /**
   * Finds the file that a key names: from the working folder as the ONE does, then from the settings file's folder,
   * then both again with backslashes read as separators. Undefined if the key is not set.
   */
  path(name: string): string | undefined {
    const entry = this.entryFor(name);
    if (!entry) return undefined;
    const written = forRun(entry.value, this.run);
    if (written === '-') return written;
    const slashed = forRun(entry.typed ?? entry.value, this.run).replace(/\\+/g, '/');
    const candidates = [written, slashed].flatMap((path) => {
      if (entry.folder === undefined || isAbsolute(path)) return [path];
      return entry.prefersFolder ? [join(entry.folder, path), path] : [path, join(entry.folder, path)];
    });
    const found = candidates.find((path) => existsSync(path));
    if (found !== undefined) return found;
    throw this.fault(
      name,
      `no such file${candidates.length > 2 ? ' in the working folder or beside the settings' : ''}`,
    );
  }

  /** The text of a value, with each `%%Key%%` in it replaced by that key's value. */
  filled(name: string): string | undefined {
    return this.text(name)?.replace(/%%(.+?)(?:%%|$)/g, (_, inner: string) => {
      const value = this.text(inner);
      if (value === undefined) throw this.fault(name, `${inner} is not set`);
      return value;
    });
  }

  /** Every key that has a value, with its text for this run, sorted by name. */
  resolved(): Record<string, string> {
    const pairs = [...this.entries].map(([name, { value }]) => [name, forRun(value, this.run)]);
    return Object.fromEntries(pairs.filter(([, value]) => value !== '').sort(([a], [b]) => (a < b ? -1 : 1))) as Record<
      string,
      string
    >;
  }

  private entryFor(name: string): Entry | undefined {
    const supplier = this.supplier(name);
    return supplier === undefined ? undefined : this.entries.get(supplier);
  }
}
