import { z } from 'zod';
import { LEDGER_READERS } from './month-end';
import { route } from './route';

const flag = (description: string) =>
  z.stringbool('Expected true or false.').optional().meta({ description });

export const STATEMENT_ROUTES = [
  route('GET /periods/:period/statements/:customer/statement.pdf', {
    summary: "A customer's statement for a period, to send. It is a draft until the period closes",
    roles: LEDGER_READERS,
    query: z.object({ preview: flag('Has a browser show the file, and not save it.') }),
    sends: 'application/pdf',
  }),
  route('GET /periods/:period/statements/:customer/itemised.xlsx', {
    summary: "A customer's statement and their own lines, without the suppliers' amounts",
    roles: LEDGER_READERS,
    sends: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  }),
  route('GET /periods/:period/statements.zip', {
    summary: "Every customer's statement for a period",
    roles: LEDGER_READERS,
    query: z.object({ itemised: flag("Adds each customer's itemised workbook.") }),
    sends: 'application/zip',
  }),
];
