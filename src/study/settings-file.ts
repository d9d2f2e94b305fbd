/** Writes a drawn scenario as a settings file. */
import type { Sampled } from '../report/results.js';
import type { Reading } from './readings.js';

/** What was drawn, and what of that a settings file cannot say. */
export function describeDraw(drawn: Sampled['drawn'], { options }: Reading): string[] {
  const changes = options.flatMap(({ series = {} }) => Object.entries(series));
  return [
    ...Object.entries(drawn).map(([name, { text }]) => `  ${name}: ${text}`),
    ...changes.map(([series, { replacement, set }]) => {
      const flags = [
        ...(replacement ? [`--replacement ${replacement}`] : []),
        ...Object.entries(set).map(([key, { value }]) => `--set ${key}=${value}`),
      ];
      return `  ${series} runs with ${flags.join(' ')}`;
    }),
    ...options.flatMap(({ columns = {} }) =>
      Object.entries(columns).map(([usual, own]) => `  ${own} is judged in place of ${usual}`),
    ),
  ];
}

export function settingsText(
  notes: readonly string[],
  values: readonly (readonly [key: string, value: string])[],
): string {
  const comments = notes.map((note) => `# ${note.replace(/[\r\n]+/g, ' ').trimEnd()}`);
  const lines = values.map(([key, value]) =>
    `${key} = ${value.replaceAll('\\', '\\\\').replace(/\r?\n/g, '\\n')}`.trimEnd(),
  );
  return `${[...comments, '', ...lines].join('\n')}\n`;
}
