import { describe, expect, it } from 'vitest';
import { Encounters } from '../../../src/schemes/ccsamp/social/encounters.js';
import { chooseAttributes, SocialSimilarity, weightedJaccard } from '../../../src/schemes/ccsamp/social/similarity.js';
import { socialOf } from '../../support/social.js';

/** SS of node 0 towards node 1, once node 0 has met every node from 2 on. */
function similarityOf(table) {
  const social = socialOf(table);
  const count = social.attributes[0].index.length - 1;
  const encounters = new Encounters(count, () => true);
  for (let peer = 2; peer < count; peer++) encounters.meet(0, peer);
  return new SocialSimilarity(social.attributes, encounters).between(0, 1);
}

describe('social similarity (CCSAMP Eq. 1)', () => {
  it("is 143/191 from the ratios in the paper's example", () => {
    const ratios = [3 / 8, 1 / 2, 1 / 3, 4 / 11, 1 / 2, 2 / 7];
    expect(weightedJaccard(ratios, [1, 0, 1, 1, 0, 1], 6)).toBeCloseTo(143 / 191, 12);
  });

  it("is 131/179 from the counts in the paper's Table 3", () => {
    const column = (own, requester, counts) => {
      const met = Object.entries(counts).flatMap(([value, count]) => Array(count).fill(value));
      return [own, requester, ...met, ...Array(11 - met.length).fill('')];
    };
    const table = {
      country: column('China', 'China', { China: 3, Japan: 2, America: 3 }),
      city: column('Beijing', 'Shanghai', { Beijing: 2, Shanghai: 3, Tokyo: 1 }),
      nationality: column('Chinese', 'Chinese', { Chinese: 3, Japanese: 2, American: 1 }),
      languages: column('Chinese', 'Chinese', { Chinese: 4, English: 5, Japanese: 2 }),
      affiliation: column('Dalian', 'Tsinghua', { Tsinghua: 3, Tencent: 2, Citibank: 1 }),
      position: column('Professor', 'Professor', { Engineer: 2, Professor: 2, Manager: 3 }),
    };
    expect(similarityOf(table)).toBeCloseTo(131 / 179, 12);
  });

  it('counts a value never met as met once', () => {
    // r = 1/3 for the match and 2/2 for the miss.
    expect(similarityOf({ a: ['x', 'x', 'y', 'y'], b: ['p', 'q', 'q', 'q'] })).toBeCloseTo(3 / 4, 12);
  });

  it('matches several values in proportion to their overlap', () => {
    expect(similarityOf({ languages: ['en,fr', 'en,zh'] })).toBeCloseTo(1 / 3, 12);
  });

  it('leaves blanks out of both sums, and never takes two for a match', () => {
    expect(similarityOf({ a: ['x', 'x'], b: ['', 'q'], c: ['p', ''] })).toBe(1);
    expect(similarityOf({ a: ['', ''] })).toBe(0);
  });

  it('follows the history as it grows, counting each vehicle once', () => {
    const { attributes } = socialOf({ a: ['x', 'x', 'y'], b: ['p', 'q', 'q'] });
    const encounters = new Encounters(3, () => true);
    const similarity = new SocialSimilarity(attributes, encounters);
    expect(similarity.between(0, 1)).toBe(1 / 2);
    encounters.meet(0, 2);
    encounters.meet(2, 0);
    expect(similarity.between(0, 1)).toBeCloseTo(2 / 3, 12);
  });

  it("takes the paper's attributes first, and skips those that nobody has", () => {
    const social = socialOf({ email: ['1'], position: ['1'], city: [''], Country: ['1'], topics: ['1'] });
    expect(chooseAttributes(social, 3).map(({ name }) => name)).toEqual(['Country', 'position', 'email']);
  });
});
