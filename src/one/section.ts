import { describePlace, type InputError } from '../errors.js';
import { named, type Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';

/** The settings of one member of a family of keys: group 3, event source 1, or the interface `radio`. */
export class Section {
  constructor(
    readonly settings: Settings,
    readonly member: number | string,
  ) {}

  nameOf(key: Key): string {
    return key.name.replace(/#|IFACE/, () => String(this.member));
  }

  find<T>(key: Key<T>): T | undefined {
    return this.settings.find(named(key, this.nameOf(key)));
  }

  get<T>(key: Key<T>): T {
    return this.settings.get(named(key, this.nameOf(key)));
  }

  findFile(key: Key<string>): string | undefined {
    return this.settings.path(this.nameOf(key));
  }

  file(key: Key<string>): string {
    return this.findFile(key) ?? this.get(key);
  }

  fault(key: Key, cause: string): InputError {
    return this.settings.fault(this.nameOf(key), cause);
  }

  /** The text of a warning about a key, with its place. */
  remark(key: Key, remark: string): string {
    const name = this.nameOf(key);
    const place = this.settings.place(name);
    return `${place ? `${describePlace(place)}: ` : ''}${this.settings.supplier(name) ?? name}: ${remark}`;
  }
}

/** Sections 1 to `count`. */
export function numberedSections(settings: Settings, count: number): Section[] {
  return Array.from({ length: count }, (_, index) => new Section(settings, index + 1));
}
