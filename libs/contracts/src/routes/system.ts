import { z } from 'zod';
import { sampleFileSchema } from '../batches';
import { downloadQuerySchema } from '../downloads';
import { healthSchema } from '../health';
import { pageOf } from '../lists';
import { ROLES } from '../people';
import { auditEventSchema, auditQuerySchema } from '../supervising';
import { A_FILE, route } from './route';

export const SYSTEM_ROUTES = [
  route('GET /audit', {
    summary: 'The audit trail of batches and set-up, the newest first',
    roles: ['supervisor', 'admin'],
    query: auditQuerySchema,
    answer: pageOf(auditEventSchema),
  }),
  route('GET /audit.:extension', {
    summary: 'The same, whole, as a file',
    roles: ['supervisor', 'admin'],
    query: auditQuerySchema.extend(downloadQuerySchema.shape),
    sends: A_FILE,
  }),
  route('GET /samples', {
    summary: 'The files that a demo offers for upload',
    roles: ROLES,
    answer: pageOf(sampleFileSchema),
  }),
  route('GET /samples/:name', {
    summary: 'A sample file',
    roles: ROLES,
    sends: A_FILE,
  }),
  route('GET /events', {
    summary: 'The id of each batch that changes, or null where any may have',
    roles: ROLES,
    sends: 'text/event-stream',
  }),
  route('GET /health', {
    summary: 'Whether the API is ready and can reach Postgres',
    roles: 'public',
    answer: healthSchema,
  }),
  route('GET /openapi.json', {
    summary: 'This document',
    roles: 'public',
    answer: z.looseObject({}),
  }),
];
