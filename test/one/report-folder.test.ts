import { expect, it } from 'vitest';
import { reportPath } from '../../src/one/reports/report.js';
import { parseSettings } from '../../src/settings/parse.js';
import { Settings } from '../../src/settings/settings.js';

const pathFor = (text) => reportPath(new Settings(parseSettings(text, 'one.txt')), 'ContactTimesReport');

it.each([
  ['../x', 'reports/__/x'],
  ['a/../../../x', 'reports/a/__/__/__/x'],
  ['runs/1..5', 'reports/runs/1..5'],
])('keeps the report of the scenario %s inside its folder', (name, stem) => {
  expect(pathFor(`Scenario.name = ${name}`)).toBe(`${stem}_ContactTimesReport.txt`);
});

it('refuses a Windows folder whose backslashes have become control characters', () => {
  expect(() => pathFor(String.raw`Report.reportDir = C:\reports\new`)).toThrow(/C:\\reports\\new: .*write \/ or/);
});
