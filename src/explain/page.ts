/** One page that plays the runs, with the findings beneath. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Manifest } from '../experiment/folder/manifest.js';
import { inWords } from '../report/numbers.js';
import { Markup, markup, type Content } from '../report/page/markup.js';
import { renderPage } from '../report/page/page.js';
import { bullets, commandLine, facts, folded, paragraph, sortableTable } from '../report/page/parts.js';
import type { Timeline } from '../timeline/model.js';
import { shipped } from '../util/package.js';
import type { Vocabulary } from './playback/model.js';
import { pack } from './playback/packing.js';
import { playbackOf } from './playback/playback.js';
import type { Analysis } from './inquiry.js';

const STYLE = `
body { padding-top: 18px; }
h2 { margin-top: 22px; }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 14px; margin: 8px 0; font-size: 14px; }
.bar button, .bar select, .bar input[type=text] { max-width: 14em; padding: 3px 9px; border: 1px solid #b9c0c8;
  border-radius: 4px; background: #fff; font: inherit; text-align: center; }
.bar button:disabled { color: #a5adb5; cursor: default; }
#play { width: 5.2em; border-color: var(--accent); background: var(--accent); color: #fff; }
#time { flex: 1; min-width: 160px; }
#clock { min-width: 7em; font-variant-numeric: tabular-nums; text-align: right; }
.stage { display: grid; grid-template-columns: minmax(0, 1fr) 350px; gap: 14px; height: max(420px, 100vh - 300px); }
.map { position: relative; min-height: 0; border: 1px solid var(--rule); border-radius: 6px; overflow: hidden; }
#map { display: block; width: 100%; height: 100%; cursor: grab; touch-action: none; }
.map .bar { position: absolute; top: 0; right: 8px; gap: 4px; }
#status { position: absolute; top: 6px; left: 8px; padding: 0 4px; background: #fffd; font-size: 13px; pointer-events: none; }
aside { display: flex; flex-direction: column; min-height: 0; font-size: 13.5px; }
aside .bar { margin: 0 0 6px; gap: 6px; }
aside ol { position: relative; flex: 1; min-height: 0; margin: 0; padding: 0; border-top: 1px solid var(--rule); list-style: none; overflow: auto; }
aside li button { width: 100%; padding: 2px 6px; border-bottom: 1px solid var(--rule); }
aside li button:hover, aside [aria-current=true] { background: #e3f0f9; }
aside li small { display: block; }
aside p { margin: 0 0 6px; }
#missing:empty { display: none; }
#filter { flex: 1; min-width: 0; width: 0; }
#steps button { display: grid; grid-template-columns: minmax(6.8em, auto) 1fr; gap: 8px; }
.when { padding-right: 8px; border-right: 1px solid #b9c0c8; color: #5c6670; font-variant-numeric: tabular-nums;
  text-align: right; white-space: nowrap; }
#followed { display: flex; flex: 2; flex-direction: column; min-height: 0; margin-bottom: 12px; }
#followed[hidden] { display: none; }
#key, #section-1 .notes { max-width: none; }
#key span { margin-right: 14px; white-space: nowrap; }
#key canvas { width: 16px; height: 16px; margin-right: 3px; vertical-align: -3px; }
#curves svg { width: 100%; cursor: crosshair; font-size: 12px; }
#curves figcaption span { font-size: 13px; text-transform: none; word-spacing: 0; }
#curves, .findings { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(540px, 100%), 1fr)); gap: 0 24px; }
.findings > div { min-width: 0; }
.findings td.number { white-space: pre; }
@media (max-width: 800px) { .stage { grid-template-columns: 100%; grid-template-rows: 60vh 60vh; height: auto; } }
`;

/** The script fills in all that comes from the data. */
function player({ contender, journey }: Vocabulary): Content {
  return markup`<noscript><p>The playback needs JavaScript.</p></noscript>
<div class="bar"><button type="button" id="play">Play</button>
<label>Speed <select id="speed"></select></label>
<input type="range" id="time" min="0" value="0" aria-label="Time"><output id="clock" aria-live="off"></output>
<label>${contender} <select id="run"></select></label>
<label>Who holds <select id="item"></select></label>
<label><input type="checkbox" id="contacts" checked> Contacts</label></div>
<div class="stage"><div class="map"><canvas id="map" role="img" aria-label="Map"></canvas><div id="status"></div>
<div class="bar"><button type="button" id="zoom-in" aria-label="Zoom in">+</button>
<button type="button" id="zoom-out" aria-label="Zoom out">−</button><button type="button" id="fit">Fit</button></div></div>
<aside><div id="followed" hidden><p id="story"></p>
<div class="bar"><button type="button" id="back">Back</button><button type="button" id="next">Next hop</button>
<button type="button" id="again">Replay</button><button type="button" id="close">Close</button></div><ol id="steps"></ol></div>
<div class="bar"><select id="filter" aria-label="Which ${journey}s to list"></select>
<input type="text" id="find" size="12" placeholder="Find a ${journey}" aria-label="Find a ${journey} by its id"></div>
<p class="bad" id="missing" role="alert"></p><p class="caption" id="listed"></p><ol id="journeys"></ol></aside></div>
<p class="caption" id="key"></p>`;
}

export function explanationPage(
  { words, times, chosen, findings, recorded }: Analysis,
  timeline: Timeline,
  { title, settings, command, version }: Manifest,
  scope: string,
  warnings: readonly string[],
): string {
  const { playback, notes } = playbackOf(timeline, times, recorded, words);
  // Base64 needs no escaping, and the names inside reach the page only as text.
  const data = new Markup(gzipSync(pack(playback)).toString('base64'));
  const tables = findings.map((finding) => markup`<div><h3>${finding.title}</h3>${sortableTable(finding)}</div>`);
  const sections = [
    {
      title: 'Playback',
      body: [bullets(notes), player(words), markup`<script type="application/octet-stream" id="data">${data}</script>`],
    },
    { title: 'Over time', body: markup`<div id="curves"></div>` },
    { title: 'Why', body: [bullets(warnings, 'warnings'), markup`<div class="findings">${tables}</div>`] },
    {
      title: 'To repeat this',
      body: [
        commandLine(command),
        folded('Settings, with the defaults that were chosen', facts({ ...settings, ...chosen })),
        paragraph(`Made by waycache ${version}.`),
      ],
    },
  ];
  const names = playback.runs.map(({ name }) => name);
  return renderPage({
    title,
    subtitle: `${inWords(names, 6)}. ${scope}.`,
    sections,
    style: STYLE,
    script: readFileSync(shipped('dist/explain/player.js'), 'utf8'),
  });
}
