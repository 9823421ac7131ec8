const figure = (minimumFractionDigits: number, maximumFractionDigits: number) =>
  new Intl.NumberFormat('en-AU', {
    minimumFractionDigits,
    maximumFractionDigits,
    signDisplay: 'negative',
  });

const MONEY = figure(2, 20);
const QUANTITY = figure(0, 20);
const PERCENT = figure(0, 2);
const USAGE = new Intl.NumberFormat('en-AU', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
});

/** `Intl.NumberFormat` formats such text exactly, without making a number of it. */
export const isDecimal = (text: string | null | undefined): text is `${number}` =>
  typeof text === 'string' && /^-?\d+(\.\d+)?$/.test(text);

export const isNil = (figure: string): boolean => !/[1-9]/.test(figure);

const formatWith = (format: Intl.NumberFormat) => (text: string) =>
  isDecimal(text) ? format.format(text) : text;

/** At least cents, and every further digit that the amount has. */
export const formatAmount = formatWith(MONEY);
export const formatExactQuantity = formatWith(QUANTITY);

/** A movement, which shows its plus sign too. */
export const formatChange = (figure: string): string =>
  `${isNil(figure) || figure.startsWith('-') ? '' : '+'}${formatAmount(figure)}`;

/** Rounded for a list. The charge's working has every digit. */
export const formatUsage = formatWith(USAGE);

/** A share of a month's days can have endless places. */
export const formatPercent = (percent: string): string => `${formatWith(PERCENT)(percent)}%`;

export const formatCount = (count: number, noun: string, plural = `${noun}s`) =>
  `${QUANTITY.format(count)} ${count === 1 ? noun : plural}`;
