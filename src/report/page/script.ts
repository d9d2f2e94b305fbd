import { SEPARATOR } from '../chart/data.js';

/** Runs in the page: it sorts tables, gives marks their tooltips and picks out series. The page reads well without it. */
export const SCRIPT = `
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const collator = new Intl.Collator('en', { numeric: true });

for (const head of all('th')) {
  head.addEventListener('click', () => {
    const body = head.closest('table').tBodies[0];
    const numeric = head.classList.contains('number');
    const order = head.getAttribute('aria-sort');
    const sign = (order ? order === 'ascending' : numeric) ? -1 : 1;
    const keyOf = (cell) => (numeric ? parseFloat(cell.dataset.value ?? cell.textContent) : cell.textContent);
    const compare = (a, b) =>
      numeric ? isNaN(a) - isNaN(b) || sign * (a - b) || 0 : sign * collator.compare(a, b);
    const rows = [...body.rows].map((row) => [keyOf(row.cells[head.cellIndex]), row]);
    body.append(...rows.sort(([a], [b]) => compare(a, b)).map(([, row]) => row));
    for (const other of head.parentNode.cells) other.removeAttribute('aria-sort');
    head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  });
}

const marks = all('figure .role-mark > [aria-label]');
for (const mark of marks) {
  const title = document.createElementNS(mark.namespaceURI, 'title');
  title.textContent = mark.getAttribute('aria-label');
  mark.append(title);
}

for (const button of all('.picker button')) {
  button.addEventListener('click', () => {
    button.setAttribute('aria-pressed', button.getAttribute('aria-pressed') !== 'true');
    const picked = all('.picker [aria-pressed=true]').map(({ value }) => value + '${SEPARATOR}');
    for (const mark of marks) {
      const label = mark.getAttribute('aria-label') + '${SEPARATOR}';
      mark.classList.toggle('faded', picked.length > 0 && !picked.some((name) => label.startsWith(name)));
    }
  });
}
`;
