/** The one table of known keys, and the check of settings against it. */
import { describePlace, InputError, messageOf, type Warn } from '../errors.js';
import { inStage, named, patternOf, type Key, type Stage } from '../settings/key.js';
import { agentKeys } from '../settings/keys/agent.js';
import { oneKeys, unusedOneKey } from '../settings/keys/one.js';
import { replayKeys } from '../settings/keys/replay.js';
import { scenarioKeys } from '../settings/keys/scenario.js';
import { traceKeys } from '../settings/keys/trace.js';
import { runArray, type Settings } from '../settings/settings.js';
import { nearestName } from '../util/suggest.js';

const { range, rate, rates, minContact } = traceKeys;
const { rsuRange, rsuRate } = scenarioKeys;
const LINK_KEYS: readonly Key[] = [range, rate, rates, minContact, rsuRange, rsuRate];
const OUR_KEYS: readonly Key[] = [
  ...[...Object.values<Key>(traceKeys), ...Object.values<Key>(scenarioKeys)].map((key): Key => ({
    ...key,
    stage: LINK_KEYS.includes(key) ? 'radio' : 'movement',
  })),
  ...inStage('replay', replayKeys),
  ...Object.values(agentKeys),
];
const TIMELINE_STAGES: readonly (Stage | undefined)[] = ['movement', 'radio', 'storage'];
const MOST_LISTED = 6;

/** Every key that waycache knows. `extra` holds the schemes' keys. */
export function knownKeys(extra: readonly Key[] = []): Key[] {
  return [...OUR_KEYS, ...extra, ...oneKeys];
}

/** `Group` for `Group3.speed` and for `Group#.speed`. */
function namespaceOf(name: string): string {
  return name.split('.')[0].replace(/[\d#]+$/, '');
}

class KeyTable {
  private readonly rows: { key: Key; pattern: RegExp }[];
  private readonly namespaces: ReadonlySet<string>;

  constructor(keys: readonly Key[]) {
    this.rows = keys.map((key) => ({ key, pattern: patternOf(key) }));
    this.namespaces = new Set(keys.map(({ name }) => namespaceOf(name)));
  }

  find(name: string): Key | undefined {
    return this.rowsFor(name).find(({ pattern }) => pattern.test(name))?.key;
  }

  /** The real key that `name` is likely a slip for. Each part must be close, or any short name would be near another. */
  nearest(name: string): string | undefined {
    const typed = name.split('.');
    const candidates = this.rowsFor(name)
      .map(({ key }) => key.name.split('.'))
      .map((parts) => parts.map((part, i) => fillPlaceholder(part, typed[i] ?? '')))
      .filter((parts) => parts.length !== typed.length || parts.every((part, i) => nearestName(typed[i], [part])));
    return nearestName(
      name,
      candidates.map((parts) => parts.join('.')),
    );
  }

  /** An interface can have any name but that of a namespace: `Group.transmitRange` is a dead key. */
  private rowsFor(name: string): typeof this.rows {
    if (!this.namespaces.has(namespaceOf(name))) return this.rows;
    return this.rows.filter(({ key }) => !key.name.startsWith('IFACE.'));
  }
}

function fillPlaceholder(part: string, typed: string): string {
  return part === 'IFACE' ? typed : part.replace('#', /\d*$/.exec(typed)?.[0] ?? '');
}

/** Checks a value in every run that its array describes. */
function checkValue(settings: Settings, key: Key, name: string): void {
  const runs = runArray(settings.entries.get(name)?.value ?? '')?.length ?? 1;
  for (let run = 0; run < runs; run++) settings.forRun(run).find(named(key, name));
}

function listSome(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).join(', ');
  return names.length > MOST_LISTED ? `${shown} and ${names.length - MOST_LISTED} more` : shown;
}

/**
 * Refuses a value out of range and an unknown key from a flag, and warns of unknown keys in files. The ONE's own keys
 * in a file are checked when a model reads them, since the ONE accepts anything in a key that goes unread.
 */
export function checkKeys(settings: Settings, extra: readonly Key[], warn: Warn): void {
  const table = new KeyTable(knownKeys(extra));
  const ours = new Set([...OUR_KEYS, ...extra].map(({ name }) => namespaceOf(name)));
  for (const { name } of oneKeys) ours.delete(namespaceOf(name));

  const dead: string[] = [];
  for (const [name, { place, isStrict }] of settings.entries) {
    const inFile = place.line !== undefined && !isStrict;
    const key = table.find(name);
    if (key) {
      if (!inFile || !oneKeys.includes(key)) checkValue(settings, key, name);
      continue;
    }
    const unused = unusedOneKey(name);
    if (unused === 'dead') dead.push(name);
    if (unused) continue;
    const nearest = table.nearest(name);
    const advice = nearest === undefined ? '; `waycache list keys` names them all' : `; did you mean ${nearest}?`;
    if (!inFile) throw new InputError(`unknown key ${name}${advice}`, place, name);
    if (nearest === undefined && !ours.has(namespaceOf(name))) dead.push(name);
    else warn(`${describePlace(place)}: unknown key ${name} has no effect${advice}`);
  }
  if (dead.length > 0) warn(`ignored, since only an old or forked ONE reads them: ${listSome(dead)}`);
}

/** Warns of each of the ONE's keys whose value would be refused if a model read it. */
export function reviewOneKeys(settings: Settings, warn: Warn): void {
  const table = new KeyTable(knownKeys());
  for (const name of settings.entries.keys()) {
    const key = table.find(name);
    try {
      if (key && oneKeys.includes(key)) checkValue(settings, key, name);
    } catch (error) {
      warn(messageOf(error));
    }
  }
}

/** The known key that a name belongs to, for each of `names`; undefined where there is none. */
export function lookUpKeys(names: readonly string[], extra: readonly Key[]): (Key | undefined)[] {
  const table = new KeyTable(knownKeys(extra));
  return names.map((name) => table.find(name));
}

const builtIn = new Map<string, Key | undefined>();
let builtInTable: KeyTable | undefined;

/** The key that a name belongs to, unless it is a scheme's or unknown. */
export function keyNamed(name: string): Key | undefined {
  if (!builtIn.has(name)) builtIn.set(name, (builtInTable ??= new KeyTable(knownKeys())).find(name));
  return builtIn.get(name);
}

/** Whether two caching runs that differ in this key need timelines of their own. */
export function affectsTimeline(name: string): boolean {
  return TIMELINE_STAGES.includes(keyNamed(name)?.stage);
}

/** Whether a key bears on the runs of every strategy. */
export function affectsScenario(name: string): boolean {
  return affectsTimeline(name) || keyNamed(name)?.stage === 'replay';
}
