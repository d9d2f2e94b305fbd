/** A study's claims and anchors, from its file. */
import { inWords } from '../../report/numbers.js';
import {
  SERIES,
  type Anchor,
  type Claim,
  type Label,
  type Order,
  type Study,
  type StudyFigure,
  type Trend,
  type Where,
} from '../model.js';
import { dimensionNamed, valueIn, whereOf } from './figures.js';
import type { AnchorFile, ClaimFile } from './schema.js';
import { listOf, toleranceOf, type Spot } from './source.js';

type Known = Pick<Study, 'figures' | 'own' | 'series'>;
type Statement = ClaimFile | AnchorFile;

function kindOf<Kind extends string>(given: object, kinds: readonly Kind[], spot: Spot): Kind {
  const present = kinds.filter((kind) => kind in given);
  if (present.length === 1) return present[0];
  throw spot.fault(`give exactly one of ${kinds.join(', ')}${present.length > 1 ? `, not ${inWords(present)}` : ''}`);
}

/** Refuses a field that this kind of statement would pass over in silence. */
function refuseStray(
  given: object,
  kind: string,
  belongs: Readonly<Record<string, readonly string[]>>,
  spot: Spot,
): void {
  const stray = Object.keys(belongs).find((field) => field in given && !belongs[field].includes(kind));
  if (stray) throw spot.at(stray).fault(`${stray} goes with ${belongs[stray].join(' or ')}, not with ${kind}`);
}

/** The cells that it is about. Unless it compares series or names some, they are those of the study's own. */
function scopeOf(given: Statement, figure: StudyFigure, own: string, comparesSeries: boolean, spot: Spot): Where {
  const where = whereOf(figure, given.where, spot.at('where'));
  if (given.at !== undefined && !figure.x) throw spot.at('at').fault('the figure has no x');
  const at = given.at !== undefined && whereOf(figure, { [figure.x!.name]: given.at }, spot.at('at'));
  const series =
    given.series ??
    where[SERIES]?.map(String) ??
    (comparesSeries ? undefined : figure.series.length === 1 ? figure.series : own);
  return { ...where, ...at, ...(series && whereOf(figure, { [SERIES]: series }, spot.at('series'))) };
}

function orderOf({ order = [], along: name = SERIES }: Statement, figure: StudyFigure, spot: Spot): Order {
  const along = dimensionNamed(figure, name, spot.at('along'));
  const ranks = order.map((rank, i) => listOf(rank).map((value) => valueIn(along, value, spot.at('order', i))));
  if (new Set(ranks.flat()).size < ranks.flat().length) throw spot.at('order').fault('a value has two ranks');
  return { kind: 'order', along: along.name, ranks };
}

function trendOf({ trend, log }: Statement, { x }: StudyFigure, where: Where, spot: Spot): Trend {
  const values = x ? (where[x.name] ?? x.values) : [];
  if (values.length < 2 || values.some((value) => Number.isNaN(parseFloat(String(value)))))
    throw spot.at('trend').fault('a trend needs two or more numbers along x');
  return { kind: 'trend', direction: trend!, logarithmic: log };
}

export const orderInWords = (ranks: readonly (readonly Label[])[]): string =>
  ranks.map((rank) => rank.join(', ')).join(' > ');

function opened(
  given: Statement,
  kind: string,
  { figures, own }: Known,
  spot: Spot,
): { figure: StudyFigure; where: Where } {
  const figure = figures[spot.at('figure').oneOf('figure', given.figure, Object.keys(figures))];
  const compares = (kind === 'order' || kind === 'gain') && (given.along ?? SERIES) === SERIES;
  return { figure, where: scopeOf(given, figure, own, compares, spot) };
}

