import type { Allocation } from '@preprocessor/contracts';

/** The whole of a service from the start of a month, with its customer yet to be chosen. */
export const firstShare = (from: string): Allocation => ({
  from,
  fromDay: 1,
  until: null,
  customer: '',
  costCentre: null,
  percent: '100',
});
