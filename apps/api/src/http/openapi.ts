import { Controller, Get, Injectable, type INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { problemDetailsSchema } from '@preprocessor/contracts';
import { z } from 'zod';
import { Public } from '../auth/access';
import { SIGN_IN_COOKIE } from '../auth/credentials';
import { Answers, jsonSchemaOf } from './contract';

@Injectable()
export class OpenApiDocument {
  private build?: () => OpenAPIObject;
  private built?: OpenAPIObject;

  describe(app: INestApplication): void {
    this.build = () => buildDocument(app);
  }

  /** Built on first use, to keep it out of start-up. */
  get(): OpenAPIObject | undefined {
    return (this.built ??= this.build?.());
  }
}

function buildDocument(app: INestApplication): OpenAPIObject {
  const preamble = new DocumentBuilder()
    .setTitle('Pre-Processor')
    .setDescription(
      'Amounts and quantities are decimal strings. Errors are RFC 9457 problem details.',
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', bearerFormat: undefined })
    .addCookieAuth(SIGN_IN_COOKIE)
    .addGlobalResponse({
      status: 'default',
      description: 'What went wrong, and where.',
      content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
    })
    .build();

  const document = SwaggerModule.createDocument(app, preamble);
  const schemas = { Problem: jsonSchemaOf(problemDetailsSchema, 'output') };
  return { ...document, components: { ...document.components, schemas } };
}

@Controller()
export class OpenApiController {
  constructor(private readonly document: OpenApiDocument) {}

  @Get('openapi.json')
  @Public()
  @Answers('This document', z.looseObject({}))
  read() {
    return this.document.get();
  }
}
