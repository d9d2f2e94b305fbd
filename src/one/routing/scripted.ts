import { InputError } from '../../errors.js';
import type { MessageEvent } from '../events/model.js';
import type { Copy } from './message.js';
import type { Station } from './station.js';

/** Carries out message events. A transfer that a file dictates uses no link, and ends only when the file says so. */
export class MessageScript {
  private readonly underWay = new Map<string, Copy>();

  constructor(private readonly hosts: readonly Station[]) {}

  perform({ action, id, from, to, size, responseSize, place }: MessageEvent): void {
    const [sender, receiver] = [this.hosts.at(from), this.hosts.at(to)];
    if (!sender || !receiver) {
      const cause = `${id} is from host ${from} to host ${to}, but the addresses are 0 to ${this.hosts.length - 1}`;
      throw new InputError(cause, place);
    }
    if (action === 'C') return sender.create(id, receiver, size, responseSize);

    const transfer = `${from} ${to} ${id}`;
    if (action === 'DE' || action === 'A') {
      const copy = this.underWay.get(transfer);
      if (!copy) throw new InputError(`${sender.name} is not sending ${id} to ${receiver.name}`, place);
      this.underWay.delete(transfer);
      return action === 'DE' ? receiver.receive(copy, sender) : receiver.lose(copy, sender);
    }

    const held = sender.buffer.get(id);
    const concerned = id === '*' && action !== 'S' ? sender.messages : held && [held];
    if (!concerned) throw new InputError(`${sender.name} does not hold ${id}`, place);
    for (const message of concerned) {
      if (action === 'DR') sender.drop(message);
      else if (action === 'R') sender.remove(message);
      else {
        const answer = receiver.consider(message, sender);
        if (typeof answer === 'object') this.underWay.set(transfer, answer);
      }
    }
  }
}
