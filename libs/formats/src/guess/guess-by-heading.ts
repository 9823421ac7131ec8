import type { FormatField } from '@preprocessor/contracts';
import type { Row } from '../rows/row';
import { cleanText } from '../values/clean-text';

export type Positions = Partial<Record<FormatField, number>>;

const ID = '(?: (?:number|no|num|id|identifier|ref|code))?';
const MONEY = '(?:amount|amt|charges?|cost|total|value|price|fee|spend)';
const TAX = '(?:gst|vat|tax)';
const LEAD = '(?:(?:line|total|net|billed|charge|invoice|call|usage) )?';
const IN_CURRENCY = '(?: (?:aud|usd|nzd|eur|gbp))?';

const INCLUDING_TAX = new RegExp(`\\b(?:inc[a-z]*|with) ${TAX}\\b|^gross\\b`);

/** For each field, the headings that suggest it, the surest first. Earlier fields choose first. */
const HEADINGS: [FormatField, string[]][] = [
  ['tax', [`(?:total )?${TAX}(?: ${MONEY})?${IN_CURRENCY}`]],
  [
    'amount',
    [
      `(?:${LEAD}${MONEY} )?(?:ex[a-z]*|before) ${TAX}(?: ${MONEY})?${IN_CURRENCY}|net${IN_CURRENCY}`,
      `${LEAD}(?:amount|amt)${IN_CURRENCY}`,
      `${LEAD}(?:charges?|cost|total)${IN_CURRENCY}`,
      `(?:${LEAD}${MONEY} )?(?:inc[a-z]*|with) ${TAX}${IN_CURRENCY}|gross(?: ${MONEY})?`,
      `(?!unit )(?:[a-z]+ )?${MONEY}${IN_CURRENCY}`,
    ],
  ],
  [
    'service',
    [
      `service${ID}`,
      `(?:phone|mobile|telephone|msisdn|circuit|meter|nmi|sim|iccid|fnn|avc|subscriber)${ID}`,
      `(?:service name|device|asset|resource|subscription|site|link|extension|identifier)${ID}`,
      `(?:account|number|customer|supplier|user|item|product)${ID}`,
    ],
  ],
  [
    'date',
    [
      '(?:(?:usage|charge|call|transaction|start) )?date(?: ?time)?',
      '(?!due ).*date|day|from|start',
    ],
  ],
  [
    'chargeType',
    ['(?:charge|usage|call|item|expense) (?:type|class|category|code)', 'type|category'],
  ],
  ['description', ['(?:[a-z]+ )?(?:description|desc)', 'details?|narrative|particulars|memo|item']],
  [
    'quantity',
    [
      '(?:quantity|qty)(?: [a-z]+)?',
      '(?:usage|volume|duration|consumption|data|units)(?: used)?(?: (?:[kmgt]b|[km]?wh|s|secs?|seconds|mins?|minutes|hours))?',
      '[kmgt]b|[km]?wh|seconds|minutes|hours',
    ],
  ],
  ['unit', ['unit|uom|unit of measure|units']],
  ['currency', ['currency(?: code)?|ccy']],
];

const PATTERNS = HEADINGS.map(
  ([field, sources]) => [field, sources.map((source) => new RegExp(`^(?:${source})$`))] as const,
);

const UNITS = ['KB', 'MB', 'GB', 'TB', 'Wh', 'kWh', 'MWh', 'seconds', 'minutes', 'hours'];

const wordsOf = (heading: string) =>
  cleanText(heading.slice(0, 200))
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

export const includesTax = (heading: string) => INCLUDING_TAX.test(wordsOf(heading));

/** The unit in a heading such as "Data (MB)". */
export const unitIn = (heading: string) =>
  UNITS.find((unit) => wordsOf(heading).split(' ').includes(unit.toLowerCase()));

/** `suits` says whether the cells of a column could be those of a field. */
export function guessByHeading(
  headings: string[],
  suits: (field: FormatField, at: number) => boolean = () => true,
): Positions {
  const words = headings.map(wordsOf);
  const positions: Positions = {};

  for (const [field, patterns] of PATTERNS) {
    const taken = Object.values(positions);
    const at = patterns
      .flatMap((pattern) => words.flatMap((word, index) => (pattern.test(word) ? [index] : [])))
      .find((index) => !taken.includes(index) && suits(field, index));
    if (at !== undefined) positions[field] = at;
  }
  return positions;
}

/** The first row whose cells read as the headings of a bill. */
export const headerByWords = (rows: Row[]) =>
  rows.slice(0, 50).find(({ cells }) => {
    const { amount, quantity, service, date } = guessByHeading(cells);
    return (amount ?? quantity) !== undefined && (service ?? date) !== undefined;
  });
