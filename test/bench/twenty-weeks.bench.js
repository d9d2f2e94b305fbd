// Every scheme on twenty weeks of the city, on two workers, from the settings file to results.csv.
import { join } from 'node:path';
import { extras, sets, WEEK, workload } from './city.js';
import { figure, root, timedWaycache } from './measure.js';

export default function (folder) {
  const settings = sets({ ...extras, 'Scenario.endTime': 20 * WEEK, 'Cache.training': 5 * WEEK });
  const inputs = [join(root, 'configs/city.txt'), workload];
  const ran = timedWaycache([
    'run',
    ...inputs,
    ...settings,
    '--workers',
    '2',
    '--no-figures',
    '--out',
    join(folder, 'out'),
  ]);
  figure('all schemes: time', ran.seconds, 's');
  figure('all schemes: peak memory', ran.megabytes, 'MB', { atMost: 4000 });
}
