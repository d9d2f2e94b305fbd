/** The ways in which a host looks for a transfer to start. */
import type { Message, Offer, Verdict } from '../../plugin/router.js';
import type { Connection } from './link.js';
import type { Copy } from './message.js';
import type { Station } from './station.js';

type HostLink = Connection<Station>;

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

/** Whether a peer is sure to turn a message down as known, with nothing else coming of it. */
function isOldNews(host: Station, message: Message, peer: Station): boolean {
  return peer.knows(message) && !(host.profile.deletesDelivered && message.to === peer);
}

/** Whether a peer answers offers in the usual way, so that its answers can be foreseen. */
function isPlain(peer: Station): boolean {
  return peer.hasUpkeep && !peer.routing.admit;
}

/** Whether anything can come of offering a peer the messages that are meant for it. */
function hasNewsFor(host: Station, peer: Station): boolean {
  const copies = host.buffer.perhapsFor(peer);
  if (copies.length === 0 || !isPlain(peer)) return copies.length > 0;
  for (let i = 0; i < copies.length; i++)
    if (copies[i].to === peer && !isOldNews(host, copies[i], peer)) return !peer.busy;
  return false;
}

function messagesFor({ buffer }: Station, peer: Station): Copy[] {
  return buffer
    .perhapsFor(peer)
    .filter(({ to }) => to === peer)
    .sort((a, b) => buffer.compare(a, b));
}

function deliverOwn(host: Station): boolean {
  const offers = host.links.flatMap((link) =>
    messagesFor(host, link.peerOf(host)).map((message) => ({ message, link })),
  );
  if (host.links.length > 1) offers.sort((a, b) => host.buffer.compare(a.message, b.message));
  return offerInOrder(
    host,
    host.queue.order(offers, ({ message }) => message),
  );
}

export function deliver(host: Station): boolean {
  const { links } = host;
  let isWorthIt = false;
  for (let i = 0; i < links.length && !isWorthIt; i++) isWorthIt = hasNewsFor(host, links[i].peerOf(host));
  if (isWorthIt && deliverOwn(host)) return true;

  for (let i = 0; i < links.length; i++) {
    const peer = links[i].peerOf(host);
    if (peer.busy || !peer.hasUpkeep || !hasNewsFor(peer, host)) continue;
    for (const message of messagesFor(peer, host)) {
      if (start(peer, message, links[i]) !== 'accepted') continue;
      peer.setAlarm();
      return true;
    }
  }
  return false;
}

function hasNews(host: Station, messages: readonly Message[], peer: Station): boolean {
  for (let i = 0; i < messages.length; i++) if (!isOldNews(host, messages[i], peer)) return true;
  return false;
}

export function offer(host: Station, messages: readonly Message[]): boolean {
  const isAll = messages === host.messages;
  let queued: readonly Message[] | undefined;
  for (const link of host.links) {
    const peer = link.peerOf(host);
    const plain = isPlain(peer);
    // Where nothing can be sent, the order does not matter, and is not worked out.
    if (plain && (peer.busy || !hasNews(host, messages, peer))) continue;
    for (const message of (queued ??= host.queue.orderMessages(messages, isAll))) {
      if (plain && isOldNews(host, message, peer)) continue;
      const verdict = start(host, message as Copy, link);
      if (verdict === 'accepted') return true;
      if (verdict === 'busy') break;
    }
  }
  return false;
}
