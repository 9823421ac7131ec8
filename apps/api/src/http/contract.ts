// Each decorator ties a route to a Zod schema, which both parses the request and documents it.

import { applyDecorators, Body, HttpCode, Param, Query } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiParam, ApiQuery, ApiResponse } from '@nestjs/swagger';
import { idSchema } from '@preprocessor/contracts';
import { z } from 'zod';
import { parse } from './parse';

export const jsonSchemaOf = (schema: z.ZodType, io: 'input' | 'output'): object =>
  z.toJSONSchema(schema, { io, target: 'openapi-3.0', unrepresentable: 'any' });

function documented(
  parameter: ParameterDecorator,
  documentation: MethodDecorator[],
): ParameterDecorator {
  return (target, method, index) => {
    parameter(target, method, index);

    const descriptor = method && Object.getOwnPropertyDescriptor(target, method);
    if (descriptor) for (const decorate of documentation) decorate(target, method, descriptor);
  };
}

export const JsonBody = (schema: z.ZodType) =>
  documented(Body({ transform: (body: unknown) => parse(schema, body) }), [
    ApiBody({ schema: jsonSchemaOf(schema, 'input') }),
  ]);

export const QueryString = (schema: z.ZodObject<Record<string, z.ZodType>>) =>
  documented(
    // A filter that is left empty, as in `?period=&status=`, is not given.
    Query({
      transform: (query: object) =>
        parse(
          schema,
          Object.fromEntries(Object.entries(query).filter(([, value]) => value !== '')),
        ),
    }),
    Object.entries(schema.shape).map(([name, field]) =>
      ApiQuery({
        name,
        required: !field.safeParse(undefined).success,
        schema: jsonSchemaOf(field, 'input'),
      }),
    ),
  );

export const serialSchema = z
  .string()
  .regex(/^\d{1,9}$/, 'Expected a whole number.')
  .transform(Number);

export const PathPart = (name: string, schema: z.ZodType = idSchema) =>
  documented(
    Param(name, {
      transform: (text: string) => parse(z.object({ [name]: schema }), { [name]: text })[name],
    }),
    [ApiParam({ name, schema: jsonSchemaOf(schema, 'input') })],
  );

export const Answers = (summary: string, schema: z.ZodType, status = 200) =>
  applyDecorators(
    HttpCode(status),
    ApiOperation({ summary }),
    ApiResponse({ status, description: summary, schema: jsonSchemaOf(schema, 'output') }),
  );

export const AnswersNothing = (summary: string) =>
  applyDecorators(
    HttpCode(204),
    ApiOperation({ summary }),
    ApiResponse({ status: 204, description: 'Done' }),
  );

export const AnswersRedirect = (summary: string) =>
  applyDecorators(ApiOperation({ summary }), ApiResponse({ status: 302, description: summary }));

export const AnswersBytes = (summary: string, mediaType = 'application/octet-stream') =>
  applyDecorators(
    ApiOperation({ summary }),
    ApiResponse({
      status: 200,
      description: summary,
      content: { [mediaType]: { schema: { type: 'string', format: 'binary' } } },
    }),
  );
