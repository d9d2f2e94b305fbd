export const STYLESHEET = `
:root { color-scheme: light; --ink: #1c2127; --faint: #5c6670; --rule: #dde1e6; --wash: #f5f7f9; --accent: #0b5c94;
  --good: #0a6b4d; --bad: #a83a12; }
* { box-sizing: border-box; }
body { max-width: 1440px; margin: 0 auto; padding: 32px clamp(14px, 3vw, 40px) 56px; background: #fff; color: var(--ink);
  font: 15px/1.5 system-ui, -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif; }
h1, h2, h3, p, li, dd, dt { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 27px; line-height: 1.2; }
h2 { margin: 40px 0 14px; padding-bottom: 6px; border-bottom: 1px solid var(--rule); font-size: 19px; }
h3 { margin: 24px 0 8px; font-size: 15px; }
p, ul { max-width: 62em; margin: 8px 0; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
nav { display: flex; flex-wrap: wrap; gap: 2px 20px; margin-top: 12px; font-size: 14px; }
header p, .caption, .notes, small, dt, .faint { color: var(--faint); }
.caption, .notes { font-size: 13px; }
.notes { padding: 0; list-style: none; }
.warnings { padding: 10px 16px 10px 32px; border-left: 3px solid #d99a00; background: #fff8e6; }
.name { font-style: italic; }
.lead { font-size: 18px; }
.good { color: var(--good); }
.bad { color: var(--bad); }
.strong { font-weight: 700; }
.marker { width: .9em; height: .9em; margin-right: .35em; vertical-align: -.08em; }
.cards, .gallery { display: grid; gap: 16px; margin: 16px 0; }
.cards { grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); }
.card { padding: 14px 18px; border-radius: 6px; background: var(--wash); font-size: 14px; }
.card h3 { margin: 0; color: var(--faint); font-size: 13px; font-weight: 400; }
.card .winner { margin: 0; font-size: 22px; font-weight: 700; }
.card .winner small { margin-left: .4em; font-size: 15px; font-weight: 400; white-space: nowrap; }
.gallery { grid-template-columns: repeat(auto-fill, minmax(min(380px, 100%), 1fr)); }
figure { min-width: 0; margin: 0; padding: 12px 14px; border: 1px solid var(--rule); border-radius: 6px; }
figure.wide { grid-column: 1 / -1; }
figure > svg { display: block; max-width: 100%; height: auto; margin: 10px auto 0; }
figcaption { display: flex; justify-content: space-between; gap: 12px; font-size: 14px; }
figcaption span { font-size: 11px; text-transform: uppercase; white-space: nowrap; word-spacing: 4px; }
.faded { opacity: .07; }
.picker { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; align-items: center; gap: 4px;
  padding: 8px 0; background: #fff; font-size: 13px; }
/* The picker then stays in view below its own section too. */
section:has(> .picker) { display: contents; }
main:has(.picker) section { scroll-margin-top: 80px; }
.picker button { padding: 1px 9px; border: 1px solid var(--rule); border-radius: 12px; }
.picker [aria-pressed=true] { border-color: var(--accent); background: #e3f0f9; }
.table { width: fit-content; max-width: 100%; margin-top: 12px; overflow: auto; }
.table.long { max-height: 85vh; }
table { border-spacing: 0; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 12px; border-bottom: 1px solid var(--rule); background: #fff; text-align: left; }
th { position: sticky; top: 0; z-index: 1; border-bottom: 1.5px solid var(--ink); vertical-align: bottom; }
th[aria-sort=ascending] button::after { content: ' ▲'; }
th[aria-sort=descending] button::after { content: ' ▼'; }
td:first-child { position: sticky; left: 0; }
tr:hover td { background: var(--wash); }
.number { text-align: right; }
td.number, td.word { white-space: nowrap; }
td small { font-weight: 400; }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 3px 24px; margin: 8px 0; font-size: 14px; }
dd { margin: 0; }
details { margin: 8px 0; }
summary { padding: 4px 0; color: var(--accent); cursor: pointer; }
pre { padding: 12px 16px; border-radius: 6px; background: var(--wash); white-space: pre-wrap; overflow-wrap: anywhere;
  user-select: all; font-size: 13px; }
@media (max-width: 700px) { .picker { position: static; } }
@media print {
  nav, .picker, figcaption span { display: none; }
  figure, .card, tr { break-inside: avoid; }
  .table, .table.long { max-height: none; overflow: visible; }
}
`;
