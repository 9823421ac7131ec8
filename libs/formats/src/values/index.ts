// The portal imports this folder, so nothing in it may import from Node.
export { type AmountOptions, type DecimalMark, parseAmount } from './parse-amount';
export { type DateOptions, parseDate } from './parse-date';
export type { Parsed } from './parsed';
