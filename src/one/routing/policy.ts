/** A transfer policy (`mtaPolicy`): which messages a host will send, and which it will take. */
import type { Host, Message } from '../../plugin/router.js';
import { named } from '../../settings/key.js';
import { policyKeys, type Condition } from '../../settings/keys/routing.js';
import type { Section } from '../section.js';

/** In a list of addresses, this stands for the host itself. */
const ITSELF = -1;

/** Reads one of a host's values by the name that it has in the ONE; undefined if the host has none. */
export type Gauge = (host: Host, name: string) => number | undefined;

/** `receiver` is the host that the message would go to next. */
type Refusal = (host: Host, message: Message, receiver: Host) => boolean;

export interface TransferPolicy {
  readonly refusesSending: Refusal;
  readonly refusesReceiving: Refusal;
}

function holds({ operator, value }: Condition, given: number): boolean {
  return operator === '<' ? given < value : operator === '>' ? given > value : given === value;
}

function readRefusal(section: Section, side: 'receive' | 'send'): (gauge: Gauge) => Refusal {
  const keys = policyKeys[side];
  const [to, from, hops] = [section.find(keys.to), section.find(keys.from), section.find(keys.hops)];
  const count = section.find(policyKeys.counts)?.[side === 'receive' ? 0 : 1] ?? 0;
  const bars = Array.from({ length: count }, (_, i) => {
    const numbered = (name: string): string => name.replace('IFACE', String(section.member)).replace('#', `${i + 1}`);
    const { settings } = section;
    return {
      name: settings.get(named(keys.value, numbered(keys.value.name))),
      condition: settings.get(named(keys.condition, numbered(keys.condition.name))),
    };
  });
  const allows = (ranges: typeof to, { address }: Host, host: Host): boolean =>
    !ranges ||
    ranges.some(({ low, high }) => (low === ITSELF ? address === host.address : address >= low && address <= high));
  return (gauge) => (host, message, receiver) =>
    bars.some(({ name, condition }) => holds(condition, gauge(host, name) ?? NaN)) ||
    !allows(to, message.to, host) ||
    !allows(from, message.from, host) ||
    (hops !== undefined && message.to !== receiver && !holds(hops, message.hopCount));
}

export function readPolicy(section: Section): (gauge: Gauge) => TransferPolicy {
  const [sending, receiving] = [readRefusal(section, 'send'), readRefusal(section, 'receive')];
  return (gauge) => ({ refusesSending: sending(gauge), refusesReceiving: receiving(gauge) });
}
