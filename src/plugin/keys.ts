/** Turns a scheme's parameters into settings keys, and reads them. */
import { InputError } from '../errors.js';
import type { Key } from '../settings/key.js';
import type { Settings } from '../settings/settings.js';
import { boolean, choice, list, number, text, type Bounds, type ValueType } from '../settings/values.js';
import type { Scheme } from './define.js';
import type { Parameter, ParameterTable, ParameterValues } from './parameters.js';

function numberOrFraction(bounds: Bounds): ValueType<number> {
  const plain = number(bounds);
  return {
    ...plain,
    parse(value) {
      const [, over, under] = /^(-?\d+)\s*\/\s*(\d+)$/.exec(value) ?? [];
      return plain.parse(over === undefined ? value : String(Number(over) / Number(under)));
    },
  };
}

function typeOf(parameter: Parameter): ValueType<unknown> {
  switch (typeof parameter.default) {
    case 'number':
      return numberOrFraction(parameter);
    case 'boolean':
      return boolean;
    case 'string':
      return parameter.options ? choice(...parameter.options) : text;
    default:
      return list(numberOrFraction(parameter), parameter.length);
  }
}

/** Writes a default as a user would: a third as 1/3. */
function written(value: Parameter['default']): string {
  if (typeof value === 'object') return value.map(written).join(', ');
  const thirds = typeof value === 'number' && !Number.isInteger(value) ? Math.round(value * 3) : NaN;
  return thirds / 3 === value ? `${thirds}/3` : String(value);
}

export function keysOf({ name, namespace = name, parameters = {} }: Scheme): Key[] {
  return Object.entries(parameters).map(([parameterName, parameter]) => ({
    name: parameter.key ?? `${namespace}.${parameterName}`,
    type: typeOf(parameter),
    ...(parameter.automatic ? { automatic: parameter.automatic } : { default: written(parameter.default) }),
    help: parameter.help ?? '',
  }));
}

/** A scheme's parameter values, checked one by one and together. */
export function readParameters(scheme: Scheme, settings: Settings): ParameterValues<ParameterTable> {
  const keys = keysOf(scheme);
  const entries = Object.entries(scheme.parameters ?? {}).map(([name, parameter], i) => [
    name,
    settings.has(keys[i].name) ? settings.get(keys[i]) : parameter.automatic ? undefined : parameter.default,
  ]);
  const values = Object.fromEntries(entries) as ParameterValues<ParameterTable>;
  const fault = scheme.check?.(values);
  if (!fault) return values;

  const given = keys.filter(({ name }) => settings.has(name));
  const blamed = given.findLast(({ name }) => fault.includes(name.slice(name.lastIndexOf('.') + 1))) ?? given.at(-1);
  throw new InputError(`${scheme.name}: ${fault}`, blamed && settings.place(blamed.name));
}
