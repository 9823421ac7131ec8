import { z } from 'zod';

export const fieldErrorSchema = z.object({
  field: z.string().meta({ description: 'A dotted path, such as `lines.2.amount`.' }),
  message: z.string(),
});
export type FieldError = z.output<typeof fieldErrorSchema>;

/** The body of every 4xx and 5xx answer (RFC 9457). */
export const problemDetailsSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.string().meta({ description: 'A stable name for the cause, such as `stale-revision`.' }),
  errors: z.array(fieldErrorSchema).optional(),
  errorCount: z
    .int()
    .optional()
    .meta({ description: 'Given where `errors` lists only the first.' }),
});
export type ProblemDetails = z.output<typeof problemDetailsSchema>;
