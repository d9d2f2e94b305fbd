const FORMULA_START = /^'*[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%?$/i;

/** Keeps a spreadsheet from running users' text as a formula, by a leading apostrophe. Numbers stay numbers. */
export function defuseCell(text: string): string {
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

/** The inverse of `defuseCell`. */
export function restoreCell(text: string): string {
  return text.startsWith("'") && defuseCell(text.slice(1)) === text ? text.slice(1) : text;
}
