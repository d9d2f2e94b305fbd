/** The script of the page that `explain --html` writes. It runs in the browser, and has a tsconfig.json of its own. */
import type { Playback } from '../playback/model.js';
import { unpack } from '../playback/packing.js';
import { byId } from './dom.js';
import { Player } from './player.js';

async function load(): Promise<Playback> {
  const text = atob(byId('data').textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return unpack(new Uint8Array(await new Response(stream).arrayBuffer())) as Playback;
}

load()
  .then((data) => new Player(data))
  .catch((error) => {
    byId('status').textContent = `The playback could not start: ${String(error)}`;
    throw error;
  });
