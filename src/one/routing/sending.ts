/** The ways in which a host looks for a transfer to start. */
import type { Message, Offer, Verdict } from '../../plugin/router.js';
import type { Connection } from './link.js';
import type { Copy } from './message.js';
import type { Station } from './station.js';

type HostLink = Connection<Station>;

const itself = (message: Message): Message => message;

function start(host: Station, message: Copy, link: HostLink): Verdict {
  if (!link.isReady) return 'busy';
  const peer = link.peerOf(host);
  if (host.policy?.refusesSending(host, message, peer)) return 'policy';
  const verdict = host.begin(message, link);
  if (verdict === 'accepted') host.sending.push(link);
  else if (verdict === 'known' && host.profile.deletesDelivered && message.to === peer) host.remove(message);
  return verdict;
}

export function offerInOrder(host: Station, offers: readonly Offer[]): boolean {
  for (const { message, link } of offers) {
    if (start(host, message as Copy, link as HostLink) === 'accepted') return true;
  }
  return false;
}

function deliverOwn(host: Station): boolean {
  const offers: Offer[] = [];
  for (const message of host.messages) {
    for (const link of host.links) if (message.to === link.peerOf(host)) offers.push({ message, link });
  }
  return offerInOrder(
    host,
    host.inQueueOrder(offers, ({ message }) => message),
  );
}

export function deliver(host: Station): boolean {
  const { links, buffer } = host;
  let likely = false;
  for (let i = 0; i < links.length && !likely; i++) likely = buffer.mayHoldFor(links[i].peerOf(host));
  if (likely && deliverOwn(host)) return true;

  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    const peer = link.peerOf(host);
    if (!peer.buffer.mayHoldFor(host) || peer.busy || !peer.hasUpkeep) continue;
    for (const message of peer.messages) {
      if (message.to !== host || start(peer, message, link) !== 'accepted') continue;
      peer.setAlarm();
      return true;
    }
  }
  return false;
}

/** Whether a peer is sure to turn all these down, with nothing else coming of it. Then their order does not matter. */
function isHopeless(host: Station, messages: readonly Message[], peer: Station): boolean {
  if (peer.routing.admit || !peer.hasUpkeep) return false;
  if (peer.busy) return true;
  for (const message of messages) {
    if (!peer.knows(message) || (host.profile.deletesDelivered && message.to === peer)) return false;
  }
  return true;
}

export function offer(host: Station, messages: readonly Message[]): boolean {
  let queued: readonly Message[] | undefined;
  for (const link of host.links) {
    if (isHopeless(host, messages, link.peerOf(host))) continue;
    for (const message of (queued ??= host.inQueueOrder(messages, itself))) {
      const verdict = start(host, message as Copy, link);
      if (verdict === 'accepted') return true;
      if (verdict === 'busy') break;
    }
  }
  return false;
}
