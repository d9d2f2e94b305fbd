/** What is known of a plug-in's code once it is loaded, in whichever language. */
import type { Place } from '../errors.js';

export interface PluginSource {
  /** The plug-in's own file, as it ran. */
  readonly bytes: Buffer;
  /** The SHA-256 of each other file that its loader has opened, by path. A run may add to it. */
  readonly opened: ReadonlyMap<string, string>;
  /** The versions of the interpreter and of the packages that it imported, where those are not waycache's own. */
  readonly versions?: Readonly<Record<string, string>>;
  /** Where a name is defined or called, or where an error points. */
  locate?(what: string | Error): Place;
}

export interface LoadOptions {
  /** Takes the place of what the plug-in's file holds now. */
  readonly text?: string;
  /** Called each second while the file's top level runs, which may be for ever. It ends the wait by throwing. */
  readonly onWait?: (seconds: number) => void;
}
