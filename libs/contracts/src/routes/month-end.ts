import { downloadQuerySchema } from '../downloads';
import { financeFileQuerySchema } from '../finance';
import { historyEventSchema } from '../history';
import {
  ledgerEntrySchema,
  ledgerFilterSchema,
  ledgerQuerySchema,
  ledgerTotalsSchema,
} from '../ledger';
import { pageOf, pageQuerySchema } from '../lists';
import {
  boardSchema,
  journalSchema,
  reportQuerySchema,
  reportRowSchema,
  waiverSchema,
} from '../month-end';
import { ROLES } from '../people';
import { reasonSchema } from '../problems';
import { A_FILE, route } from './route';

export const LEDGER_READERS = ['reviewer', 'supervisor', 'admin'] as const;

export const MONTH_END_ROUTES = [
  route('GET /ledger', {
    summary: 'The entries of a period, or of a range of months',
    roles: LEDGER_READERS,
    query: ledgerQuerySchema,
    answer: pageOf(ledgerEntrySchema),
  }),
  route('GET /ledger/totals', {
    summary: 'What the entries of a period, or of a range of months, add up to',
    roles: LEDGER_READERS,
    query: ledgerFilterSchema,
    answer: ledgerTotalsSchema,
  }),
  route('GET /ledger.csv', {
    summary: 'The entries of a period, or of a range of months',
    roles: LEDGER_READERS,
    query: ledgerFilterSchema.extend(downloadQuerySchema.shape),
    sends: 'text/csv',
  }),
  route('GET /ledger.xlsx', {
    summary: 'The entries of a period, or of a range of months, as a workbook',
    roles: LEDGER_READERS,
    query: ledgerFilterSchema,
    sends: A_FILE,
  }),
  route('GET /reports', {
    summary:
      'Entries added up by customer, supplier, service, its type, cost centre, month or batch',
    roles: LEDGER_READERS,
    query: reportQuerySchema,
    answer: pageOf(reportRowSchema),
  }),
  route('GET /periods/:period/journal', {
    summary: "A period's journal, by account",
    roles: LEDGER_READERS,
    answer: journalSchema,
  }),
  route('GET /periods/:period/journal.:extension', {
    summary: "A period's journal, as a file",
    roles: LEDGER_READERS,
    query: financeFileQuerySchema,
    sends: A_FILE,
  }),
  route('GET /periods/:period/statements/:customer/statement.:extension', {
    summary: "A customer's statement for a period",
    roles: LEDGER_READERS,
    query: downloadQuerySchema,
    sends: A_FILE,
  }),
  route('GET /periods/:period', {
    summary: 'The month-end board',
    roles: ROLES,
    answer: boardSchema,
  }),
  route('GET /periods/:period/history', {
    summary: "A period's closings, reopenings and waivers",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(historyEventSchema),
  }),
  route('POST /periods/:period/close', {
    summary: 'Close a period, so that nothing more posts in it',
    roles: ['supervisor'],
    answer: boardSchema,
  }),
  route('POST /periods/:period/reopen', {
    summary: 'Reopen a closed period',
    roles: ['supervisor'],
    body: reasonSchema,
    answer: boardSchema,
  }),
  route('POST /periods/:period/waivers', {
    summary: 'Let a period close without an input that is missing',
    roles: ['supervisor'],
    body: waiverSchema,
    answer: boardSchema,
  }),
  route('DELETE /periods/:period/waivers/:batchType', {
    summary: 'Withdraw a waiver',
    roles: ['supervisor'],
    answer: boardSchema,
  }),
];
