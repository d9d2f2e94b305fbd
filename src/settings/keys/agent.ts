/** The key that all Python strategies share. No other scheme's runs depend on it. */
import type { Key } from '../key.js';
import { number } from '../values.js';

export const agentKeys = {
  period: {
    name: 'Agent.period',
    type: number({ above: 0 }),
    default: '60',
    help: 'Seconds between the rounds of a Python strategy.',
  },
} as const satisfies Record<string, Key>;
