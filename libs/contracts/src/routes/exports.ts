import { z } from 'zod';
import { downloadQuerySchema } from '../downloads';
import { exportRequestSchema, exportSchema, unexportedSchema } from '../exports';
import { pageOf, pageQuerySchema } from '../lists';
import { layoutDefinitionSchema, layoutPreviewSchema } from '../setup/export-layouts';
import { RECORDS } from './records';
import { A_FILE, route } from './route';

const { readers } = RECORDS.exportLayouts;

export const EXPORT_ROUTES = [
  route('GET /exports', {
    summary: 'Exports for the billing system, the newest first',
    roles: readers,
    query: pageQuerySchema,
    answer: pageOf(exportSchema),
  }),
  route('GET /exports/pending', {
    summary: 'What is not yet exported, in all and by period',
    roles: readers,
    answer: unexportedSchema,
  }),
  route('POST /exports', {
    summary: 'Export the entries that are not yet exported, of some periods or of all',
    roles: ['supervisor'],
    body: exportRequestSchema.optional(),
    answer: exportSchema,
    status: 201,
  }),
  route('GET /exports/:number/entries.:extension', {
    summary: "An export's entries, the same every time",
    roles: readers,
    query: downloadQuerySchema,
    sends: A_FILE,
  }),
  route('GET /exports/:number/file', {
    summary: "An export's file in its layout, or its CSV if it has none",
    roles: readers,
    sends: A_FILE,
  }),
  route('POST /export-layouts/preview', {
    summary: "The ledger's latest entries, written in a layout that need not be saved",
    roles: readers,
    body: z.strictObject({ definition: layoutDefinitionSchema }),
    answer: layoutPreviewSchema,
  }),
];
