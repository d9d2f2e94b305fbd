/** Settings keys in words, for the axes and panels of figures. */

export interface KeyLabel {
  readonly words: string;
  /** Of a value that is written without one. */
  readonly unit?: string;
}

/** A group's or an event source's number is left out of its key, and an interface's name is `*`. */
const LABELS: Readonly<Record<string, readonly [words: string, unit?: string]>> = {
  'Cache.size': ['Cache size', 'B'],
  'Cache.nodeRatio': ['Share of nodes that cache'],
  'Cache.hosts': ['Nodes that may cache'],
  'Cache.formerCaches': ['Former caches'],
  'Cache.training': ['Training time', 's'],
  'Cache.warmup': ['Warm-up', 's'],
  'Cloud.gateways': ['Gateways'],
  'Cloud.delay': ['Delay to the cloud', 's'],
  'Cloud.rate': ['Rate from the cloud', 'B/s'],
  'Cloud.peerDelay': ['Delay between gateways', 's'],
  'Cloud.after': ['Wait before the mobile network', 's'],
  'Content.count': ['Items in the catalogue'],
  'Content.size': ['Item size', 'B'],
  'Content.lifetime': ['Item lifetime', 's'],
  'Content.origins': ['Origins'],
  'Events.interval': ['Time between messages', 's'],
  'Events.size': ['Message size', 'B'],
  'Forwarding.hopLimit': ['Hop limit'],
  'Forwarding.hopDelay': ['Delay of a hop', 's'],
  'Forwarding.transfer': ['Transfer model'],
  'Forwarding.loss': ['Chance of loss on a hop'],
  'Forwarding.retries': ['Retries'],
  'Group.bufferSize': ['Buffer size', 'B'],
  'Group.cacheSize': ['Cache size', 'B'],
  'Group.movementModel': ['Movement model'],
  'Group.msgTtl': ['Message lifetime', 'min'],
  'Group.nrofHosts': ['Number of nodes'],
  'Group.speed': ['Speed', 'm/s'],
  'Group.waitTime': ['Pause', 's'],
  'MovementModel.rngSeed': ['Movement seed'],
  'MovementModel.worldSize': ['Size of the area', 'm'],
  'Request.hosts': ['Requesters'],
  'Request.interval': ['Time between requests', 's'],
  'Request.zipf': ['Zipf exponent'],
  'Request.shift': ['Zipf shift'],
  'Request.drift': ['Time that an item keeps its rank', 's'],
  'Request.taste': ['Share of requests by taste'],
  'Request.ttl': ['Request lifetime', 's'],
  'Request.duration': ['Duration of the requests', 's'],
  'Scenario.endTime': ['Simulated time', 's'],
  'Trace.file': ['Trace'],
  'Trace.end': ['End of the trace', 's'],
  'Trace.start': ['Start of the trace', 's'],
  'Trace.parked': ['Parked vehicles'],
  'Trace.range': ['Radio range', 'm'],
  'Trace.rate': ['Link rate', 'B/s'],
  'Trace.rsus': ['Roadside units'],
  'Trace.rsuRange': ['Range of roadside units', 'm'],
  'Trace.rsuRate': ['Rate of roadside units', 'B/s'],
  'Trace.sample': ['Share of the nodes kept'],
  '*.transmitRange': ['Radio range', 'm'],
  '*.transmitSpeed': ['Link rate', 'B/s'],
};

/** Any other key is spelt out: `Popular.pushHops` is "Popular push hops". */
export function keyLabel(key: string): KeyLabel {
  const [, space, number, name] = /^([A-Za-z][\w-]*?)(\d*)\.([A-Za-z]\w*)$/.exec(key) ?? [];
  if (!name) return { words: key };
  const [words, unit] = LABELS[`${space}.${name}`] ?? LABELS[`*.${name}`] ?? [];
  if (words)
    return {
      words: number && /^(Group|Events)$/.test(space) ? `${words}, ${space.toLowerCase()} ${number}` : words,
      unit,
    };
  const spelt = name
    .replace(/^nrof/, 'numberOf')
    .replace(/(?<=[a-z])[A-Z](?![A-Z])/g, (initial) => ` ${initial.toLowerCase()}`);
  return { words: `${space}${number} ${spelt}` };
}

/** `written` is what follows the number in the values: `%`, a multiplier such as `M`, or nothing. */
export function unitOf(key: string, written = ''): string {
  const { unit = /size$/i.test(key) && written ? 'B' : '' } = keyLabel(key);
  if (written === '%' || written.endsWith('B')) return written + (unit === 'B/s' ? '/s' : '');
  if (written === '' || unit.startsWith('B')) return written + unit;
  return `${{ k: 'thousands', M: 'millions', G: 'billions' }[written]}${unit && ` of ${unit}`}`;
}

/** Such as "Cache size (% of the catalogue)". */
export function axisTitle(key: string, unit: string): string {
  const shown = unit === '%' && /^Cache\.size$|\.cacheSize$/.test(key) ? '% of the catalogue' : unit;
  return keyLabel(key).words + (shown && ` (${shown})`);
}

/** Such as "Request lifetime: 30 s". */
export function valueInWords(key: string, value: string): string {
  const { words, unit } = keyLabel(key);
  return `${words}: ${value}${unit && /^[\d., ]+$/.test(value) ? ` ${unit}` : ''}`;
}
