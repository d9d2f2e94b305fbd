/** Loads a strategy from a user's `.py` file. */
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { blamePath, InputError } from '../errors.js';
import type { Scheme, Strategy } from '../plugin/define.js';
import { Interpreter } from './interpreter.js';
import type { Columns, Plan } from './protocol.js';
import { strategyInRounds } from './rounds.js';

interface Description {
  readonly scheme: Scheme;
  /** `{name}` in a path stands for the value of that parameter. */
  readonly files: readonly string[];
  readonly imports: readonly string[];
}

export function isPython(spec: string): boolean {
  return /\.py$/i.test(spec);
}

export class PythonFile {
  readonly bytes: Buffer;
  /** The user's own modules that it imports, so that a change to any is noticed. */
  readonly imports: readonly string[];
  readonly strategy: Strategy;

  /** `text` takes the place of what the file holds now. */
  constructor(file: string, text?: string) {
    const path = resolve(file);
    try {
      this.bytes = text === undefined ? readFileSync(path) : Buffer.from(text);
    } catch (error) {
      throw blamePath(error, file);
    }
    if (!isUtf8(this.bytes)) throw new InputError('save this file as UTF-8', { file });
    const source = { path, text: this.bytes.toString() };
    const reader = new Interpreter(file, path);
    const { scheme, files, imports } = reader.call<Description>(source);
    reader.stop();
    this.imports = imports;

    const filesFor: Scheme['files'] = (params) =>
      files
        .map((name) => name.replace(/\{(\w+)\}/g, (whole, key: string) => String(params[key] ?? whole)))
        .filter(Boolean);
    this.strategy = strategyInRounds({ ...scheme, files: filesFor }, ({ params, seed }) => {
      const python = new Interpreter(file, path);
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
