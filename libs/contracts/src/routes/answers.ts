import { customerTotalsSchema } from '../charges';
import { downloadQuerySchema } from '../downloads';
import { figuresSchema, lastMonthQuerySchema } from '../figures';
import { pageOf, pageQuerySchema } from '../lists';
import { ROLES } from '../people';
import { savingsSchema } from '../savings';
import { findQuerySchema, searchResultSchema } from '../search';
import { LEDGER_READERS } from './month-end';
import { A_FILE, route } from './route';

const figuresOf = (noun: string) => ({
  summary: `Twelve months of a ${noun}'s cost, revenue and usage`,
  roles: LEDGER_READERS,
  query: lastMonthQuerySchema,
  answer: figuresSchema,
});

export const ANSWER_ROUTES = [
  route('GET /services/:id/figures', figuresOf('service')),
  route('GET /customers/:code/figures', figuresOf('customer')),
  route('GET /suppliers/:code/figures', figuresOf('supplier')),
  route('GET /savings', {
    summary: 'Services that went unused, or earned less than they cost, over three months',
    roles: LEDGER_READERS,
    query: lastMonthQuerySchema,
    answer: savingsSchema,
  }),
  route('GET /savings.:extension', {
    summary: 'Every saving, as a file',
    roles: LEDGER_READERS,
    query: lastMonthQuerySchema.extend(downloadQuerySchema.shape),
    sends: A_FILE,
  }),
  route('GET /batches/:id/customers', {
    summary: "A batch's totals by customer",
    roles: ROLES,
    query: pageQuerySchema,
    answer: pageOf(customerTotalsSchema),
  }),
  route('GET /search', {
    summary: 'The services, customers, suppliers and batches that best match some text',
    roles: ROLES,
    query: findQuerySchema,
    answer: pageOf(searchResultSchema),
  }),
];
