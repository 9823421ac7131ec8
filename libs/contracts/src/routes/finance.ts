import { financeFileQuerySchema, financeFileSchema, financeFilesQuerySchema } from '../finance';
import { pageOf } from '../lists';
import { LEDGER_READERS } from './month-end';
import { A_FILE, route } from './route';

export const FINANCE_ROUTES = [
  route('GET /periods/:period/finance-files', {
    summary: 'The files that, each loaded once, book a period in an accounting package',
    roles: LEDGER_READERS,
    query: financeFilesQuerySchema,
    answer: pageOf(financeFileSchema),
  }),
  route('GET /periods/:period/bills.:extension', {
    summary: "A period's supplier bills, for an accounting package",
    roles: LEDGER_READERS,
    query: financeFileQuerySchema,
    sends: A_FILE,
  }),
  route('GET /periods/:period/sales.:extension', {
    summary: "A period's sales to customers, for an accounting package",
    roles: LEDGER_READERS,
    query: financeFileQuerySchema,
    sends: A_FILE,
  }),
];
