/** Users' text reaches the page only through these, as text nodes. */

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function shape(tag: string, attributes: Record<string, string | number>, ...children: string[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function setOptions(select: HTMLSelectElement, options: readonly (readonly [number, string])[]): void {
  select.replaceChildren(...options.map(([value, text]) => new Option(text, String(value))));
}

/** A line of a list that can be clicked. */
export function entry(onclick: () => void, ...children: (Node | string)[]): HTMLElement {
  return element('li', {}, element('button', { type: 'button', onclick }, ...children));
}

/** Scrolls a list just far enough to show a line. Unlike scrollIntoView, this never scrolls the page. */
export function reveal(line: Element, list: Element): void {
  const [inner, outer] = [line, list].map((one) => one.getBoundingClientRect());
  list.scrollTop += Math.max(0, inner.bottom - outer.bottom) + Math.min(0, inner.top - outer.top);
}

export function number(value: number, decimals = 0): string {
  return value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** The largest of 1, 2, 5, 10, 20… that is not above `most`. */
export function roundBelow(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}
