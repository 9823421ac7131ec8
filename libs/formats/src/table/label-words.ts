import type { Row } from '../rows/row';

/**
 * What a cell's words say that its row is.
 * - `total`: just that, as in "Subtotal". `total-of`: "Total for November", or "Mobiles total".
 * - `total-word`: begins with the word, as "Total charges this month" and "Total Tools" both do.
 * - `forward`: a sum carried from one page or bill to the next.
 * - `owing` and `closing`: the account's balance before this bill, and after it.
 * - `payment`: one received. `payment-word`: perhaps one, as a bare "Payment" may be a charge.
 * - `paying`: mentions paying, so it is a payment if it is negative.
 * - `summing`: may sum up the rows above without the word, as "Please pay" does.
 */
export type LabelWords =
  | 'total'
  | 'total-of'
  | 'total-word'
  | 'tax'
  | 'forward'
  | 'owing'
  | 'closing'
  | 'payment'
  | 'payment-word'
  | 'paying'
  | 'summing';

const KIND = '(?:grand|invoice|bill|account|service|overall|page|report|net|gross)';
const OF_WHAT = '(?:amount|charges?|costs?|due|payable|new|current)';
const TOTAL = '(?:sub ?)?totals?';
const TAX = '(?:gst|vat|hst|tax(?:es)?|sales tax|goods (?:and )?services tax)';
const WITH_TAX = `(?:(?:ex|in)[a-z]*|before|after|with) ${TAX}`;
const RATE = String.raw`(?: at)?(?:[\d ]+%)?`;
const BILL = '(?:bill|invoice|statement|account)';
const DETAIL = String.raw`(?: (?:as|at|on|by|via|to|from|ref|\d)\b.*| \d.*)?`;
const WAY_OF_PAYING = '(?:bpay|eft|card|credit card|direct debit|online|cheque|your)';

const WORDINGS: [LabelWords, string][] = [
  [
    'tax',
    `(?:total |plus |add |includes |including )?(?:[\\d ]+% )?${TAX}(?: total| amount| payable| charged| included| component)?(?: of)?${RATE}|(?:gst|vat)${RATE} (?:on|for) .+`,
  ],
  [
    'forward',
    `(?:${TOTAL} |balance |amount )?(?:(?:carried|brought) (?:forward|fwd|over|down)|[bc] f|[bc] ?fwd)${DETAIL}`,
  ],
  [
    'owing',
    `(?:(?:previous|prior|last|opening|outstanding|overdue) (?:${BILL} |months? )?balance|balance (?:forward|outstanding|overdue|(?:from|of) (?:previous|last) .*)` +
      `|(?:(?:amount|total) of )?(?:your )?(?:previous|last) ${BILL}(?: amount| total)?|overdue amount|amount overdue)${DETAIL}`,
  ],
  [
    'closing',
    `(?:(?:closing|new|current|account|total) balance|balance (?:due|owing|payable))${DETAIL}`,
  ],
  [
    'payment',
    `(?:less |total )?(?:${WAY_OF_PAYING} )?payments? (?:received|made|thank ?you|thanks)\\b.*|thank you for your payment.*|you paid${DETAIL}`,
  ],
  [
    'payment-word',
    `(?:less |total )?(?:(?:${WAY_OF_PAYING} )?payments?|bpay|direct debit)${DETAIL}`,
  ],
  ['total', `(?:(?:${KIND} )?${TOTAL}(?: ${OF_WHAT})*|sum|amount due)(?: ${WITH_TAX})?`],
  ['total-of', `(?:${KIND} )?(?:${TOTAL} (?:for|of)|sub ?totals?) .+|.+ ${TOTAL}`],
  ['total-word', `(?:${KIND} )?${TOTAL} .+`],
  [
    'paying',
    String.raw`(?!.*\b(?:fees?|charges?|surcharge|discount|refund|rebate|revers|waive)).*\b(?:payments?|paid|top ?up|direct debit|bpay|autopay)\b.*`,
  ],
  [
    'summing',
    `net|gross|overall|all (?:services|charges|items|lines)|(?:please|to|amount to) pay|amount (?:payable|owing)|(?:net|gross|${BILL}) amount|(?:new|current|this [a-z]+(?: s)?) charges.*|charges (?:for|this) .+`,
  ],
];
const PATTERNS = WORDINGS.map(([label, source]) => [label, new RegExp(`^(?:${source})$`)] as const);

/** The quick test that every cell gets. */
const WORTH_A_LOOK =
  /total|sum|due|[gh]st|vat|tax|forward|fwd|carried|brought|[bc]\/f|balance|pay|paid|top.?up|debit|previous|last|^(?:net|gross|overall|all |amount|charges |new |current |this )| amount$/i;
const LONGEST_LABEL = 120;
const REMEMBERED = 5000;

export const wordsOf = (text: string) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();

const remembered = new Map<string, LabelWords | null>();

export function labelOf(text: string): LabelWords | null {
  if (text.length < 3 || text.length > LONGEST_LABEL || !WORTH_A_LOOK.test(text)) return null;

  const words = wordsOf(text);
  let label = remembered.get(words);
  if (label === undefined) {
    label = PATTERNS.find(([, pattern]) => pattern.test(words))?.[0] ?? null;
    if (remembered.size >= REMEMBERED) remembered.clear();
    remembered.set(words, label);
  }
  return label;
}

export const saysIncludingTax = (row: Row) =>
  row.cells.some((cell) => /\b(?:inc[a-z]*|with|after) (?:gst|vat|tax)\b/.test(wordsOf(cell)));

/** What a column of tax codes says of a row that bears none. */
export const TAX_FREE_CODE =
  /^(?:fre|free|(?:gst|vat|tax) ?(?:free|exempt).*|exempt|n t|nt|no (?:gst|vat|tax)|non ?taxable|zero(?: rated)?|bas excluded)$/;
