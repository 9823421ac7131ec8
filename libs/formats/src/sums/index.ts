export type { DecimalParts } from '../values/decimal-parts';
export { type CodedLine, type LineSink, dateOf, NO_DAY, detach } from './coded-line';
export { fetchAhead } from './fetch-ahead';
export { type LineSum, LineSums, isUsage } from './line-sums';
