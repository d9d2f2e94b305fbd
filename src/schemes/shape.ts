/** Checks a user's scheme before any run, since a plug-in is loaded without a type check. */
import { NEEDS, type Strategy } from '../plugin/define.js';
import { keysOf } from '../plugin/keys.js';
import { didYouMean } from '../util/suggest.js';

const FIELD_TYPES: Record<keyof Strategy, string> = {
  name: 'string',
  summary: 'string',
  needs: 'array',
  uses: 'array',
  reconstruction: 'boolean',
  reference: 'boolean',
  namespace: 'string',
  parameters: 'object',
  files: 'array or function',
  check: 'function',
  replacement: 'string',
  assumes: 'string',
  boundless: 'boolean',
  create: 'function',
};

function typeName(value: unknown): string {
  return Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
}

function parameterFault(scheme: Strategy): string | undefined {
  for (const [name, parameter] of Object.entries(scheme.parameters ?? {})) {
    if (!['number', 'boolean', 'string', 'array'].includes(typeName(parameter?.default))) {
      return `parameters.${name} must be an object with a default, such as { default: 0.5 }`;
    }
  }
  const invalid = keysOf(scheme).find((key) => key.default && key.type.parse(key.default) === undefined);
  return invalid && `the default of ${invalid.name} is not ${invalid.type.expects}`;
}

/** What is wrong with the shape of a strategy or a replacement, if anything is. */
export function shapeFault(value: unknown, definer: string): string | undefined {
  if (typeName(value) !== 'object') return `its default export must be ${definer}({ name, create })`;
  const scheme = value as Strategy;
  const types: Record<string, string | undefined> = FIELD_TYPES;
  for (const [field, given] of Object.entries(scheme)) {
    if (/^(on[A-Z]|victim$|afterTraining$)/.test(field)) return `${field} belongs in the object that create() returns`;
    if (!types[field]) return `"${field}" is not a field of a scheme${didYouMean(field, Object.keys(types))}`;
    if (given !== undefined && !types[field].split(' or ').includes(typeName(given)))
      return `${field} must be of type ${types[field]}`;
  }
  if (!scheme.name?.trim()) return 'it has no name';
  if (typeof scheme.create !== 'function') return 'it has no create() function';
  const unknown = [...(scheme.needs ?? []), ...(scheme.uses ?? [])].find((need) => !NEEDS.includes(need));
  if (unknown !== undefined) return `"${unknown}" is not one of the needs ${NEEDS.join(', ')}`;
  return parameterFault(scheme);
}
