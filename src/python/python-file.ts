/** Loads a strategy from a user's `.py` file. */
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { blamePath, InputError } from '../errors.js';
import type { Scheme, Strategy } from '../plugin/define.js';
import type { LoadOptions, PluginSource } from '../plugin/source.js';
import { Interpreter } from './interpreter.js';
import type { Columns, Plan } from './protocol.js';
import { strategyInRounds } from './rounds.js';

interface Description {
  readonly scheme: Scheme;
  /** `{name}` in a path stands for the value of that parameter. */
  readonly files: readonly string[];
  readonly versions: Readonly<Record<string, string>>;
}

export function isPython(spec: string): boolean {
  return /\.py$/i.test(spec);
}

export class PythonFile implements PluginSource {
  readonly bytes: Buffer;
  /** Each run is a process of its own, so after a run these are that run's. */
  readonly opened = new Map<string, string>();
  readonly versions: Description['versions'];
  readonly strategy: Strategy;

  constructor(file: string, { text, onWait }: LoadOptions = {}) {
    const path = resolve(file);
    try {
      this.bytes = text === undefined ? readFileSync(path) : Buffer.from(text);
    } catch (error) {
      throw blamePath(error, file);
    }
    if (!isUtf8(this.bytes)) throw new InputError('save this file as UTF-8', { file });
    const source = { path, text: this.bytes.toString() };
    const reader = new Interpreter(file, path, this.opened);
    const { scheme, files, versions } = reader.call<Description>(source, onWait);
    reader.stop();
    this.versions = versions;

    const filesFor: Scheme['files'] = (params) =>
      files
        .map((name) => name.replace(/\{(\w+)\}/g, (whole, key: string) => String(params[key] ?? whole)))
        .filter(Boolean);
    this.strategy = strategyInRounds({ ...scheme, files: filesFor }, ({ params, seed }) => {
      this.opened.clear();
      const python = new Interpreter(file, path, this.opened);
      python.call({ ...source, run: { seed, params } });
      return {
        place: (round) => python.call<Plan>({ round }),
        finish(round) {
          const columns = python.call<Columns>({ round, isLast: true });
          python.stop();
          return columns;
        },
      };
    });
  }
}
