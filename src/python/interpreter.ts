/** A Python process that is called like a function. Each run has its own, so that no state passes between runs. */
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { InputError, type Place } from '../errors.js';
import type { LoadOptions } from '../plugin/source.js';
import { shipped } from '../util/package.js';
import type { Answer, Launch, Instruction } from './interpreter-worker.js';

/** Holds the module `waycache`. */
export const MODULE_FOLDER = shipped('bin/python');
/** Time for Python to flush its files and run its exit handlers. */
const EXIT_MS = 5000;

interface Message<Reply> {
  readonly reply: Reply;
  readonly error?: string;
  readonly place: Place;
  /** The user's modules that it has loaded, with their digests. */
  readonly opened?: Readonly<Record<string, string>>;
}

/** On Windows, an active environment is found as `python`, and python.org's installer gives only `py`. */
const USUAL_COMMANDS = process.platform === 'win32' ? ['python', 'py', 'python3'] : ['python3', 'python', 'py'];

const bell = new Int32Array(new SharedArrayBuffer(4));
let port: MessagePort | undefined;

/** Unlike a blocking read, this wait ends when the thread is stopped, as it is under `--run-timeout`. */
function exchange(instruction: Instruction, onWait?: LoadOptions['onWait']): Answer {
  if (!port) {
    const { port1, port2 } = new MessageChannel();
    const options = { workerData: { port: port2, bell }, transferList: [port2], execArgv: [] };
    new Worker(shipped('dist/python/interpreter-worker.js'), options).unref();
    port = port1;
  }
  Atomics.store(bell, 0, 0);
  port.postMessage(instruction);
  try {
    for (let seconds = 0; Atomics.load(bell, 0) === 0;) {
      if (Atomics.wait(bell, 0, 0, onWait && 1000) === 'timed-out') onWait?.(++seconds);
    }
  } catch (error) {
    exchange({ stop: 0 });
    throw error;
  }
  return receiveMessageOnPort(port)!.message as Answer;
}

export class Interpreter {
  private command = '';
  private isLaunched = false;

  /** `file` is the strategy as the user named it, and `path` is where that is. `opened` gets the digests of its modules. */
  constructor(
    private readonly file: string,
    private readonly path: string,
    private readonly opened: Map<string, string>,
  ) {}

  /** Throws what Python raised, with the user's line, and the process is then gone. */
  call<Reply>(message: object, onWait?: LoadOptions['onWait']): Reply {
    const isFirst = !this.isLaunched;
    this.isLaunched = true;
    const line = JSON.stringify(message);
    const answer = isFirst ? this.start(line, onWait) : exchange({ line }, onWait);
    if ('ended' in answer) {
      const advice = isFirst ? '; set WAYCACHE_PYTHON to an interpreter of Python 3.9 or later' : '';
      throw new InputError(`${this.command} ${answer.ended}${advice}`, { file: this.file });
    }
    const { reply, error, place, opened = {} } = JSON.parse(answer.line) as Message<Reply>;
    for (const [path, digest] of Object.entries(opened)) this.opened.set(path, digest);
    if (error === undefined) return reply;
    this.stop();
    throw new InputError(error, place.file === this.path ? { ...place, file: this.file } : place);
  }

  stop(): void {
    exchange({ stop: EXIT_MS });
  }

  /** Gives the first line to the first interpreter that there is. */
  private start(line: string, onWait?: LoadOptions['onWait']): Answer {
    const named = process.env.WAYCACHE_PYTHON;
    for (this.command of named ? [named] : USUAL_COMMANDS) {
      const answer = exchange({ launch: this.launch(), line }, onWait);
      if (named || !('ended' in answer && answer.isMissing)) return answer;
    }
    this.command = `none of ${USUAL_COMMANDS.join(', ')}`;
    return { ended: 'is on the path' };
  }

  private launch(): Launch {
    // Without a fixed hash seed, a set of ids would come in another order in each run.
    const env = { PYTHONIOENCODING: 'utf-8', ...process.env, PYTHONHASHSEED: '0' };
    return { command: this.command, args: ['-B', '-u', `${MODULE_FOLDER}/_waycache_host.py`], env };
  }
}
