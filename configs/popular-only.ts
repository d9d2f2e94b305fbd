// An example plug-in, explained in docs/plugins.md:
//   waycache run configs/quickstart.txt --strategy lce,configs/popular-only.ts
import { defineStrategy } from 'waycache';

export default defineStrategy({
  name: 'popular-only',
  summary: 'Stores an item once a node on its path has been asked for it often enough.',
  namespace: 'Popular',
  parameters: {
    threshold: { default: 2, min: 1, whole: true, help: 'Requests that a node must have seen.' },
  },

  create({ control, params, field }) {
    const asked = new Map<string, number>();
    const mostAsked = field();
    return {
      onInterest({ node, item, fields }) {
        const count = (asked.get(`${node} ${item}`) ?? 0) + 1;
        asked.set(`${node} ${item}`, count);
        fields[mostAsked] = Math.max(fields[mostAsked], count);
      },
      onData(data) {
        if (data.fields[mostAsked] >= params.threshold) control.store(data);
      },
    };
  },
});
