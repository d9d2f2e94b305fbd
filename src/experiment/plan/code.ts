/** Which of waycache's code a run depends on: all of it. */
import { readdirSync, readFileSync } from 'node:fs';
import { shipped } from '../../util/package.js';
import { digestOf } from './digest.js';

/** What a plug-in may import of the built-in schemes. */
export const TOOLKIT = 'waycache/toolkit';
/** What runs a Python strategy: the engine's half, and the module. */
export const PYTHON = 'waycache/python';

/** The code behind one run, in the parts that can change on their own. The first release recorded no parts. */
export interface Build {
  readonly version: string;
  readonly timeline?: string;
  readonly replay?: string;
  /** The built-in ones among its strategy and its replacement, by name. */
  readonly schemes?: Readonly<Record<string, string>>;
}

/** Leaves the version out, since a release that changes nothing that a run uses should keep the run. */
export function digestOfBuild({ timeline, replay, schemes }: Build): string {
  return digestOf([timeline, replay, schemes]);
}

/** The digests under which a build journals a timeline and a setup, given their digests without any code. */
export function timelineUnder({ timeline }: Pick<Build, 'timeline'>, design: string): string {
  return digestOf([timeline, design]);
}

export function setupUnder({ timeline, replay }: Pick<Build, 'timeline' | 'replay'>, design: string): string {
  return digestOf([timeline, replay, design]);
}

export class Code {
  readonly replay = digestOf(
    readdirSync(shipped('dist/chunks'))
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(shipped(`dist/chunks/${name}`), 'utf8')),
  );

  static read(): Promise<Code> {
    return Promise.resolve(new Code());
  }

  timeline: (settings: unknown) => string = () => this.replay;
  routing: () => string = () => this.replay;
  scheme: (name: string) => string = () => this.replay;
  confirm(): void {}
}