export function claimOf(given: ClaimFile, known: Known, spot: Spot): Claim {
  const kind = kindOf(given, ['order', 'gain', 'trend', 'value'], spot);
  refuseStray(
    given,
    kind,
    { along: ['order', 'gain'], of: ['gain'], against: ['gain'], log: ['trend'], largest: ['gain', 'value'] },
    spot,
  );
  const { figure, where } = opened(given, kind, known, spot);
  const { y, needs, largest, fitted: isFitted } = given;
  const claim = (published: string, says: string): Omit<Claim, 'kind'> => ({
    id: String(given.id),
    says: given.says ?? says,
    published: String(given.published ?? published),
    figure: given.figure,
    y,
    where,
    needs,
    isFitted,
    line: spot.line,
  });
  if (kind === 'order') {
    const order = orderOf(given, figure, spot);
    return { ...claim(orderInWords(order.ranks), `${y} is in the order ${orderInWords(order.ranks)}`), ...order };
  }
  if (kind === 'trend')
    return { ...claim(given.trend!, `${y} ${given.trend}`), ...trendOf(given, figure, where, spot) };
  const number = kind === 'value' ? String(given.value) : given.gain!.replace('\u2212', '-');
  if (given.published !== undefined && parseFloat(String(given.published)) !== parseFloat(number))
    throw spot.at('published').fault(`this is another number than the ${kind}`);
  if (kind === 'value') return { ...claim(number, `${y} is ${number}`), kind, largest };
  if (parseFloat(number) === 0) throw spot.at('gain').fault('a gain of 0 has no direction to test');
  if (given.against === undefined) throw spot.fault('against is missing: say what the gain is over');
  const along = dimensionNamed(figure, given.along ?? SERIES, spot.at('along'));
  const subject = valueIn(along, given.of ?? known.own, spot.at('of'));
  const against = listOf(given.against).map((value) => valueIn(along, value, spot.at('against')));
  return {
    ...claim(number, `${subject} changes ${y} by ${number} against ${inWords(against.map(String))}`),
    kind,
    along: along.name,
    subject,
    against,
    largest,
  };
}

/** `declaredOwn` is the series that the file calls its own, if it names one. */
export function anchorOf(
  given: AnchorFile,
  number: number,
  known: Known,
  declaredOwn: string | undefined,
  spot: Spot,
): Anchor {
  const { y, value, atLeast, atMost, within, over } = given;
  const isBound = atLeast !== undefined && atMost !== undefined && value === undefined && !given.order && !given.trend;
  const kind = isBound ? 'atLeast' : kindOf(given, ['value', 'atLeast', 'atMost', 'order', 'trend'], spot);
  refuseStray(given, kind, { along: ['order'], log: ['trend'], within: ['value'], over: ['value'] }, spot);
  const { figure, where } = opened(given, kind, known, spot);
  const anchor = (says: string): Omit<Anchor, 'kind'> => ({
    id: String(given.id ?? `anchor-${number}`),
    says: given.says ?? `${y}${where[SERIES] ? ` of ${where[SERIES].join(', ')}` : ''} ${says}`,
    figure: given.figure,
    y,
    where,
    line: spot.line,
  });
  // A scenario that was fitted to the scheme's lead could no longer test that lead.
  const refuseOwn = (compared: readonly Label[]): void => {
    if (compared.includes(declaredOwn!))
      throw spot.fault(`an anchor may not compare ${declaredOwn} with another scheme, or with a variant of itself`);
  };
  if (kind === 'trend') return { ...anchor(given.trend!), ...trendOf(given, figure, where, spot) };
  if (kind === 'order') {
    const order = orderOf(given, figure, spot);
    if (order.along !== figure.x?.name) refuseOwn(order.along === SERIES ? order.ranks.flat() : where[SERIES]);
    return { ...anchor(`is in the order ${orderInWords(order.ranks)}`), ...order };
  }
  if (kind !== 'value') return { ...anchor('is within its bounds'), kind: 'bound', atLeast, atMost };
  if (within === undefined) throw spot.fault('within is missing: say how near the value has to be met');
  if (value === 0 && typeof within === 'string')
    throw spot.at('within').fault('a share of 0 allows nothing; give a number');
  if (over !== undefined) refuseOwn([spot.at('over').oneOf('series', over, figure.series), ...where[SERIES]]);
  return {
    ...anchor(`is ${value}${over ? ` times that of ${over}` : ''}`),
    kind,
    value: value!,
    within: toleranceOf(within),
    over,
  };
}
