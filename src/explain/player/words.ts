/** What a request, a message and each of their steps are called. */
import * as kinds from '../playback/model.js';
import type { Playback, PlayedRun } from '../playback/model.js';

/** What a user calls it: a request's number, or a message's id. */
export function idOf({ words }: Playback, { journeys, itemNames }: PlayedRun, journey: number): string {
  return words.journey === 'request' ? String(journeys.id[journey]) : itemNames[journeys.item[journey]];
}

export function titleOf(data: Playback, run: PlayedRun, journey: number): string {
  return `${data.words.journey === 'request' ? 'Request' : 'Message'} ${idOf(data, run, journey)}`;
}

/** The request or message that a user means by "479", "request 479" or "m12"; −1 if the run has none. */
export function journeyNamed(data: Playback, run: PlayedRun, text: string): number {
  const ids = Array.from(run.journeys.id, (_, journey) => idOf(data, run, journey));
  const loose = (id: string): string => id.toLowerCase().replace(/^(request|message)?[\s#]*|,/g, '');
  return ids.includes(text) ? ids.indexOf(text) : ids.map(loose).indexOf(loose(text));
}

/** `nodes` are the two between which the step is drawn. */
export function stepText(data: Playback, run: PlayedRun, journey: number, step: number, nodes: number[]): string {
  const { steps, item, index } = run.journeys;
  const [from, to] = nodes.map((node) => data.ids[node]);
  const name = run.itemNames[item[journey]];
  const isRequest = data.words.journey === 'request';
  const texts: Record<number, string> = {
    [kinds.ASK]: isRequest
      ? `${to} asks${step > index[journey] ? ' again' : ''} for item ${name}`
      : `${to} makes ${name}`,
    [kinds.INTEREST]: `Interest: ${from} → ${to}`,
    [kinds.ANSWER]: `${to} answers`,
    [kinds.DATA]: `Data: ${from} → ${to}`,
    [kinds.FETCH]: from === to ? `${to} gets it from the cloud` : `${to} gets it from ${from}, by wire`,
    [kinds.RELAY]: `Hop: ${from} → ${to}`,
    [kinds.DROP]: `${to} drops it`,
    [kinds.EXPIRE]: `It expires at ${to}`,
    [kinds.LEAVE]: `${to}, which asked, leaves the trace`,
    [kinds.KEEP]: isRequest ? `The trace ends while ${to} still waits` : `${to} still holds it at the end`,
  };
  return texts[steps.kind[step]];
}
