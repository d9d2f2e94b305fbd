/** Calls between the command and the process that makes its runs. */
import type { ChildProcess } from 'node:child_process';
import { createBirpc, type BirpcReturn } from 'birpc';
import { errorFromData, errorToData, type ErrorData } from '../../errors.js';

/** Tells the process of the runs to exit. */
export const LEAVE = 'leave';

/** birpc puts what a call threw under `e`. */
interface Message {
  readonly e?: unknown;
}

/** Offers `functions` to the other end, and returns those that it offers. */
export function connect<Remote extends object, Local extends object>(
  end: ChildProcess | NodeJS.Process,
  functions: Local,
): BirpcReturn<Remote, Local> {
  return createBirpc<Remote, Local>(functions, {
    // If a message cannot be sent, the other process is ending, and its end is the answer.
    post: (message: Message) => void (end as ChildProcess).send(message, () => undefined),
    on: (listener) =>
      void (end as ChildProcess).on('message', (message) => void (message === LEAVE || listener(message))),
    serialize: (message: Message) => (message.e ? { ...message, e: errorToData(message.e) } : message),
    deserialize: (message: Message) => (message.e ? { ...message, e: errorFromData(message.e as ErrorData) } : message),
    bind: 'functions',
    timeout: -1,
  });
}
