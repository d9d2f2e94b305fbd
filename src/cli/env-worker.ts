/** The process behind `waycache.Env`. It builds a timeline, then replays an episode for each `reset`. */
import { readSync, writeFileSync } from 'node:fs';
import { messageOf, warnOnce } from '../errors.js';
import { Recent } from '../experiment/pool/recent.js';
import { bytesOf } from '../experiment/pool/memory.js';
import { loadTimeline, replay, type SettingOptions } from '../library.js';
import type { Plan, Round } from '../python/protocol.js';
import { strategyInRounds } from '../python/rounds.js';
import { affectsTimeline } from '../scenario/index.js';
import type { Timeline } from '../timeline/model.js';

type Reset = SettingOptions & { readonly seed: number };

type Scenario = SettingOptions & { readonly inputs: string[] };

const NEWLINE = 10;
const KEPT_TIMELINE_BYTES = 2 ** 29;
const [INPUT, OUTPUT] = [0, 1];
const buffer = Buffer.allocUnsafe(1 << 16);
const warnings: string[] = [];
const onWarning = (message: string): void => void warnings.push(message);

// Standard output carries the answers, so what a plug-in prints goes to standard error.
Object.defineProperty(process, 'stdout', { get: () => process.stderr });

function readSome(): number {
  try {
    return readSync(INPUT, buffer);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === 'EOF') return 0;
    throw error;
  }
}

/** Python sends one line and waits for the answer, so a read never goes beyond a message. */
function receive<Message>(): Message {
  const pieces: Buffer[] = [];
  for (;;) {
    const length = readSome();
    if (length === 0) process.exit();
    pieces.push(Buffer.from(buffer.subarray(0, length)));
    if (buffer[length - 1] === NEWLINE) return JSON.parse(Buffer.concat(pieces).toString()) as Message;
  }
}

function send(message: object): void {
  try {
    writeFileSync(OUTPUT, `${JSON.stringify({ ...message, warnings: warnings.splice(0) })}\n`);
  } catch {
    // Python has gone.
    process.exit();
  }
}

const sayOnce = warnOnce(onWarning);
const movements = new Recent<Timeline>(KEPT_TIMELINE_BYTES);

/** The timeline and the other settings of an episode, which may have a movement of its own. */
async function setUp(scenario: Scenario, usual: Timeline, given: Reset['set'] = {}): Promise<[Timeline, Reset['set']]> {
  const entries = Object.entries(given);
  const set = Object.fromEntries(entries.filter(([key]) => !affectsTimeline(key)));
  const changes = entries.filter(([key, value]) => affectsTimeline(key) && value !== scenario.set?.[key]);
  if (changes.length === 0) return [usual, set];
  const name = JSON.stringify(changes);
  const timeline =
    movements.get(name) ??
    (await loadTimeline(scenario.inputs, { set: { ...scenario.set, ...Object.fromEntries(changes) }, onWarning }));
  movements.set(name, timeline, bytesOf(timeline));
  return [timeline, set];
}

/** Unwinds the replay when a reset comes in mid-episode. */
class Abandoned extends Error {
  constructor(readonly next: Reset) {
    super();
  }
}

/** Returns the reset that begins the next episode. */
async function playEpisode(scenario: Scenario, usual: Timeline, { seed, set: given }: Reset): Promise<Reset> {
  let last: Round | undefined;
  const strategy = strategyInRounds({ name: 'agent' }, () => ({
    place(round) {
      send({ round });
      const message = receive<{ plan: Plan } | Reset>();
      if ('plan' in message) return message.plan;
      throw new Abandoned(message);
    },
    finish: (round) => void (last = round),
  }));
  try {
    const [timeline, set] = await setUp(scenario, usual, given);
    const { metrics, diagnosis, leak } = await replay(timeline, { strategy, seed, set, onWarning });
    if (diagnosis) onWarning(diagnosis);
    if (leak) sayOnce(leak);
    send({ round: last, metrics });
  } catch (error) {
    if (error instanceof Abandoned) return error.next;
    send({ error: messageOf(error) });
  }
  return receive();
}

try {
  const scenario = receive<Scenario>();
  if (scenario.inputs.includes('-')) throw new Error('an Env cannot read standard input; name a file');
  const timeline = await loadTimeline(scenario.inputs, { set: scenario.set, onWarning });
  send({});
  for (let reset = receive<Reset>(); ;) reset = await playEpisode(scenario, timeline, reset);
} catch (error) {
  send({ error: messageOf(error) });
}
