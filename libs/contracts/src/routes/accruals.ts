import { estimateAdjustmentSchema, estimateLineSchema, newAccrualSchema } from '../accruals';
import { batchDetailSchema } from '../batches';
import { pageOf, searchQuerySchema } from '../lists';
import { ROLES } from '../people';
import { route } from './route';

export const ACCRUAL_ROUTES = [
  route('POST /periods/:period/accruals', {
    summary: "Estimate a period's missing input, and open the estimate for review",
    roles: ['supervisor'],
    body: newAccrualSchema,
    answer: batchDetailSchema,
    status: 201,
  }),
  route('GET /batches/:id/estimate', {
    summary: "An accrual's estimate beside its bill, the largest difference first. Takes either",
    roles: ROLES,
    query: searchQuerySchema,
    answer: pageOf(estimateLineSchema),
  }),
  route('POST /batches/:id/estimate', {
    summary: "Change or add one line of an accrual's estimate, while it is in review",
    roles: ['supervisor'],
    body: estimateAdjustmentSchema,
    answer: batchDetailSchema,
  }),
];
