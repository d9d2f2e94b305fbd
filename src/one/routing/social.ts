import type { RouterContext } from '../../plugin/router.js';
import type { Social } from '../../timeline/model.js';

/** Gives each host's attributes by name, and works them out when they are first asked for. */
export function socialReader(social: Social | undefined): RouterContext['socialOf'] {
  const profiles: ReturnType<RouterContext['socialOf']>[] = [];
  return ({ address }) => {
    if (!social) throw new Error("socialOf() needs Trace.social; say so with needs: ['social']");
    return (profiles[address] ??= Object.fromEntries(
      social.attributes.map(({ name, values, index, codes }) => {
        const own = codes.subarray(index[address], index[address + 1]);
        return [name, Array.from(own, (code) => values[code])];
      }),
    ));
  };
}
