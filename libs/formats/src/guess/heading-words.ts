import { wordsOf } from '../table/label-words';
import { cleanText } from '../values/clean-text';
import { unitNamed } from '../values/split-unit';

const ID = '(?: (?:number|no|num|id|identifier|ref|code))?';
const MONEY = '(?:amounts?|amt|charges?|costs?|total|value|fees?|spend|subtotal|billed|payable)';
const TAX = '(?:gst|vat|tax)';
const LEAD = '(?:(?:line|total|net|billed|charge|charged|invoice|extended|transaction) )?';
const CURRENCY = '(?: (?:in )?(?:aud|usd|nzd|eur|gbp|cents|c))?';
const UNIT =
  '(?:[kmgt]i?b|(?:kilo|mega|giga)?bytes|[km]?wh|[mg]j|kl|litres?|liters?|km|s|secs?|seconds|billsec|mins?|minutes|hours|hrs)';

/** For each role, the headings that suggest it, the surest first. */
const HEADINGS = {
  service: [
    `service${ID}`,
    `(?:phone|mobile|telephone|cell|msisdn|circuit|meter|nmi|mirn|sim|iccid|fnn|avc|subscriber|card|tag|calling(?: party)?|originating)${ID}`,
    `(?:service name|device|asset|resource|subscription|site|link|extension|identifier|serial|imei|registration|rego|plate|vehicle|(?:user )?email|caller|source|src)${ID}`,
    `(?:account|number|customer|supplier|user|item|product)${ID}`,
  ],
  date: [
    '(?:(?:usage|charge|call|transaction|start) )?date(?: ?time)?',
    '(?!due |previous |next ).*date.*|day|from|start|month|period|timestamp',
  ],
  chargeType: [
    '(?:charge|usage|call|item|expense) (?:type|class|category|code)',
    'type|category|con gen|direction|register|channel',
  ],
  description: [
    '(?:[a-z]+ )?(?:description|desc)',
    'details?|narrative|particulars|memo|item|product',
  ],
  unit: ['unit|uom|unit of measure|units'],
  currency: ['currency(?: code)?|ccy'],

  tax: [`(?:total )?${TAX}(?: ${MONEY}| included| component| charged)?(?: \\d+%?)?${CURRENCY}`],
  amount: [
    `(?:${LEAD}(?:${MONEY}|price) )?(?:ex[a-z]*|before|pre) ${TAX}(?: ${MONEY})?${CURRENCY}|net(?: ${MONEY})?${CURRENCY}|sub ?total${CURRENCY}`,
    `${LEAD}(?:amount|amt|charges?|cost|total(?: price| value)?|value|billed|payable)${CURRENCY}|(?:line|extended) price`,
    `(?:${LEAD}(?:${MONEY}|price) )?(?:inc[a-z]*|with) ${TAX}${CURRENCY}|gross(?: ${MONEY})?`,
    `.*\\b(?:${MONEY}|rentals?|access|aud|usd|nzd|eur|gbp|cents|discounts?)\\b.*|price${CURRENCY}`,
  ],
  quantity: [
    '(?:quantity|qty)(?: [a-z]+)?',
    `(?:total |billed |billable |call )?(?:usage|volume|duration|consumption|data|units)(?: used)?(?: (?:in )?${UNIT})?|usage amount`,
    `(?:total )?${UNIT}`,
    `.*\\b(?:quantity|qty|count|duration|volume|seats|licen[cs]es|pages|${UNIT})|(?:no|number) of .+|days`,
  ],
  price: [
    `.*\\b(?:unit (?:price|cost|rate|charge)|rate|tariff|each|per [a-z]+|c kwh|list price|effective price)\\b.*`,
  ],
  /** Figures that are neither a charge nor its usage. */
  other: [
    '.*\\b(?:balance|running|cumulative|ytd|to date|odometer|budget|limit|allowance|percent|margin|id|no|number|ref|code|postcode|year|payments?|paid|change|variance|previous|prior|last)\\b.*|.*%.*',
  ],
  debit: [`(?:debits?|dr|withdrawals?)(?: ${MONEY})?${CURRENCY}|${MONEY} (?:debit|dr)`],
  credit: [`(?:credits?|cr|refunds?)(?: ${MONEY})?${CURRENCY}|${MONEY} (?:credit|cr)`],
  firstRead: [
    '(?:previous|prev|prior|last|start|opening|old)(?: meter)? (?:read(?:ing)?|index|count(?:er)?|meter)(?: [a-z]{1,3})?',
  ],
  lastRead: [
    '(?:current|curr|present|this|end|closing|new)(?: meter)? (?:read(?:ing)?|index|count(?:er)?|meter)(?: [a-z]{1,3})?',
  ],
};
export type Role = keyof typeof HEADINGS;

const patterns = new Map(
  Object.entries(HEADINGS).map(([role, sources]) => [
    role,
    sources.map((source) => new RegExp(`^(?:${source})$`)),
  ]),
);

export const headingWords = (heading: string) =>
  wordsOf(cleanText(heading.slice(0, 200)).replace(/([a-z]{2})([A-Z])/g, '$1 $2'));

const NO_RANK = 99;

/** How surely a heading's words suggest a role: 0 is the surest. */
export function rankOf(words: string, role: Role): number {
  const rank = patterns.get(role)?.findIndex((pattern) => pattern.test(words)) ?? -1;
  return rank < 0 ? NO_RANK : rank;
}

export const suggests = (words: string, role: Role) => rankOf(words, role) !== NO_RANK;

/** True or false where a heading says whether its amounts include tax. */
export function includesTax(words: string): boolean | undefined {
  if (new RegExp(`\\b(?:inc[a-z]*|with) ${TAX}\\b|\\b${TAX} inc|^gross\\b`).test(words))
    return true;
  return rankOf(words, 'amount') === 0 ||
    new RegExp(`\\bex[a-z]* ${TAX}\\b|\\b${TAX} ex`).test(words)
    ? false
    : undefined;
}

const UNITS: [string, RegExp][] = [
  ['s', /\b(?:secs?|seconds|billsec)\b| s$/],
  ['min', /\b(?:mins?|minutes)\b/],
  ['hours', /\b(?:hrs|hours)\b/],
  ['KB', /\bkilobytes\b/],
  ['MB', /\bmegabytes\b/],
  ['GB', /\bgigabytes\b/],
  ['L', /\blit(?:re|er)s?\b/],
];

/** The unit in a heading such as "Data (MB)". */
export const unitIn = (words: string) =>
  UNITS.find(([, pattern]) => pattern.test(words))?.[0] ??
  words
    .split(' ')
    .map((word) => (word.length > 1 && !/^call/.test(word) ? unitNamed(word) : undefined))
    .find(Boolean);
