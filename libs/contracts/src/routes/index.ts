import { ACCRUAL_ROUTES } from './accruals';
import { ANSWER_ROUTES } from './answers';
import { BATCH_ROUTES } from './batches';
import { CONTRACT_RATE_ROUTES } from './contract-rates';
import { DISPUTE_ROUTES } from './disputes';
import { EXPORT_ROUTES } from './exports';
import { FINANCE_ROUTES } from './finance';
import { KEYING_ROUTES } from './keying';
import { MONTH_END_ROUTES } from './month-end';
import { PEOPLE_ROUTES } from './people';
import { RECORD_ROUTES } from './records';
import { SENDING_ROUTES } from './sending';
import { SET_UP_ROUTES } from './set-up';
import { STATEMENT_ROUTES } from './statements';
import { SYSTEM_ROUTES } from './system';
import { TASK_ROUTES } from './tasks';

export { pathSchemaOf } from './path-parts';
export * from './record-routes';
export { RECORDS } from './records';
export { methodAndPathOf, type Route, statusOf } from './route';
export type * from './route-types';

/** Every route of the API. Its handler, the portal's calls and OpenAPI all follow from this. */
export const ROUTES = [
  ...SYSTEM_ROUTES,
  ...PEOPLE_ROUTES,
  ...RECORD_ROUTES,
  ...SET_UP_ROUTES,
  ...CONTRACT_RATE_ROUTES,
  ...BATCH_ROUTES,
  ...KEYING_ROUTES,
  ...DISPUTE_ROUTES,
  ...TASK_ROUTES,
  ...EXPORT_ROUTES,
  ...ANSWER_ROUTES,
  ...STATEMENT_ROUTES,
  ...SENDING_ROUTES,
  ...MONTH_END_ROUTES,
  ...ACCRUAL_ROUTES,
  ...FINANCE_ROUTES,
];

/** Each route by its key, as in `Routes['GET /batches/:id']`. */
export type Routes = { [Each in (typeof ROUTES)[number] as Each['key']]: Each };
