/** Replaces what would steer a terminal or break an XML file: control characters, lone surrogates, noncharacters. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ').replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
