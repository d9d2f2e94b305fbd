import type { Host } from '../../plugin/router.js';
import type { Copy } from './message.js';

export type PingEvent = 'pingSent' | 'pingReceived' | 'pongReceived';

/** Hears of what happens to messages, and changes nothing. The time is that of the run's `Moment`. */
export interface MessageListener {
  created?(message: Copy): void;
  /** In this and the next two, the copy is the receiver's. */
  started?(message: Copy, from: Host, to: Host): void;
  aborted?(message: Copy, from: Host, to: Host): void;
  /** `delivered` is set the first time that the message reaches its destination. */
  transferred?(message: Copy, from: Host, to: Host, delivered: boolean): void;
  deleted?(message: Copy, host: Host, dropped: boolean): void;
  pinged?(event: PingEvent): void;
}
