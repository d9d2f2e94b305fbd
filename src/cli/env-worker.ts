/** The process behind `waycache.Env`. It builds one timeline, then replays an episode for each `reset`. */
import { readSync, writeFileSync } from 'node:fs';
import { messageOf } from '../errors.js';
import { loadTimeline, replay, type SettingOptions } from '../library.js';
import type { Plan, Round } from '../python/protocol.js';
import { strategyInRounds } from '../python/rounds.js';
import type { Timeline } from '../timeline/model.js';

type Reset = SettingOptions & { readonly seed: number };

const NEWLINE = 10;
const [input, output] = process.argv.slice(2).map(Number);
const buffer = Buffer.allocUnsafe(1 << 16);
const warnings: string[] = [];
const onWarning = (message: string): void => void warnings.push(message);

/** Python sends one line and waits for the answer, so a read never goes beyond a message. */
function receive<Message>(): Message {
  const pieces: Buffer[] = [];
  for (;;) {
    const length = readSync(input, buffer);
    if (length === 0) process.exit();
    pieces.push(Buffer.from(buffer.subarray(0, length)));
    if (buffer[length - 1] === NEWLINE) return JSON.parse(Buffer.concat(pieces).toString()) as Message;
  }
}

function send(message: object): void {
  try {
    writeFileSync(output, `${JSON.stringify({ ...message, warnings: warnings.splice(0) })}\n`);
  } catch {
    // Python has gone.
    process.exit();
  }
}

/** Unwinds the replay when a reset comes in mid-episode. */
class Abandoned extends Error {
  constructor(readonly next: Reset) {
    super();
  }
}

/** Returns the reset that begins the next episode. */
async function playEpisode(timeline: Timeline, { seed, set }: Reset): Promise<Reset> {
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
    const { metrics, diagnosis } = await replay(timeline, { strategy, seed, set, onWarning });
    if (diagnosis) onWarning(diagnosis);
    send({ round: last, metrics });
  } catch (error) {
    if (error instanceof Abandoned) return error.next;
    send({ error: messageOf(error) });
  }
  return receive();
}

try {
  const { inputs, set } = receive<SettingOptions & { inputs: string[] }>();
  const timeline = await loadTimeline(inputs, { set, onWarning });
  send({});
  for (let reset = receive<Reset>(); ;) reset = await playEpisode(timeline, reset);
} catch (error) {
  send({ error: messageOf(error) });
}
