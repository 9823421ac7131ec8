export type { DecimalParts } from '../values/decimal-parts';
export { type CodedLine, type LineSink, NO_DAY, detach } from './coded-line';
export { type LineSum, LineSums, isUsage } from './line-sums';
