// An example plug-in that wraps a built-in scheme, explained in docs/plugins.md:
//   waycache run configs/quickstart.txt --strategy ccmp,configs/choosy-ccmp.ts
import { defineStrategy } from 'waycache';
import { ccmp, RequestCounts } from 'waycache/toolkit';

export default defineStrategy({
  ...ccmp,
  name: 'choosy-ccmp',
  summary: 'CCMP, but a node stores passing Data only if it has been asked for the item twice.',

  create(context) {
    const inner = ccmp.create(context);
    const asked = new RequestCounts();
    return {
      ...inner,
      onInterest(interest) {
        asked.add(interest.node, interest.item);
        inner.onInterest?.(interest);
      },
      onData(data) {
        if (asked.of(data.node, data.item) >= 2) inner.onData?.(data);
      },
    };
  },
});
