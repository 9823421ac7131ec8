import { Controller, Post, Req } from '@nestjs/common';
import { invalidField } from '@preprocessor/billing';
import {
  formatDefinitionSchema,
  formatProposalSchema,
  inspectionSchema,
  partialFormatSchema,
} from '@preprocessor/contracts';
import { onThread } from '@preprocessor/formats';
import type { Request } from 'express';
import { z } from 'zod';
import { Roles } from '../auth/access';
import { Answers } from '../http/contract';
import { requireStorable } from '../http/json-body.interceptor';
import { parse } from '../http/parse';
import { TakesFile, withUpload } from '../http/upload';

/** A sample is read whole for every preview. */
const MOST_SAMPLE_BYTES = 64 * 1024 * 1024;

@Controller('formats')
export class FormatDesignerController {
  @Post('propose')
  @Roles('admin')
  @TakesFile('definition')
  @Answers(
    'Propose a format for a sample file, keeping what is already settled',
    formatProposalSchema,
  )
  propose(@Req() request: Request) {
    return withUpload(request, MOST_SAMPLE_BYTES, (file, fields) =>
      onThread.proposeFormat(file, definitionIn(fields, partialFormatSchema)),
    );
  }

  @Post('preview')
  @Roles('admin')
  @TakesFile('definition')
  @Answers('Read a sample file as an import would, storing nothing', inspectionSchema)
  preview(@Req() request: Request) {
    return withUpload(request, MOST_SAMPLE_BYTES, (file, fields) =>
      onThread.inspectFile(file, definitionIn(fields, formatDefinitionSchema)),
    );
  }
}

function definitionIn<Definition>(fields: Map<string, string>, schema: z.ZodType<Definition>) {
  const text = fields.get('definition');
  if (text === undefined) return undefined;

  let definition: unknown;
  try {
    definition = JSON.parse(text);
  } catch {
    throw invalidField('definition', 'The definition is not valid JSON.');
  }

  requireStorable({ definition });
  return parse(z.object({ definition: schema }), { definition }).definition;
}
