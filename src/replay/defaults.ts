/** Defaults that depend on the trace, chosen so that a run with no settings still shows something. */
import type { Span } from '../settings/values.js';
import type { Timeline } from '../timeline/model.js';
import { presentSeconds } from '../timeline/presence.js';

export const FROZEN_DURATION = 3600;
const CONTACTS_IN_A_LIFETIME = 20;
const SHORTEST_LIFETIME = 10;
// A flood costs in proportion to the requests that are alive together.
const ALIVE_AT_ONCE = 200;
const FEWEST_REQUESTS = 500;
const MOST_REQUESTS = 10_000;

export function twoDigits(value: number): number {
  return Number(value.toPrecision(2));
}

function meanPresence({ nodes }: Timeline, from: number, until: number): number {
  const total = nodes.ids.reduce((sum, _, node) => sum + presentSeconds(nodes, node, from, until), 0);
  return total / nodes.ids.length;
}

/** Long enough for a request to meet some nodes, and short against the trace. */
export function defaultLifetime(timeline: Timeline): number {
  const { start, end, nodes, contacts } = timeline;
  const contactsOfANode = Math.max(1, (2 * contacts.start.length) / nodes.ids.length);
  const lifetime = (CONTACTS_IN_A_LIFETIME * meanPresence(timeline, start, end)) / contactsOfANode;
  return twoDigits(Math.max(SHORTEST_LIFETIME, Math.min(lifetime, (end - start) / 4)));
}

export function defaultInterval(timeline: Timeline, requesters: number, window: Span, lifetime: number): Span {
  const affordable = (ALIVE_AT_ONCE * (window.high - window.low)) / lifetime;
  const requests = Math.min(MOST_REQUESTS, Math.max(FEWEST_REQUESTS, affordable));
  const mean = twoDigits((requesters * meanPresence(timeline, window.low, window.high)) / requests) || 1;
  return { low: Number((0.5 * mean).toPrecision(3)), high: Number((1.5 * mean).toPrecision(3)) };
}
