import { z } from 'zod';
import { disputeSchema } from './disputes';
import { ledgerTotalsSchema } from './ledger';
import { figureSchema, periodSchema } from './values';

export const FIGURE_SUBJECTS = ['services', 'customers', 'suppliers'] as const;
export type FigureSubject = (typeof FIGURE_SUBJECTS)[number];

export const lastMonthQuerySchema = z.object({
  /** The last month to cover. */
  to: periodSchema.optional(),
});
export type LastMonthQuery = z.output<typeof lastMonthQuerySchema>;

const totalsSchema = ledgerTotalsSchema.omit({ tax: true }).extend({ margin: figureSchema });

/** What the ledger holds for one service, customer or supplier, by the month that it is for. */
export const figuresSchema = z.object({
  name: z.string(),
  detail: z.string().nullable(),
  from: periodSchema,
  to: periodSchema,
  /** Twelve, the oldest first. */
  months: z.array(totalsSchema.extend({ period: periodSchema })),
  /** The last three, six and twelve of them. */
  spans: z.array(totalsSchema.extend({ months: z.int(), from: periodSchema, to: periodSchema })),
  /** Each charge type and unit apart, with a quantity for each month. */
  usage: z.array(
    z.object({
      chargeType: z.string(),
      unit: z.string(),
      quantities: z.array(figureSchema.nullable()),
    }),
  ),
  /** Those about these months, and any other that is unsettled. */
  disputes: z.array(disputeSchema),
});
export type Figures = z.output<typeof figuresSchema>;
