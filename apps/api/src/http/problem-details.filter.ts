import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import { Refusal } from '@preprocessor/billing';
import type { ProblemDetails } from '@preprocessor/contracts';
import { describeFullDisk, isUnreachable } from '@preprocessor/database';
import type { Response } from 'express';
import { z } from 'zod';
import { ApiOptions } from '../api-options';
import { HttpError } from './http-error';
import { MOST_JSON_BYTES } from './json-body.interceptor';
import { REQUEST_ID } from './request-log';

type Described = Pick<ProblemDetails, 'status' | 'code' | 'detail' | 'errors' | 'errorCount'>;

const ERRORS_LISTED = 100;

const STATUS_OF: Record<Refusal['kind'], number> = {
  malformed: 400,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  invalid: 422,
};

/** How Express and its body parser report a fault of the caller's. */
const expressErrorSchema = z.object({
  status: z.int().min(400).max(499),
  message: z.string(),
  type: z.string().optional(),
});

@Catch()
export class ProblemDetailsFilter implements ExceptionFilter {
  constructor(private readonly options: ApiOptions) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const requestId = response.get(REQUEST_ID) ?? '';
    const problem = describe(error, requestId);

    if (problem.status === 500 || problem.status === 507)
      this.options.logger.error({ err: error, requestId }, 'A request failed');

    // Half of a download must not pass for the whole.
    if (response.headersSent) response.destroy();
    else {
      response.removeHeader('Content-Disposition');
      response.removeHeader('Content-Length');
      response
        .status(problem.status)
        .type('application/problem+json')
        .json({ type: 'about:blank', title: STATUS_CODES[problem.status], ...problem });
    }
  }
}

function describe(error: unknown, requestId: string): Described {
  if (error instanceof HttpError) {
    return { status: error.status, code: error.code, detail: error.message };
  }
  if (error instanceof Refusal) {
    const status = STATUS_OF[error.kind];
    const { code, message: detail, errors } = error;
    return errors && errors.length > ERRORS_LISTED
      ? { status, code, detail, errors: errors.slice(0, ERRORS_LISTED), errorCount: errors.length }
      : { status, code, detail, errors };
  }
  if (error instanceof HttpException) {
    const status = error.getStatus();
    return { status, code: status === 404 ? 'not-found' : 'malformed', detail: error.message };
  }

  const fullDisk = describeFullDisk(error);
  if (fullDisk) return { status: 507, code: 'disk-full', detail: fullDisk };

  if (isUnreachable(error)) {
    return {
      status: 503,
      code: 'database-away',
      detail: 'The database cannot be reached. Try again shortly.',
    };
  }

  const { data: fault } = expressErrorSchema.safeParse(error);
  if (fault?.type === 'entity.too.large') {
    return {
      status: 413,
      code: 'too-large',
      detail: `A JSON body may be at most ${MOST_JSON_BYTES / 2 ** 20} MB. Send less at once, or upload it as a file.`,
    };
  }
  if (fault) {
    const what = fault.type === 'entity.parse.failed' ? 'The body is not valid JSON: ' : '';
    return { status: fault.status, code: 'malformed', detail: what + fault.message };
  }

  return {
    status: 500,
    code: 'failed',
    detail: `Something failed on the server. Its log has the cause, under request ${requestId}.`,
  };
}
